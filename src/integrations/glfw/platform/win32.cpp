#include "platform.hpp"

#include <windows.h>

#define GLFW_EXPOSE_NATIVE_WIN32
#include <GLFW/glfw3.h>
#include <GLFW/glfw3native.h>

namespace clipwise::glfw {

NativeDisplay platform_display() {
    return {WindowSystem::win32};
}

NativeWindow platform_window(GLFWwindow* window) {
    return {reinterpret_cast<std::uintptr_t>(glfwGetWin32Window(window))};
}

// wglMakeCurrent replaces any context.
bool contexts_may_clash() {
    return false;
}

} // namespace clipwise::glfw
