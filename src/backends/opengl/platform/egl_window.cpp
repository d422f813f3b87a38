#include "backends/check.hpp"
#include "backends/opengl/platform/egl_context.hpp"

#include <optional>
#include <utility>

namespace clipwise::backend::opengl {
namespace {

class EglWindow final : public Window {
public:
    EglWindow(const EglContext& context, std::unique_ptr<EglNativeWindow> native)
        : context_(context), native_(std::move(native)) {}
    ~EglWindow() override {
        if (surface_ != EGL_NO_SURFACE) {
            // A surface that is current would outlast its window.
            if (context_.current() && is_current()) {
                static_cast<void>(context_.draw_to(EGL_NO_SURFACE));
            }
            context_.egl.destroy_surface(context_.display.handle(), surface_);
        }
    }

    Result<void> open() {
        const auto config = context_.window_config(native_->visual());
        CLIPWISE_CHECK(config);
        has_alpha_ = context_.attribute(*config, EGL_ALPHA_SIZE) != 0;
        surface_ = context_.egl.create_window_surface(context_.display.handle(), *config, native_->handle(), nullptr);
        if (surface_ == EGL_NO_SURFACE) {
            Error error = context_.egl.last_error("eglCreatePlatformWindowSurfaceEXT", ErrorCode::driver_failure);
            if (error.code == ErrorCode::out_of_memory) {
                error.message += ", as it also does for a window that has a swapchain already";
            }
            return fail(std::move(error));
        }
        return {};
    }

    Result<Size> begin_frame(Size picture, bool vsync) override {
        Result<Size> size = native_->fit(picture);
        CLIPWISE_CHECK(size);
        // A kept context still has the surface. Mesa is sure to see a new size only as that becomes current.
        if (std::exchange(size_, *size) != *size && is_current()) {
            static_cast<void>(context_.draw_to(EGL_NO_SURFACE));
        }
        if (!is_current() && !context_.draw_to(surface_)) {
            return fail(context_.egl.last_error("eglMakeCurrent", ErrorCode::surface_lost));
        }
        native_->made_current();
        if (vsync_ != vsync) {
            vsync_ = vsync;
            context_.egl.swap_interval(context_.display.handle(), vsync ? 1 : 0);
        }
        return size;
    }

    Result<void> swap() override {
        if (context_.egl.swap_buffers(context_.display.handle(), surface_) == EGL_FALSE) {
            return fail(context_.egl.last_error("eglSwapBuffers", ErrorCode::surface_lost));
        }
        return {};
    }

    [[nodiscard]] bool has_alpha() const override { return has_alpha_; }

private:
    [[nodiscard]] bool is_current() const { return context_.egl.get_current_surface(EGL_DRAW) == surface_; }

    const EglContext& context_;
    std::unique_ptr<EglNativeWindow> native_;
    EGLSurface surface_ = EGL_NO_SURFACE;
    Size size_;
    bool has_alpha_ = false;
    std::optional<bool> vsync_;
};

} // namespace

Result<std::unique_ptr<Window>> EglContext::open_window(NativeWindow window) {
    auto native = source_.platform == EGL_PLATFORM_X11_KHR ? open_x11_window(source_.native, window)
                                                           : open_wayland_window(source_.native, window);
    CLIPWISE_CHECK(native);
    auto opened = std::make_unique<EglWindow>(*this, std::move(*native));
    CLIPWISE_CHECK(opened->open());
    return opened;
}

} // namespace clipwise::backend::opengl
