// The three ways of drawing the level, which must outlive them.
#pragma once

#include "level/level.hpp"
#include "renderers/renderer.hpp"

namespace bench::level {

[[nodiscard]] std::unique_ptr<Renderer> make_clipwise(const Case& test, const Level& level);
[[nodiscard]] std::unique_ptr<Renderer> make_raw_opengl(const Level& level);
[[nodiscard]] std::unique_ptr<Renderer> make_raw_vulkan(const Level& level);

} // namespace bench::level
