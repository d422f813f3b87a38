// Texels in host memory, top row first.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace bench {

using Rgba = std::array<std::uint8_t, 4>;
using Pixels = std::vector<Rgba>;

} // namespace bench
