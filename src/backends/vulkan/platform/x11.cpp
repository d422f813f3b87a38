#include "backends/vulkan/platform/platform.hpp"
#include "platform/library.hpp"

#include <array>
#include <cstdlib>

// All that Vulkan's headers need of Xlib's and XCB's, so that building takes neither.
// NOLINTBEGIN(readability-identifier-naming)
using Display = struct _XDisplay;
using Window = unsigned long;
using VisualID = unsigned long;
struct xcb_connection_t;
using xcb_window_t = std::uint32_t;
using xcb_visualid_t = std::uint32_t;
// NOLINTEND(readability-identifier-naming)

#include <vulkan/vulkan_xcb.h>
#include <vulkan/vulkan_xlib.h>

namespace clipwise::backend::vulkan {
namespace {

using platform::Library;

// Null if Xlib is to be used. XCB comes first: some drivers have nothing else, and it reports a lost window where Xlib
// may end the process.
xcb_connection_t* xcb_connection(const Instance& instance) {
    xcb_connection_t* (*connection_of)(Display*) = nullptr;
    return instance.enabled(VK_KHR_XCB_SURFACE_EXTENSION_NAME) &&
                   Library::load_any(std::array{"libX11-xcb.so.1", "libX11-xcb.so"})
                       .find(connection_of, "XGetXCBConnection")
               ? connection_of(static_cast<Display*>(instance.display.handle))
               : nullptr;
}

std::optional<VisualID> default_visual(Display* display) {
    int (*screen_of)(Display*) = nullptr;
    void* (*visual_of)(Display*, int) = nullptr;
    VisualID (*id_of)(void*) = nullptr;
    const Library xlib = Library::load_any(std::array{"libX11.so.6", "libX11.so"});
    if (!xlib.find(screen_of, "XDefaultScreen") || !xlib.find(visual_of, "XDefaultVisual") ||
        !xlib.find(id_of, "XVisualIDFromVisual")) {
        return std::nullopt;
    }
    return id_of(visual_of(display, screen_of(display)));
}

// What cannot be asked here is found out when a swapchain is made.
bool can_present_to_x11(const Instance& instance, VkPhysicalDevice adapter, std::uint32_t family) {
    auto* display = static_cast<Display*>(instance.display.handle);
    const std::optional<VisualID> visual = default_visual(display);
    if (xcb_connection_t* connection = xcb_connection(instance); connection != nullptr && visual) {
        const auto ask = instance.find<PFN_vkGetPhysicalDeviceXcbPresentationSupportKHR>(
            "vkGetPhysicalDeviceXcbPresentationSupportKHR");
        return ask(adapter, family, connection, static_cast<xcb_visualid_t>(*visual)) == VK_TRUE;
    }
    if (instance.enabled(VK_KHR_XLIB_SURFACE_EXTENSION_NAME) && visual) {
        const auto ask = instance.find<PFN_vkGetPhysicalDeviceXlibPresentationSupportKHR>(
            "vkGetPhysicalDeviceXlibPresentationSupportKHR");
        return ask(adapter, family, display, *visual) == VK_TRUE;
    }
    return true;
}

// Of a window that is gone, a driver says only that it cannot present to it.
bool is_gone(xcb_connection_t* connection, xcb_window_t window) {
    struct Cookie {
        unsigned sequence;
    };
    Cookie (*ask)(xcb_connection_t*, xcb_window_t) = nullptr;
    void* (*answer)(xcb_connection_t*, Cookie, void**) = nullptr;
    const Library xcb = Library::load_any(std::array{"libxcb.so.1", "libxcb.so"});
    if (!xcb.find(ask, "xcb_get_geometry") || !xcb.find(answer, "xcb_get_geometry_reply")) {
        return false;
    }
    void* error = nullptr;
    void* geometry = answer(connection, ask(connection, window), &error);
    const bool gone = geometry == nullptr;
    std::free(geometry);
    std::free(error);
    return gone;
}

Result<VkSurfaceKHR> create_x11_surface(const Instance& instance, NativeWindow window) {
    if (xcb_connection_t* connection = xcb_connection(instance)) {
        const VkXcbSurfaceCreateInfoKHR info{.sType = VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR,
                                             .connection = connection,
                                             .window = static_cast<xcb_window_t>(window.handle)};
        if (is_gone(info.connection, info.window)) {
            return fail(ErrorCode::surface_lost, "the window does not exist");
        }
        return call_create_surface<PFN_vkCreateXcbSurfaceKHR>(instance, "vkCreateXcbSurfaceKHR", info);
    }
    if (!instance.enabled(VK_KHR_XLIB_SURFACE_EXTENSION_NAME)) {
        return fail(ErrorCode::unsupported, "this driver needs libX11-xcb.so.1 to present");
    }
    const VkXlibSurfaceCreateInfoKHR info{.sType = VK_STRUCTURE_TYPE_XLIB_SURFACE_CREATE_INFO_KHR,
                                          .dpy = static_cast<Display*>(instance.display.handle),
                                          .window = window.handle};
    return call_create_surface<PFN_vkCreateXlibSurfaceKHR>(instance, "vkCreateXlibSurfaceKHR", info);
}

} // namespace

WindowPlatform x11_platform() {
    static constexpr std::array extensions{VK_KHR_XLIB_SURFACE_EXTENSION_NAME, VK_KHR_XCB_SURFACE_EXTENSION_NAME};
    return {WindowSystem::x11, extensions, can_present_to_x11, create_x11_surface};
}

} // namespace clipwise::backend::vulkan
