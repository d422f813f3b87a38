// The window system under GLFW. Each operating system has one file that defines these.
#pragma once

#include <clipwise/native_window.hpp>

struct GLFWwindow;

namespace clipwise::glfw {

/// WindowSystem::none if GLFW runs on one that devices cannot present to. GLFW is initialised.
[[nodiscard]] NativeDisplay platform_display();

/// The window's handle on that display.
[[nodiscard]] NativeWindow platform_window(GLFWwindow* window);

/// Whether the program could fail to make a context of its own current while a device's is on the thread.
[[nodiscard]] bool contexts_may_clash();

} // namespace clipwise::glfw
