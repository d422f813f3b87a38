#include "level/shapes.hpp"

#include <cmath>
#include <numbers>

namespace bench::level {

Mesh add_lathe(Lathe shape, std::uint32_t variant, std::vector<MeshVertex>& vertices,
               std::vector<std::uint16_t>& indices) {
    const Mesh mesh{static_cast<std::uint32_t>(indices.size()), 3 * shape.triangles(),
                    static_cast<std::int32_t>(vertices.size())};
    constexpr float eaves = 0.8f;
    const float waves = 3.0f + static_cast<float>(variant);
    const std::uint32_t row = shape.segments + 1;
    for (std::uint32_t ring = 0; ring <= shape.rings; ++ring) {
        const float v = static_cast<float>(ring) / static_cast<float>(shape.rings);
        const float radius = 0.85f + 0.15f * std::cos(waves * v);
        const float lean = 0.15f * waves * std::sin(waves * v) / eaves;
        for (std::uint32_t segment = 0; segment < row; ++segment) {
            const float u = static_cast<float>(segment) / static_cast<float>(shape.segments);
            const float angle = 2 * std::numbers::pi_v<float> * u;
            const glm::vec3 outward(std::sin(angle), 0, std::cos(angle));
            vertices.push_back({radius * outward + glm::vec3(0, eaves * v, 0),
                                glm::normalize(outward + glm::vec3(0, lean + v * v, 0)),
                                {u, v}});
        }
    }
    vertices.push_back({{0, 1, 0}, {0, 1, 0}, {0.5f, 0.5f}});

    const auto add_triangle = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        for (const std::uint32_t corner : {a, b, c}) {
            indices.push_back(static_cast<std::uint16_t>(corner));
        }
    };
    for (std::uint32_t ring = 0; ring <= shape.rings; ++ring) {
        for (std::uint32_t corner = ring * row; corner < ring * row + shape.segments; ++corner) {
            if (ring == shape.rings) {
                add_triangle(corner, corner + 1, (ring + 1) * row);
            } else {
                add_triangle(corner, corner + 1, corner + row + 1);
                add_triangle(corner, corner + row + 1, corner + row);
            }
        }
    }
    return mesh;
}

} // namespace bench::level
