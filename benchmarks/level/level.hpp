// The workload `scene`: a field of lit, textured and shadowed objects, as plain data that every renderer shares.
#pragma once

#include "picture.hpp"

#include <clipwise/convention.hpp>

#include <glm/glm.hpp>

#include <cstdint>
#include <vector>

namespace bench::level {

inline constexpr std::uint32_t standard_objects = 2000;
inline constexpr std::uint32_t material_count = 30;
inline constexpr std::uint32_t picture_side = 512;
inline constexpr std::uint32_t shadow_side = 1024;
inline constexpr std::uint32_t albedo_side = 64;
/// No driver needs a uniform block's offset to be a multiple of more.
inline constexpr std::uint32_t block_stride = 256;
inline constexpr std::array<float, 4> sky = {0.2f, 0.35f, 0.8f, 1.0f};

struct MeshVertex {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec2 uv;
};

/// A range of the level's one index buffer.
struct Mesh {
    std::uint32_t first_index = 0;
    std::uint32_t index_count = 0;
    std::int32_t base_vertex = 0;
};

/// The shaders' blocks.
struct FrameBlock {
    glm::mat4 to_shadow; // From the sun's clip space to its map, whose top row is at v = 0.
    glm::vec4 eye;
    glm::vec4 to_sun;
};
struct MaterialBlock {
    glm::vec3 tint;
    float gloss;
};
struct ObjectBlock {
    glm::mat4 to_clip;
    glm::mat4 to_sun_clip;
    glm::mat4 to_world;
};
static_assert(sizeof(ObjectBlock) == 192);

struct Material {
    MaterialBlock block;
    Pixels albedo;
};

struct Object {
    ObjectBlock block;
    Mesh mesh;
    std::uint32_t material = 0;
};

struct Level {
    Level(std::uint32_t object_count, clipwise::Convention clip_space);

    /// A shadow and a lit draw for each object, and the post pass.
    [[nodiscard]] std::size_t draws() const { return 2 * objects.size() + 1; }
    /// The materials' blocks, `block_stride` apart.
    [[nodiscard]] std::vector<std::byte> material_blocks() const;
    /// Writes the objects' blocks `block_stride` apart.
    void write_object_blocks(void* to) const;

    clipwise::Convention convention;
    std::vector<MeshVertex> vertices;
    std::vector<std::uint16_t> indices;
    Mesh cover; // One triangle over all of clip space.
    FrameBlock frame{};
    std::vector<Material> materials;
    std::vector<Object> objects; // Sorted by material, and then by mesh.
};

/// The grey that a material's texture holds at a point.
[[nodiscard]] float pattern(std::uint32_t material, glm::vec2 uv);

} // namespace bench::level
