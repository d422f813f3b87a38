// Meshes of any number of triangles.
#pragma once

#include "level/level.hpp"

namespace bench::level {

/// A shape turned about the y axis, open below and with a pointed top. It fits in x and z of -1 to 1 and y of 0 to 1.
struct Lathe {
    std::uint32_t segments = 0;
    std::uint32_t rings = 0;

    [[nodiscard]] constexpr std::uint32_t triangles() const { return segments * (2 * rings + 1); }
};

/// Appends a mesh, whose outline depends on `variant`.
Mesh add_lathe(Lathe shape, std::uint32_t variant, std::vector<MeshVertex>& vertices,
               std::vector<std::uint16_t>& indices);

} // namespace bench::level
