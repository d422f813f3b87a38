// Emscripten's own GLFW, whose one window is the canvas. Its units are pixels, as on X11. The page's style sheets say
// how large the canvas is, which that GLFW does not follow by itself.
#include "platform/browser.hpp"

#include "loop.hpp"
#include "platform.hpp"

#include <GLFW/glfw3.h>
#include <emscripten/em_js.h>
#include <emscripten/emscripten.h>

#include <array>
#include <utility>

// clang-format off
EM_JS_DEPS(clipwise_glfw, "$GLFW,$specialHTMLTargets,$UTF8ToString");
EM_JS(bool, clipwise_glfw_is_initialised, (), { return !!GLFW.windows; });
EM_JS(bool, clipwise_glfw_has_window, (), { return !!GLFW.active; });
EM_JS(bool, clipwise_find_canvas, (const char* name), {
    const canvas = Module["canvas"] ||= globalThis.document?.getElementById("canvas");
    specialHTMLTargets[UTF8ToString(name)] = canvas;
    return !!canvas;
});
// Any rule of the page's outranks this one. Without a rule, the canvas would grow with its own pixels.
EM_JS(void, clipwise_give_canvas_a_size, (std::uint32_t width, std::uint32_t height), {
    const canvas = Module["canvas"];
    const name = width + "x" + height;
    const style = document.createElement("style");
    style.textContent = ":where([data-clipwise='" + name + "']) { width: " + width + "px; height: " + height + "px }";
    document.head.prepend(style);
    canvas.dataset["clipwise"] = name;
});
// GLFW drops the width and height in the canvas's style attribute whenever it sizes it, or the pixel ratio changes.
EM_JS(void, clipwise_keep_canvas_style, (bool dropped), {
    const canvas = Module["canvas"];
    const kept = canvas.clipwiseStyle;
    if (kept && (dropped || kept.ratio != devicePixelRatio)) {
        canvas.style.width ||= kept.width;
        canvas.style.height ||= kept.height;
    }
    canvas.clipwiseStyle = {width: canvas.style.width, height: canvas.style.height, ratio: devicePixelRatio};
});
EM_JS(int, clipwise_canvas_pixels, (bool down), {
    const canvas = Module["canvas"];
    return Math.round((down ? canvas.clientHeight : canvas.clientWidth) * devicePixelRatio);
});
// clang-format on

namespace clipwise::glfw {
namespace {

constexpr const char* canvas_name = "!clipwise-glfw";

// App::run is about to ask for a frame, which needs no wait. A page has one event loop, so this is one for the program.
bool frame_is_due = false;

// False if the canvas has no pixels.
bool follow_canvas(GLFWwindow* window) {
    clipwise_keep_canvas_style(false);
    const std::array wanted{clipwise_canvas_pixels(false), clipwise_canvas_pixels(true)};
    if (wanted[0] == 0 || wanted[1] == 0) {
        return false;
    }
    std::array<int, 2> size{};
    glfwGetWindowSize(window, &size.front(), &size.back());
    if (size != wanted) {
        glfwSetWindowSize(window, wanted[0], wanted[1]);
        clipwise_keep_canvas_style(true);
    }
    return true;
}

bool is_closing(GLFWwindow* window) {
    return glfwWindowShouldClose(window) != GLFW_FALSE;
}

} // namespace

NativeDisplay platform_display() {
    return {WindowSystem::canvas};
}

NativeWindow platform_window(GLFWwindow* /*window*/) {
    clipwise_find_canvas(canvas_name);
    return {reinterpret_cast<std::uintptr_t>(canvas_name)};
}

bool contexts_may_clash() {
    return false;
}

bool is_initialised() {
    return clipwise_glfw_is_initialised();
}

Result<void> initialise() {
    if (!clipwise_find_canvas(canvas_name) || glfwInit() != GLFW_TRUE) {
        return fail(ErrorCode::driver_failure,
                    "no window can be opened: the page has neither Module.canvas nor a <canvas id=\"canvas\">");
    }
    return {};
}

Result<GLFWwindow*> create_window(const std::string& title, Size size) {
    if (clipwise_glfw_has_window()) {
        return fail(ErrorCode::unsupported,
                    "the window \"" + title + "\" did not open: in a browser, GLFW has only one");
    }
    clipwise_give_canvas_a_size(size.width, size.height);
    clipwise_keep_canvas_style(false);
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_FALSE); // That would fix the canvas's size in the page.
    GLFWwindow* const window =
        glfwCreateWindow(static_cast<int>(size.width), static_cast<int>(size.height), title.c_str(), nullptr, nullptr);
    clipwise_keep_canvas_style(true);
    follow_canvas(window);
    return window;
}

float window_scale(GLFWwindow* /*window*/) {
    return static_cast<float>(emscripten_get_device_pixel_ratio());
}

Result<std::optional<Size>> wait_for_frame(GLFWwindow* window, bool first) {
    const bool in_browser_loop = std::exchange(frame_is_due, false);
    if (!in_browser_loop && !platform::can_wait_for_browser()) {
        return fail(ErrorCode::invalid_state, "in a browser, App::next_frame() waits by JSPI, so it belongs in main of "
                                              "a program that is linked with -sJSPI; App::run() needs neither");
    }
    for (bool due = first || in_browser_loop; !is_closing(window); due = true) {
        if (due && follow_canvas(window)) {
            return pixel_size(window);
        }
        platform::wait_for_animation_frame();
    }
    return std::nullopt;
}

void run_frames(GLFWwindow* window, std::function<bool()> frame) {
    platform::on_each_animation_frame([window, frame = std::move(frame)] {
        if (window != nullptr && !is_closing(window) && !follow_canvas(window)) {
            return true;
        }
        frame_is_due = true;
        const bool goes_on = frame();
        frame_is_due = false;
        return goes_on;
    });
}

} // namespace clipwise::glfw
