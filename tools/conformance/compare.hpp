/// @file
/// What it means for two pictures to agree.
#pragma once

#include "conformance/picture.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace clipwise::conformance {

/// How near two pictures must be, from the strictest to the loosest.
enum class Standard {
    same_bytes,   ///< One rasteriser and one depth mapping.
    depth_ties,   ///< One rasteriser, and another depth mapping or an emulated depth range.
    vertex_order, ///< One rasteriser, and another provoking vertex, which changes how interpolation rounds.
    rasterizers,  ///< Two rasterisers, or two backends on one GPU.
};

/// The standard as it is spelled in the enumeration.
[[nodiscard]] std::string_view name(Standard standard);

/// What the standard allows, in a sentence.
[[nodiscard]] std::string_view rule(Standard standard);

/// How two pictures differ.
struct Difference {
    std::uint64_t pixels = 0;    ///< In each picture.
    std::uint64_t differing = 0; ///< Pixels whose bytes differ.
    float largest = 0;           ///< The largest difference in a channel, in levels.
    std::uint64_t counted = 0;   ///< Pixels that differ by more than the standard puts down to rounding.
    std::uint64_t edges = 0;     ///< Between rasterisers: pixels that are unlike one of their neighbours.
    std::uint64_t strays = 0;    ///< Between rasterisers: pixels unlike anything within a pixel in the other picture.
    std::string fault;           ///< Why the standard is not met. Empty if it is.
};

/// Holds two pictures to a standard. Those that are `shaded_from_depth` may round by a level between depth mappings.
[[nodiscard]] Difference compare(const Picture& a, const Picture& b, Standard standard, bool shaded_from_depth = false);

/// A dim copy of `a`, with the pixels that differ from `b` by a level or less in blue and the others in red.
[[nodiscard]] Picture highlight(const Picture& a, const Picture& b);

} // namespace clipwise::conformance
