#include "level/level.hpp"

#include "level/shapes.hpp"

#include <clipwise/camera.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <numbers>
#include <random>
#include <tuple>

namespace bench::level {
namespace {

// Each size has about twice the triangles of the one before it, and half the objects.
constexpr std::array<Lathe, 9> sizes = {
    {{4, 1}, {8, 1}, {10, 2}, {14, 3}, {18, 5}, {24, 8}, {32, 12}, {40, 20}, {40, 62}}};
static_assert(sizes.front().triangles() == 12 && sizes.back().triangles() == 5000);
constexpr std::uint32_t variants = 8;
constexpr float spacing = 2;

// The standard fixes this generator's numbers, and not those of its distributions.
class Dice {
public:
    std::uint32_t below(std::uint32_t limit) { return static_cast<std::uint32_t>(engine_() % limit); }
    float between(float low, float high) { return low + (high - low) * static_cast<float>(below(1024)) / 1023; }

private:
    std::mt19937 engine_{1};
};

Material make_material(std::uint32_t index, Dice& dice) {
    Material material{{{dice.between(0.2f, 1), dice.between(0.2f, 1), dice.between(0.2f, 1)}, dice.between(0, 0.6f)}};
    for (std::uint32_t texel = 0; texel < albedo_side * albedo_side; ++texel) {
        const glm::vec2 centre = glm::vec2(glm::uvec2(texel % albedo_side, texel / albedo_side)) + 0.5f;
        const auto grey = static_cast<std::uint8_t>(std::lround(255 * pattern(index, centre / float{albedo_side})));
        material.albedo.push_back({grey, grey, grey, 255});
    }
    return material;
}

// The first object is flattened into the ground. The others stand on a grid, the larger meshes taller.
glm::mat4 place(std::uint32_t object, std::uint32_t columns, std::size_t size, Dice& dice) {
    const float half = spacing * static_cast<float>(columns) / 2;
    const glm::mat4 origin(1);
    if (object == 0) {
        return glm::scale(glm::rotate(glm::translate(origin, {0, -0.2f, 0}), std::numbers::pi_v<float> / 4, {0, 1, 0}),
                          {2.2f * half, 0.2f, 2.2f * half});
    }
    const glm::vec2 cell = spacing * (glm::vec2(glm::uvec2(object % columns, object / columns)) + 0.5f) - half;
    const glm::vec3 at{cell.x + dice.between(-0.3f, 0.3f), -0.05f, cell.y + dice.between(-0.3f, 0.3f)};
    const float width = dice.between(0.45f, 0.7f) + 0.1f * static_cast<float>(size);
    const float height = dice.between(0.6f, 1.2f) + 0.5f * static_cast<float>(size);
    return glm::scale(glm::rotate(glm::translate(origin, at), dice.between(0, 6), {0, 1, 0}), {width, height, width});
}

} // namespace

float pattern(std::uint32_t material, glm::vec2 uv) {
    const glm::vec2 angle = 2 * std::numbers::pi_v<float> * uv;
    return 0.7f + 0.25f * std::sin(2 * angle.x + static_cast<float>(material)) * std::cos(angle.y);
}

Level::Level(std::uint32_t object_count, clipwise::Convention clip_space) : convention(clip_space) {
    Dice dice;
    std::vector<Mesh> meshes;
    for (const Lathe size : sizes) {
        for (std::uint32_t variant = 0; variant < variants; ++variant) {
            meshes.push_back(add_lathe(size, variant, vertices, indices));
        }
    }
    cover = {static_cast<std::uint32_t>(indices.size()), 3, static_cast<std::int32_t>(vertices.size())};
    indices.insert(indices.end(), {0, 1, 2});
    vertices.insert(vertices.end(), {{{-1, -1, 0.5f}}, {{3, -1, 0.5f}}, {{-1, 3, 0.5f}}});
    for (std::uint32_t material = 0; material < material_count; ++material) {
        materials.push_back(make_material(material, dice));
    }

    // Both cameras see every object, as after culling.
    const auto columns = static_cast<std::uint32_t>(std::ceil(std::sqrt(object_count)));
    const float reach = spacing * static_cast<float>(columns) + 4;
    const glm::vec3 eye = reach * glm::vec3(0, 0.9f, 1.05f);
    const glm::vec3 to_sun = glm::normalize(glm::vec3(-0.6f, 0.7f, 0.35f));
    const auto lens = clipwise::Lens::perspective({.fov_y = 0.9, .z_near = 0.2 * reach, .z_far = 3.0 * reach});
    const auto sun_lens = clipwise::Lens::orthographic_size(
        {.width = 1.5f * reach, .height = 1.5f * reach, .z_near = -reach, .z_far = reach});
    const glm::mat4 camera = convention.projection(lens.value()) * convention.look_at(eye, glm::vec3(0), {0, 1, 0});
    const glm::mat4 sun =
        convention.projection(sun_lens.value()) * convention.look_at(glm::vec3(0), -to_sun, {0, 1, 0});
    frame = {clipwise::shadow_matrix(convention, glm::mat4(1)), {eye, 1}, {to_sun, 0}};

    for (std::uint32_t object = 0; object < object_count; ++object) {
        const std::size_t size = std::min(static_cast<std::size_t>(std::countr_zero(object + 1)), sizes.size() - 1);
        const glm::mat4 to_world = place(object, columns, size, dice);
        objects.push_back({{camera * to_world, sun * to_world, to_world},
                           meshes[size * variants + dice.below(variants)],
                           dice.below(material_count)});
    }
    std::ranges::stable_sort(objects, {}, [](const Object& o) { return std::tuple(o.material, o.mesh.first_index); });
}

std::vector<std::byte> Level::material_blocks() const {
    std::vector<std::byte> blocks(materials.size() * block_stride);
    for (std::size_t material = 0; material < materials.size(); ++material) {
        std::memcpy(&blocks[material * block_stride], &materials[material].block, sizeof(MaterialBlock));
    }
    return blocks;
}

void Level::write_object_blocks(void* to) const {
    for (std::size_t object = 0; object < objects.size(); ++object) {
        std::memcpy(static_cast<std::byte*>(to) + object * block_stride, &objects[object].block, sizeof(ObjectBlock));
    }
}

} // namespace bench::level
