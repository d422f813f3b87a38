// A canvas has one context for life, and a context one canvas. So each device draws to a hidden canvas of its own, and
// copies frames to those of the page. Devices can then take turns in a canvas, and a new one follows one that is lost.
#include "backends/opengl/platform/webgl.hpp"
#include "platform/browser.hpp"

#include <emscripten/em_js.h>
#include <emscripten/html5_webgl.h>

#include <array>

// clang-format off
EM_JS_DEPS(clipwise_webgl_context, "$GL,$specialHTMLTargets,$UTF8ToString");
EM_JS(bool, clipwise_add_hidden_canvas, (const char* name), {
    const canvas = globalThis.document?.createElement("canvas");
    if (canvas) {
        canvas.width = canvas.height = 1;
        specialHTMLTargets[UTF8ToString(name)] = canvas;
    }
    return !!canvas;
});
EM_JS(void, clipwise_remove_target, (const char* name), {
    delete specialHTMLTargets[UTF8ToString(name)];
});
// A page may have only a few contexts, and the garbage collector would end this one late.
EM_JS(void, clipwise_lose_context, (EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context), {
    GL.getContext(context).GLctx.getExtension("WEBGL_lose_context")?.["loseContext"]();
});
// 0, or one more than the index of a fault in `canvas_faults`.
EM_JS(int, clipwise_open_canvas, (const char* selector, const char* name), {
    let canvas = specialHTMLTargets[UTF8ToString(selector)];
    try {
        canvas ||= document.querySelector(UTF8ToString(selector));
    } catch {
        return 1;
    }
    if (!(canvas instanceof HTMLCanvasElement)) {
        return 2;
    }
    try {
        if (!canvas.getContext("2d", {"alpha": false})) {
            return 3;
        }
    } catch {
        return 3;
    }
    specialHTMLTargets[UTF8ToString(name)] = canvas;
    return 0;
});
// False if the browser gives a smaller drawing buffer.
EM_JS(bool, clipwise_size_hidden_canvas, (std::uint32_t width, std::uint32_t height), {
    const hidden = GLctx.canvas;
    if (hidden.width != width || hidden.height != height) {
        hidden.width = width;
        hidden.height = height;
    }
    return GLctx.drawingBufferWidth == width && GLctx.drawingBufferHeight == height;
});
EM_JS(void, clipwise_copy_to_canvas, (const char* name), {
    const hidden = GLctx.canvas;
    const canvas = specialHTMLTargets[UTF8ToString(name)];
    if (canvas.width != hidden.width || canvas.height != hidden.height) {
        canvas.width = hidden.width;
        canvas.height = hidden.height;
    }
    canvas.getContext("2d").drawImage(hidden, 0, 0);
});
// clang-format on

namespace clipwise::backend::opengl {
namespace {

constexpr std::array canvas_faults{"is not a CSS selector", "names no <canvas> of the page",
                                   "names a canvas that already has a context of another kind than 2d"};

// For Emscripten's table of elements, whose own names start with this mark too.
std::string target_name(const void* owner) {
    return "!clipwise-" + std::to_string(reinterpret_cast<std::uintptr_t>(owner));
}

class CanvasWindow final : public Window {
public:
    ~CanvasWindow() override { clipwise_remove_target(name_.c_str()); }

    [[nodiscard]] Result<void> open(const char* selector) const {
        if (const int fault = clipwise_open_canvas(selector, name_.c_str()); fault != 0) {
            return fail(ErrorCode::invalid_argument, "its window, \"" + std::string(selector) + "\", " +
                                                         canvas_faults.at(static_cast<std::size_t>(fault - 1)));
        }
        return {};
    }

    // The browser shows a canvas when it next paints, whatever is asked.
    [[nodiscard]] Result<Size> begin_frame(Size picture, bool /*vsync*/) override {
        if (!clipwise_size_hidden_canvas(picture.width, picture.height)) {
            return fail(ErrorCode::limit_exceeded, "the browser has no canvas of " + std::to_string(picture.width) +
                                                       "x" + std::to_string(picture.height) + " pixels");
        }
        return picture;
    }
    [[nodiscard]] Result<void> swap() override {
        clipwise_copy_to_canvas(name_.c_str());
        return {};
    }
    [[nodiscard]] bool has_alpha() const override { return false; }

private:
    std::string name_ = target_name(this);
};

class WebGlContext final : public Context {
public:
    ~WebGlContext() override {
        leave_wholly();
        if (handle_ != 0) {
            clipwise_lose_context(handle_);
            emscripten_webgl_destroy_context(handle_);
        }
    }

