// EGL displays, which a process shares: asking twice gives the same one, and eglTerminate ends it for everyone.
#pragma once

#include "backends/opengl/platform/egl.hpp"

#include <clipwise/native_window.hpp>

#include <vector>

namespace clipwise::backend::opengl {

/// Where a display comes from. With no platform it is EGL's default display.
struct DisplaySource {
    EGLenum platform = 0;
    void* native = nullptr;
    bool software = false;

    [[nodiscard]] bool windowed() const {
        return platform == EGL_PLATFORM_X11_KHR || platform == EGL_PLATFORM_WAYLAND_KHR;
    }
};

/// One source for each device that EGL lists, hardware first. If it lists none, the one display that needs no window.
[[nodiscard]] std::vector<DisplaySource> adapter_displays(const Egl& egl);

/// The sources to try in turn when no adapter is named. None for a window system that EGL does not serve.
[[nodiscard]] std::vector<DisplaySource> default_displays(const Egl& egl, NativeDisplay display);

/// One use of an initialised display.
class Display {
public:
    explicit Display(const Egl& egl) : egl_(egl) {}
    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;
    ~Display();

    [[nodiscard]] Result<void> open(DisplaySource source);
    [[nodiscard]] EGLDisplay handle() const { return handle_; }
    [[nodiscard]] bool has(std::string_view extension) const { return egl_.has(handle_, extension); }

private:
    const Egl& egl_;
    EGLDisplay handle_ = EGL_NO_DISPLAY;
    bool counted_by_egl_ = false;
};

} // namespace clipwise::backend::opengl
