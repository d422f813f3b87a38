// Who owns the event loop: the program on the desktop, and the browser on the web. Each has a file that defines these.
#pragma once

#include <clipwise/glfw.hpp>

#include <functional>

namespace clipwise::glfw {

/// Whether glfwInit has been called, and glfwTerminate has not since.
[[nodiscard]] bool is_initialised();
/// Initialises GLFW.
[[nodiscard]] Result<void> initialise();

/// A window without a context. `size` is before the monitor's content scale.
[[nodiscard]] Result<GLFWwindow*> create_window(const std::string& title, Size size);
[[nodiscard]] float window_scale(GLFWwindow* window);

/// Handles events, and waits until a frame is due and the window has pixels. Nothing once it is asked to close.
[[nodiscard]] Result<std::optional<Size>> wait_for_frame(GLFWwindow* window, bool first);

/// Calls `frame` until it gives false: at once, or later from the browser's loop. The window may be null.
void run_frames(GLFWwindow* window, std::function<bool()> frame);

} // namespace clipwise::glfw