    [[nodiscard]] Result<void> open() {
        const std::string name = target_name(this);
        if (!clipwise_add_hidden_canvas(name.c_str())) {
            return fail(ErrorCode::backend_unavailable, "a device needs the main thread of a page in a browser");
        }
        EmscriptenWebGLContextAttributes attributes;
        emscripten_webgl_init_context_attributes(&attributes);
        attributes.majorVersion = 2;
        attributes.depth = attributes.antialias = attributes.enableExtensionsByDefault = false;
        attributes.powerPreference = EM_WEBGL_POWER_PREFERENCE_HIGH_PERFORMANCE;
        handle_ = emscripten_webgl_create_context(name.c_str(), &attributes);
        clipwise_remove_target(name.c_str());
        if (handle_ == 0) {
            return fail(ErrorCode::backend_unavailable, "this browser does not offer WebGL 2");
        }
        return {};
    }

    [[nodiscard]] Function find(const char* name) const override { return find_webgl_function(name); }
    [[nodiscard]] Result<std::unique_ptr<Window>> open_window(NativeWindow window) override {
        auto canvas = std::make_unique<CanvasWindow>();
        return canvas->open(reinterpret_cast<const char*>(window.handle)).map([&]() -> std::unique_ptr<Window> {
            return std::move(canvas);
        });
    }
    [[nodiscard]] Handles handles() const override { return {nullptr, reinterpret_cast<void*>(handle_), true}; }
    [[nodiscard]] bool is_webgl() const override { return true; }

    [[nodiscard]] bool let_browser_run() override {
        if (!platform::can_wait_for_browser()) {
            return false;
        }
        // Callbacks may use other contexts meanwhile.
        return_thread();
        platform::wait_for_browser();
        previous_ = emscripten_webgl_get_current_context();
        make_current();
        return true;
    }

private:
    [[nodiscard]] Result<void> take_thread() override {
        // In a lost context, some of Emscripten's functions would throw.
        if (emscripten_is_webgl_context_lost(handle_)) {
            return fail(ErrorCode::device_lost, "the browser has taken the WebGL context away");
        }
        previous_ = emscripten_webgl_get_current_context();
        make_current();
        if (extensions_.empty()) {
            extensions_ = enable_webgl_extensions();
        }
        return {};
    }
    void make_current() const {
        emscripten_webgl_make_context_current(handle_);
        set_current_extensions(&extensions_);
    }
    void return_thread() override { emscripten_webgl_make_context_current(previous_); }
    // So it is never kept: here a change of context costs nothing.
    [[nodiscard]] bool displaced_another() const override { return true; }
    [[nodiscard]] bool on_thread() const override { return emscripten_webgl_get_current_context() == handle_; }
    void vacate_thread() const override {}

    EMSCRIPTEN_WEBGL_CONTEXT_HANDLE handle_ = 0;
    EMSCRIPTEN_WEBGL_CONTEXT_HANDLE previous_ = 0;
    std::vector<const char*> extensions_;
};

Result<std::unique_ptr<Context>> open_webgl(ContextOptions /*options*/) {
    auto context = std::make_unique<WebGlContext>();
    return context->open().map([&]() -> std::unique_ptr<Context> { return std::move(context); });
}

} // namespace

Context* kept_context() {
    return nullptr;
}

void set_kept_context(Context* /*context*/) {}

Result<std::unique_ptr<Context>> adopt_current_context() {
    return fail(ErrorCode::unsupported, "a WebGL context cannot be adopted");
}

Result<std::vector<ContextSource>> adapter_sources() {
    return std::vector<ContextSource>{{open_webgl}};
}

Result<std::vector<ContextSource>> default_sources(NativeDisplay display) {
    if (display.system != WindowSystem::none && display.system != WindowSystem::canvas) {
        return fail(ErrorCode::backend_unavailable, "WebGL presents only to WindowSystem::canvas");
    }
    return adapter_sources();
}

} // namespace clipwise::backend::opengl
