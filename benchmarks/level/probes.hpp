// What the level's picture must hold, worked out with no graphics API.
#pragma once

#include "level/level.hpp"

namespace bench::level {

inline constexpr std::uint32_t probes_across = 16;

/// Shades a grid of pixels on the CPU, and counts those at which the picture has another colour.
[[nodiscard]] std::size_t count_wrong_probes(const Level& level, const Pixels& picture);

} // namespace bench::level
