// A Wayland surface has no size of its own: it takes that of the picture.
#include "backends/opengl/platform/egl_native.hpp"
#include "platform/library.hpp"

#include <utility>

namespace clipwise::backend::opengl {
namespace {

class WaylandWindow final : public EglNativeWindow {
public:
    ~WaylandWindow() override {
        if (window_ != nullptr) {
            destroy_(window_);
        }
    }

    Result<void> open(void* display, NativeWindow surface) {
        void* (*create)(void* surface, int width, int height) = nullptr;
        const auto egl = platform::Library::load("libwayland-egl.so.1");
        if (!egl.find(create, "wl_egl_window_create") || !egl.find(resize_, "wl_egl_window_resize") ||
            !egl.find(destroy_, "wl_egl_window_destroy") ||
            !platform::Library::load("libwayland-client.so.0").find(display_error_, "wl_display_get_error")) {
            return fail(ErrorCode::unsupported, "a Wayland window needs libwayland-egl.so.1");
        }
        display_ = display;
        window_ = create(reinterpret_cast<void*>(surface.handle), 1, 1);
        if (window_ == nullptr) {
            return fail(ErrorCode::out_of_memory, "wl_egl_window_create failed");
        }
        return {};
    }

    [[nodiscard]] void* handle() override { return window_; }
    [[nodiscard]] EGLint visual() const override { return 0; }

    Result<Size> fit(Size picture) override {
        if (display_error_(display_) != 0) {
            return fail(ErrorCode::surface_lost, "the connection to the Wayland compositor has failed");
        }
        resized_ = std::exchange(size_, picture) != picture;
        resize();
        return picture;
    }

    // Mesa fixes a frame's size as the surface becomes current, so it must hear before. NVIDIA puts off until after
    // the next swap a size that it hears while the surface is not current, so it must hear again.
    void made_current() override { resize(); }

private:
    void resize() {
        if (resized_) {
            resize_(window_, static_cast<int>(size_.width), static_cast<int>(size_.height), 0, 0);
        }
    }

    void (*resize_)(void* window, int width, int height, int x, int y) = nullptr;
    void (*destroy_)(void* window) = nullptr;
    int (*display_error_)(void* display) = nullptr;
    void* display_ = nullptr;
    void* window_ = nullptr;
    Size size_{1, 1};
    bool resized_ = false;
};

} // namespace

Result<std::unique_ptr<EglNativeWindow>> open_wayland_window(void* display, NativeWindow window) {
    auto opened = std::make_unique<WaylandWindow>();
    if (auto result = opened->open(display, window); !result) {
        return fail(result.error());
    }
    return opened;
}

} // namespace clipwise::backend::opengl
