// The VkSurfaceKHR of a window, made by the platform or by the application's own function.
#pragma once

#include "backends/vulkan/platform/platform.hpp"

#include <optional>

namespace clipwise::backend::vulkan {

/// The instance needs at least one of these to present to the system. None if this build cannot.
[[nodiscard]] std::span<const char* const> surface_extensions(WindowSystem system);

/// Whether a queue family can present to the instance's display, as far as can be told without a window.
[[nodiscard]] bool can_present(const Instance& instance, VkPhysicalDevice adapter, std::uint32_t family);

class Window {
public:
    explicit Window(const Instance& instance) : instance_(instance) {}
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    [[nodiscard]] Result<void> open(NativeWindow window);
    [[nodiscard]] VkSurfaceKHR surface() const { return surface_; }
    /// Gives surface_lost for a destroyed window that the driver might not notice.
    [[nodiscard]] Result<void> check_alive() const;
    [[nodiscard]] Result<bool> suits(VkPhysicalDevice adapter, std::uint32_t family) const;

private:
    const Instance& instance_;
    NativeWindow native_;
    std::optional<WindowPlatform> platform_; // Unset if the application made the surface.
    VkSurfaceKHR surface_ = VK_NULL_HANDLE;
};

} // namespace clipwise::backend::vulkan
