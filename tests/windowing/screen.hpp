// The desktop as another program sees it: the user's eyes, and the window manager that Xvfb lacks.
#pragma once

#include "image/image.hpp"

#include <cstdint>
#include <string>

namespace screen {

using WindowId = std::uintptr_t;

/// What the window shows now.
clipwise::tool::Image screenshot(WindowId window);

/// The visible window with this title, or 0.
WindowId find(const std::string& title);

/// Sets the size of the client area.
void resize(WindowId window, clipwise::Size size);

/// Minimises or restores a window.
void set_minimised(WindowId window, bool minimised);

/// Does what the close button does.
void ask_to_close(WindowId window);

/// The mouse: its place in a window, its left button and one notch of its wheel.
void move_mouse(WindowId window, int x, int y);
void set_button(bool down);
void scroll_down();

/// Sets the desktop's dots per inch, for a GLFW that is initialised afterwards.
void set_dpi(int dpi);

} // namespace screen
