// What a device needs to know of a GLFW window.
#include "library.hpp"
#include "platform/loop.hpp"
#include "platform/platform.hpp"

#include <clipwise/glfw.hpp>

namespace clipwise::glfw {

Result<NativeDisplay> native_display() {
    if (!is_initialised()) {
        return fail(ErrorCode::invalid_state, "GLFW has no display yet: call glfwInit first");
    }
    const NativeDisplay display = platform_display();
    if (display.system == WindowSystem::none) {
        return fail(ErrorCode::unsupported, "GLFW runs on neither X11 nor Wayland");
    }
    return display;
}

Result<NativeWindow> native_window(GLFWwindow* window) {
    if (window == nullptr) {
        return fail(ErrorCode::invalid_argument, "the GLFW window is null: see whether glfwCreateWindow failed");
    }
    if (const auto display = native_display(); !display) {
        return fail(display.error());
    }
    if (glfwGetWindowAttrib(window, GLFW_CLIENT_API) != GLFW_NO_API) {
        return fail(ErrorCode::invalid_argument, "the GLFW window has an OpenGL context of its own: call "
                                                 "glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API) before creating it");
    }
    return platform_window(window);
}

Size pixel_size(GLFWwindow* window) {
    // A minimised X11 window keeps its size.
    if (window == nullptr || glfwGetWindowAttrib(window, GLFW_ICONIFIED) == GLFW_TRUE) {
        return {};
    }
    int width = 0;
    int height = 0;
    glfwGetFramebufferSize(window, &width, &height);
    return width > 0 && height > 0 ? Size{static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)}
                                   : Size{};
}

} // namespace clipwise::glfw
