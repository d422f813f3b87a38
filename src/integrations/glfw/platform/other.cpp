// Leaves the window system to GLFW, which makes the Vulkan surface. This is the way on macOS.
#include "platform.hpp"

#include <GLFW/glfw3.h>

#include <string>

// GLFW's header declares it only after Vulkan's, which this library does without.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int glfwCreateWindowSurface(void* instance, GLFWwindow* window, const void* allocator,
                                       std::uint64_t* surface);

namespace clipwise::glfw {
namespace {

Result<std::uint64_t> create_surface(void* instance, std::uintptr_t window) {
    std::uint64_t surface = 0;
    if (glfwCreateWindowSurface(instance, reinterpret_cast<GLFWwindow*>(window), nullptr, &surface) != 0) {
        const char* cause = nullptr;
        glfwGetError(&cause);
        return fail(ErrorCode::driver_failure, cause != nullptr ? cause : "GLFW gave no reason");
    }
    return surface;
}

} // namespace

NativeDisplay platform_display() {
    return {WindowSystem::other};
}

NativeWindow platform_window(GLFWwindow* window) {
    return {reinterpret_cast<std::uintptr_t>(window), create_surface};
}

bool contexts_may_clash() {
    return false;
}

} // namespace clipwise::glfw
