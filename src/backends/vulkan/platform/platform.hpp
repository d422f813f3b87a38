// What the backend needs of an operating system and its window systems. It links to none of their libraries.
#pragma once

#include "backends/vulkan/loader.hpp"

namespace clipwise::backend::vulkan {

struct WindowPlatform {
    WindowSystem system;
    /// The instance needs at least one of these.
    std::span<const char* const> extensions;
    /// Whether a queue family can present to the instance's display.
    bool (*can_present)(const Instance& instance, VkPhysicalDevice adapter, std::uint32_t family);
    Result<VkSurfaceKHR> (*create_surface)(const Instance& instance, NativeWindow window);
    /// Null where drivers notice by themselves that a window has been destroyed.
    bool (*is_gone)(NativeWindow window) = nullptr;
};

struct Platform {
    std::span<const char* const> loader_files;
    const char* loader_source; // Where a user gets the loader.
    std::vector<WindowPlatform> window_systems;
    /// Making a swapchain may wait for the window's thread, which must then not be waiting for lock_loader().
    bool swapchains_message_windows = false;
};

/// Each operating system has one file that defines this.
[[nodiscard]] Platform this_platform();

[[nodiscard]] WindowPlatform x11_platform();
[[nodiscard]] WindowPlatform wayland_platform();

template <class Create, class Info>
[[nodiscard]] Result<VkSurfaceKHR> call_create_surface(const Instance& instance, const char* call, const Info& info) {
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    CLIPWISE_CHECK(check(instance.find<Create>(call)(instance.handle, &info, nullptr, &surface), call));
    return surface;
}

} // namespace clipwise::backend::vulkan
