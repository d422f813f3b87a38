// Contexts through EGL, on X11, on Wayland or with no window system.
#pragma once

#include "backends/opengl/platform/egl_display.hpp"
#include "backends/opengl/platform/egl_native.hpp"

namespace clipwise::backend::opengl {

class EglContext final : public Context {
public:
    EglContext(const Egl& functions, DisplaySource source, ContextOptions options)
        : egl(functions), display(egl), source_(source), options_(options) {}
    ~EglContext() override;

    [[nodiscard]] Result<void> open();

    [[nodiscard]] Function find(const char* name) const override { return egl.get_proc_address(name); }
    [[nodiscard]] Result<std::unique_ptr<Window>> open_window(NativeWindow window) override;
    [[nodiscard]] Handles handles() const override { return {display.handle(), handle_, request_.robust}; }
    [[nodiscard]] bool can_share() const override { return true; }
    [[nodiscard]] Result<std::unique_ptr<Context>> share() const override;

    /// Makes a surface the default framebuffer, until the context leaves the thread.
    [[nodiscard]] bool draw_to(EGLSurface surface) const;
    /// The configuration for a window with this visual, or any if it is 0.
    [[nodiscard]] Result<EGLConfig> window_config(EGLint visual) const;
    [[nodiscard]] EGLint attribute(EGLConfig config, EGLint name) const;

    const Egl egl;
    Display display;

private:
    struct Binding {
        EGLContext context = EGL_NO_CONTEXT;
        EGLDisplay display = EGL_NO_DISPLAY;
        EGLSurface draw = EGL_NO_SURFACE;
        EGLSurface read = EGL_NO_SURFACE;
    };

    [[nodiscard]] Result<void> take_thread() override;
    void return_thread() override;
    [[nodiscard]] bool displaced_another() const override;
    [[nodiscard]] bool on_thread() const override { return egl.get_current_context() == handle_; }
    void vacate_thread() const override;
    [[nodiscard]] Result<EGLConfig> find_config(EGLint surface_type, EGLint visual) const;
    [[nodiscard]] bool survives_overrides() const;
    [[nodiscard]] EGLContext create(ContextRequest request, EGLContext shared = EGL_NO_CONTEXT) const;

    DisplaySource source_;
    ContextOptions options_;
    EGLConfig config_ = nullptr; // Null if the context suits every configuration.
    EGLContext handle_ = EGL_NO_CONTEXT;
    ContextRequest request_; // The one that was granted.
    Binding previous_;
    GlxContext glx_;
};

} // namespace clipwise::backend::opengl
