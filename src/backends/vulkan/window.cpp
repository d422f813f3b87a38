#include "backends/vulkan/window.hpp"

#include <array>
#include <bit>

namespace clipwise::backend::vulkan {
namespace {

std::optional<WindowPlatform> platform_of(WindowSystem system) {
    for (const WindowPlatform& platform : this_platform().window_systems) {
        if (platform.system == system) {
            return platform;
        }
    }
    return std::nullopt;
}

} // namespace

std::span<const char* const> surface_extensions(WindowSystem system) {
    // All that a window library may ask for. None costs anything unless it is used, so the application need not say.
    static constexpr std::array every{"VK_KHR_xlib_surface",    "VK_KHR_xcb_surface",      "VK_KHR_wayland_surface",
                                      "VK_KHR_win32_surface",   "VK_EXT_metal_surface",    "VK_MVK_macos_surface",
                                      "VK_KHR_android_surface", "VK_EXT_headless_surface", "VK_KHR_display"};
    if (system == WindowSystem::other) {
        return every;
    }
    const auto platform = platform_of(system);
    return platform ? platform->extensions : std::span<const char* const>{};
}

bool can_present(const Instance& instance, VkPhysicalDevice adapter, std::uint32_t family) {
    const auto platform = platform_of(instance.display.system);
    return !platform || platform->can_present(instance, adapter, family);
}

Window::~Window() {
    if (surface_ == VK_NULL_HANDLE) {
        return;
    }
    const auto lock = lock_loader();
    if (native_.destroy_vulkan_surface != nullptr) {
        native_.destroy_vulkan_surface(instance_.handle, native_.handle, std::bit_cast<std::uint64_t>(surface_));
    } else {
        instance_.vk.vkDestroySurfaceKHR(instance_.handle, surface_, nullptr);
    }
}

Result<void> Window::open(NativeWindow window) {
    const auto lock = lock_loader();
    native_ = window;
    if (window.create_vulkan_surface == nullptr) {
        platform_ = platform_of(instance_.display.system);
        CLIPWISE_CHECK(check_alive());
        return platform_->create_surface(instance_, window).map([&](VkSurfaceKHR made) { surface_ = made; });
    }
    const Result<std::uint64_t> made = window.create_vulkan_surface(instance_.handle, window.handle);
    if (!made) {
        return fail(made.error().code, "create_vulkan_surface failed: " + made.error().message);
    }
    if (*made == 0) {
        return fail(ErrorCode::invalid_argument, "create_vulkan_surface returned a null surface");
    }
    surface_ = std::bit_cast<VkSurfaceKHR>(*made);
    return {};
}

Result<void> Window::check_alive() const {
    if (platform_ && platform_->is_gone != nullptr && platform_->is_gone(native_)) {
        return fail(ErrorCode::surface_lost, "the window does not exist");
    }
    return {};
}

Result<bool> Window::suits(VkPhysicalDevice adapter, std::uint32_t family) const {
    VkBool32 supported = VK_FALSE;
    CLIPWISE_CHECK(check(instance_.vk.vkGetPhysicalDeviceSurfaceSupportKHR(adapter, family, surface_, &supported),
                         "vkGetPhysicalDeviceSurfaceSupportKHR"));
    return supported == VK_TRUE;
}

} // namespace clipwise::backend::vulkan
