// The GLFW that a program runs with need not be the one it was built with. It may have other window systems, and from
// 3.4 it may hold both and choose in glfwInit. So nothing here is decided by GLFW's header.
#include "platform.hpp"

#include <dlfcn.h>
#include <link.h>

#include <string_view>

// Weak, and so null where the GLFW that was linked lacks them.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
[[gnu::weak, gnu::visibility("default")]] int glfwGetPlatform();
[[gnu::weak, gnu::visibility("default")]] void* glfwGetX11Display();
[[gnu::weak, gnu::visibility("default")]] unsigned long glfwGetX11Window(GLFWwindow* window);
[[gnu::weak, gnu::visibility("default")]] void* glfwGetWaylandDisplay();
[[gnu::weak, gnu::visibility("default")]] void* glfwGetWaylandWindow(GLFWwindow* window);
}
// NOLINTEND(readability-identifier-naming)

namespace clipwise::glfw {
namespace {

constexpr int platform_wayland = 0x00060003; // GLFW_PLATFORM_WAYLAND
constexpr int platform_x11 = 0x00060004;     // GLFW_PLATFORM_X11

// Only the weak name finds a static GLFW, and some linkers fix it at null although a later shared one has it.
template <class Function>
Function* linked_or_loaded(Function* linked, const char* name) {
    return linked != nullptr ? linked : reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}
#define CLIPWISE_GLFW_FUNCTION(name) linked_or_loaded(name, #name)

WindowSystem window_system() {
    if (const auto get_platform = CLIPWISE_GLFW_FUNCTION(glfwGetPlatform)) {
        switch (get_platform()) {
        case platform_x11: return WindowSystem::x11;
        case platform_wayland: return WindowSystem::wayland;
        default: return WindowSystem::none;
        }
    }
    if (CLIPWISE_GLFW_FUNCTION(glfwGetX11Display) != nullptr) {
        return WindowSystem::x11;
    }
    return CLIPWISE_GLFW_FUNCTION(glfwGetWaylandDisplay) != nullptr ? WindowSystem::wayland : WindowSystem::none;
}

} // namespace

NativeDisplay platform_display() {
    switch (window_system()) {
    case WindowSystem::x11: return {WindowSystem::x11, CLIPWISE_GLFW_FUNCTION(glfwGetX11Display)()};
    case WindowSystem::wayland: return {WindowSystem::wayland, CLIPWISE_GLFW_FUNCTION(glfwGetWaylandDisplay)()};
    default: return {};
    }
}

NativeWindow platform_window(GLFWwindow* window) {
    switch (window_system()) {
    case WindowSystem::x11: return {CLIPWISE_GLFW_FUNCTION(glfwGetX11Window)(window)};
    case WindowSystem::wayland:
        return {reinterpret_cast<std::uintptr_t>(CLIPWISE_GLFW_FUNCTION(glfwGetWaylandWindow)(window))};
    default: return {};
    }
}

// GLX refuses a thread that has an EGL context. Asking dlopen whether it is loaded would search the disk.
bool contexts_may_clash() {
    const auto is_glx = [](dl_phdr_info* library, std::size_t /*size*/, void* /*data*/) {
        const std::string_view path = library->dlpi_name != nullptr ? library->dlpi_name : "";
        const std::string_view file = path.substr(path.rfind('/') + 1);
        return file.starts_with("libGLX.so") || file.starts_with("libGL.so") ? 1 : 0;
    };
    return dl_iterate_phdr(is_glx, nullptr) != 0;
}

} // namespace clipwise::glfw
