/// @file
/// The window system's handles, which any window library can supply.
#pragma once

#include <clipwise/result.hpp>

#include <cstdint>

namespace clipwise {

/// The window systems that a device can present to.
enum class WindowSystem {
    none,    ///< No display: offscreen only.
    x11,     ///< Xlib. Call `XInitThreads()` before any other Xlib function, as GLFW does.
    wayland, ///< Wayland.
    win32,   ///< Microsoft Windows.
    /// Whichever one the window library runs on, macOS included. Only Vulkan presents to it, and each window needs
    /// NativeWindow::create_vulkan_surface.
    other,
    canvas, ///< The page of a browser, whose windows are `<canvas>` elements.
};

/// A connection to a window system. It must outlive the device.
struct NativeDisplay {
    WindowSystem system = WindowSystem::none; ///< Which one.
    void* handle = nullptr;                   ///< The `Display*` or `wl_display*`. The other systems have none.
};

/// A window on the device's display, with no OpenGL context of its own. It should outlive its swapchain.
struct NativeWindow {
    /// The X11 `Window`, the `wl_surface*` or the `HWND`; 0 for no window. For a canvas it points to a CSS selector,
    /// such as `"#view"`, which is read when the swapchain is made. With `create_vulkan_surface` it is whatever that
    /// function needs, such as an `SDL_Window*`.
    std::uintptr_t handle = 0;
    /// If set, it makes the window's `VkSurfaceKHR` on a `VkInstance`, as `SDL_Vulkan_CreateSurface` does, and returns
    /// its bits. The instance has the surface extensions of the device's window system. OpenGL refuses such a window.
    Result<std::uint64_t> (*create_vulkan_surface)(void* instance, std::uintptr_t handle) = nullptr;
    /// If set, it is called in place of `vkDestroySurfaceKHR`, for a window library that owns the surfaces it makes.
    void (*destroy_vulkan_surface)(void* instance, std::uintptr_t handle, std::uint64_t surface) = nullptr;
};

} // namespace clipwise
