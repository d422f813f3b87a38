#include "backends/vulkan/platform/platform.hpp"

#include <vulkan/vulkan_wayland.h>

#include <array>

namespace clipwise::backend::vulkan {
namespace {

bool can_present_to_wayland(const Instance& instance, VkPhysicalDevice adapter, std::uint32_t family) {
    const auto ask = instance.find<PFN_vkGetPhysicalDeviceWaylandPresentationSupportKHR>(
        "vkGetPhysicalDeviceWaylandPresentationSupportKHR");
    return ask(adapter, family, static_cast<wl_display*>(instance.display.handle)) == VK_TRUE;
}

Result<VkSurfaceKHR> create_wayland_surface(const Instance& instance, NativeWindow window) {
    const VkWaylandSurfaceCreateInfoKHR info{.sType = VK_STRUCTURE_TYPE_WAYLAND_SURFACE_CREATE_INFO_KHR,
                                             .display = static_cast<wl_display*>(instance.display.handle),
                                             .surface = reinterpret_cast<wl_surface*>(window.handle)};
    return call_create_surface<PFN_vkCreateWaylandSurfaceKHR>(instance, "vkCreateWaylandSurfaceKHR", info);
}

} // namespace

WindowPlatform wayland_platform() {
    static constexpr std::array extensions{VK_KHR_WAYLAND_SURFACE_EXTENSION_NAME};
    return {WindowSystem::wayland, extensions, can_present_to_wayland, create_wayland_surface};
}

} // namespace clipwise::backend::vulkan
