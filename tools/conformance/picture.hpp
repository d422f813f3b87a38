/// @file
/// What a scene reads back from a texture.
#pragma once

#include <clipwise/types.hpp>

#include <glm/vec4.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace clipwise::conformance {

/// Tightly packed texels, top row first.
struct Picture {
    /// What a texel is.
    enum class Kind {
        color,  ///< Four bytes.
        floats, ///< Four floats.
        depth,  ///< One float, as it was stored.
    };

    std::string name;                ///< Tells it from the scene's other pictures.
    Size size;                       ///< In texels.
    Kind kind = Kind::color;         ///< See Kind.
    float near_depth = 0;            ///< What the near plane stores, for Kind::depth.
    std::vector<std::uint8_t> bytes; ///< The texels.
    bool drivers_own = false;        ///< It shows a choice that is the driver's, so two rasterisers need not agree.

    /// Equal in every field.
    friend bool operator==(const Picture&, const Picture&) = default;

    /// The width, for loops over signed coordinates.
    [[nodiscard]] int columns() const { return static_cast<int>(size.width); }
    /// The height, for loops over signed coordinates.
    [[nodiscard]] int rows() const { return static_cast<int>(size.height); }
    /// The bytes of one texel.
    [[nodiscard]] std::size_t texel_size() const { return kind == Kind::floats ? 16 : 4; }
    /// Where a texel starts in `bytes`.
    [[nodiscard]] std::size_t offset(int x, int y) const {
        return (static_cast<std::size_t>(y) * size.width + static_cast<std::size_t>(x)) * texel_size();
    }

    /// A texel. Colours run from 0 to 255. Depth is in x, from 0 at the near plane to 1 at the far plane.
    [[nodiscard]] glm::vec4 at(int x, int y) const;
    /// A texel on the scale that tolerances use. A level is 1/255 of a colour, 1/16384 of the depth range, or about
    /// 1/4096 of the larger of a float and 1.
    [[nodiscard]] glm::vec4 levels(int x, int y) const;
};

/// The picture as opaque colours, to look at.
[[nodiscard]] Picture as_colors(const Picture& picture);

} // namespace clipwise::conformance
