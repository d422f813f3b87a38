// Returning to a browser's event loop in the middle of a function, which takes JSPI. Only Emscripten builds this.
#pragma once

#include <functional>

namespace clipwise::platform {

/// Whether the two waits below may be called: the program was linked for them, and is not in one of its callbacks.
[[nodiscard]] bool can_wait_for_browser();
/// Lets the browser run its pending tasks.
void wait_for_browser();
/// Returns when the browser is about to paint, which it does not while the page is hidden.
void wait_for_animation_frame();

/// Returns at once, and has the browser call `frame` before each time that it paints, until that gives false.
void on_each_animation_frame(std::function<bool()> frame);

} // namespace clipwise::platform
