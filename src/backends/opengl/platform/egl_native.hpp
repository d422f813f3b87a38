// What EGL contexts need of window systems. Their libraries are found at run time.
#pragma once

#include "backends/opengl/platform/egl.hpp"

#include <clipwise/native_window.hpp>
#include <clipwise/types.hpp>

#include <memory>

namespace clipwise::backend::opengl {

/// A window, as EGL takes it.
class EglNativeWindow {
public:
    EglNativeWindow() = default;
    EglNativeWindow(const EglNativeWindow&) = delete;
    EglNativeWindow& operator=(const EglNativeWindow&) = delete;
    virtual ~EglNativeWindow() = default;

    /// For eglCreatePlatformWindowSurfaceEXT.
    [[nodiscard]] virtual void* handle() = 0;
    /// The EGL_NATIVE_VISUAL_ID that its surface must have, or 0 for any.
    [[nodiscard]] virtual EGLint visual() const = 0;
    /// Readies the window for a picture, and gives the size that it then has; or surface_lost.
    [[nodiscard]] virtual Result<Size> fit(Size picture) = 0;
    /// Follows fit(), once the window's surface is current.
    virtual void made_current() {}
};

[[nodiscard]] Result<std::unique_ptr<EglNativeWindow>> open_x11_window(void* display, NativeWindow window);
[[nodiscard]] Result<std::unique_ptr<EglNativeWindow>> open_wayland_window(void* display, NativeWindow window);

[[nodiscard]] EGLint default_x11_screen(void* display);

/// The application's GLX context, which must leave the thread while an EGL context has it.
class GlxContext {
public:
    /// Looks for GLX among the libraries that are loaded. This is too slow to do at each call.
    void find();
    /// Takes the current GLX context off the thread, and says whether there was one.
    bool suspend();
    /// Puts back what suspend() took, if anything.
    void resume();
    [[nodiscard]] bool suspended() const { return context_ != nullptr; }
    /// The current GLX context, if there is one.
    [[nodiscard]] std::optional<HostContext> as_host() const;

private:
    using Drawable = unsigned long;

    void* (*current_context_)() = nullptr;
    void* (*current_display_)() = nullptr;
    Drawable (*current_draw_)() = nullptr;
    Drawable (*current_read_)() = nullptr;
    Context::Function (*get_proc_address_)(const char*) = nullptr;
    int (*make_current_)(void* display, Drawable draw, Drawable read, void* context) = nullptr;

    void* context_ = nullptr;
    void* display_ = nullptr;
    Drawable draw_ = 0;
    Drawable read_ = 0;
};

} // namespace clipwise::backend::opengl
