// What each workload draws, as plain data that every renderer shares, and the picture that must come of it.
#pragma once

#include "level/level.hpp"
#include "picture.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace bench {

enum class Workload { same_mesh, switching, many_meshes, unmergeable, upload, readback, scene };

inline constexpr std::array all_workloads = {Workload::same_mesh,   Workload::switching, Workload::many_meshes,
                                             Workload::unmergeable, Workload::upload,    Workload::readback,
                                             Workload::scene};

[[nodiscard]] std::string_view name(Workload workload);

/// Whether it draws one-pixel triangles.
[[nodiscard]] constexpr bool draws_dots(Workload workload) {
    return workload != Workload::upload && workload != Workload::readback && workload != Workload::scene;
}

/// Calls `loop.operator()<workload>()`, so that a draw loop is written once and yet tests nothing that it need not.
template <class Loop>
void for_draw_workload(Workload workload, Loop loop) {
    switch (workload) {
    case Workload::same_mesh: loop.template operator()<Workload::same_mesh>(); break;
    case Workload::switching: loop.template operator()<Workload::switching>(); break;
    case Workload::many_meshes: loop.template operator()<Workload::many_meshes>(); break;
    case Workload::unmergeable: loop.template operator()<Workload::unmergeable>(); break;
    case Workload::upload:
    case Workload::readback:
    case Workload::scene: break;
    }
}

inline constexpr std::uint32_t standard_draws = 10'000;
inline constexpr std::uint32_t target_side = 256;
inline constexpr std::uint32_t image_side = 1024;
inline constexpr std::uint32_t texture_side = 4;
inline constexpr std::uint32_t mesh_count = 64;
inline constexpr std::uint32_t texture_count = 16;
inline constexpr std::uint32_t draws_per_switch = 10;

using Matrix = std::array<float, 16>;

struct Vertex {
    std::array<float, 3> position;
    Rgba color;
};

/// The fragment shaders: the vertex colour, the same with red and blue swapped, and a texel.
enum class Shading { plain, swapped, textured };

/// A pipeline and the vertex buffer that goes with it.
struct Material {
    Shading shading;
    std::vector<Vertex> vertices;
};

/// Which of the two materials a draw of the switching workload uses.
constexpr std::size_t material_of(std::size_t draw) {
    return draw / draws_per_switch % 2;
}

/// The first index of a draw of the many-meshes workload.
constexpr std::uint32_t first_index_of(std::size_t draw) {
    return static_cast<std::uint32_t>(draw % mesh_count * 3);
}

/// Which texture a draw of the unmergeable workload binds.
constexpr std::size_t texture_of(std::size_t draw) {
    return draw % texture_count;
}

/// What a workload does not use is empty.
struct Scene {
    /// For Workload::scene, `draws` counts objects.
    Scene(Workload kind, std::uint32_t draws, clipwise::Convention convention);

    [[nodiscard]] std::size_t draws() const { return level ? level->draws() : transforms.size(); }

    /// The finished picture, top row first, worked out with no graphics API. A level has probes instead.
    [[nodiscard]] Pixels expected_picture() const;

    Workload workload;
    std::uint32_t side;             // Of the picture.
    std::vector<Matrix> transforms; // One a draw, by columns. Each puts a triangle on one pixel.
    std::vector<Material> materials;
    std::vector<std::uint16_t> indices;
    std::vector<Pixels> textures;
    Pixels image; // What is uploaded or read back.
    std::optional<level::Level> level;
};

} // namespace bench
