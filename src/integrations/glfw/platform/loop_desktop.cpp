#include "loop.hpp"

#include <GLFW/glfw3.h>

namespace clipwise::glfw {
namespace {

// `what`, followed by GLFW's description of its last error on this thread.
tl::unexpected<Error> glfw_failure(const std::string& what) {
    const char* description = nullptr;
    glfwGetError(&description);
    return fail(ErrorCode::driver_failure, description != nullptr ? what + ": " + description : what);
}

} // namespace

bool is_initialised() {
    // GLFW has no query for this. The frequency is 0 before glfwInit, with an error that the program should not see.
    const GLFWerrorfun callback = glfwSetErrorCallback(nullptr);
    const bool initialised = glfwGetTimerFrequency() != 0;
    if (!initialised) {
        glfwGetError(nullptr);
    }
    glfwSetErrorCallback(callback);
    return initialised;
}

Result<void> initialise() {
    if (glfwInit() != GLFW_TRUE) {
        return glfw_failure("no window can be opened, because GLFW did not start");
    }
    return {};
}

Result<GLFWwindow*> create_window(const std::string& title, Size size) {
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    GLFWwindow* const window =
        glfwCreateWindow(static_cast<int>(size.width), static_cast<int>(size.height), title.c_str(), nullptr, nullptr);
    if (window == nullptr) {
        return glfw_failure("the window \"" + title + "\" did not open");
    }
    return window;
}

float window_scale(GLFWwindow* window) {
    float scale = 1.0f;
    glfwGetWindowContentScale(window, &scale, nullptr);
    return scale;
}

Result<std::optional<Size>> wait_for_frame(GLFWwindow* window, bool /*first*/) {
    for (glfwPollEvents(); glfwWindowShouldClose(window) == GLFW_FALSE; glfwWaitEvents()) {
        if (const Size size = pixel_size(window); size != Size{}) {
            return size;
        }
    }
    return std::nullopt;
}

void run_frames(GLFWwindow* /*window*/, std::function<bool()> frame) { // NOLINT(performance-unnecessary-value-param)
    while (frame()) {
    }
}

} // namespace clipwise::glfw
