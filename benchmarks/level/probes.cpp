#include "level/probes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace bench::level {
namespace {

constexpr float nothing = std::numeric_limits<float>::infinity();

struct Hit {
    float depth = nothing;
    const Object* object = nullptr;
    MeshVertex point{};
};

// Finds the nearest surface at a point of one camera's picture, which runs from 0 to 1.
class Camera {
public:
    Camera(const Level& level, glm::mat4 ObjectBlock::* to_clip) : level_(level) {
        for (const Object& object : level.objects) {
            Seen seen{&object, level.frame.to_shadow * (object.block.*to_clip)};
            for (int corner = 0; corner < 8; ++corner) {
                const glm::vec4 at =
                    seen.to_picture * glm::vec4((corner & 1) * 2 - 1, corner >> 2, (corner & 2) - 1, 1);
                seen.low = glm::min(seen.low, glm::vec2(at) / at.w);
                seen.high = glm::max(seen.high, glm::vec2(at) / at.w);
            }
            seen_.push_back(seen);
        }
    }

    [[nodiscard]] Hit nearest(glm::vec2 at) const {
        Hit hit;
        for (const Seen& seen : seen_) {
            if (at.x >= seen.low.x && at.x <= seen.high.x && at.y >= seen.low.y && at.y <= seen.high.y) {
                const Mesh& mesh = seen.object->mesh;
                for (std::uint32_t index = 0; index < mesh.index_count; index += 3) {
                    try_triangle(seen, mesh.first_index + index, at, hit);
                }
            }
        }
        return hit;
    }

private:
    struct Seen {
        const Object* object;
        glm::mat4 to_picture;
        glm::vec2 low{nothing};
        glm::vec2 high{-nothing};
    };

    void try_triangle(const Seen& seen, std::uint32_t first_index, glm::vec2 at, Hit& hit) const {
        const MeshVertex* vertices = level_.vertices.data() + seen.object->mesh.base_vertex;
        const MeshVertex& a = vertices[level_.indices[first_index]];
        const MeshVertex& b = vertices[level_.indices[first_index + 1]];
        const MeshVertex& c = vertices[level_.indices[first_index + 2]];
        const auto project = [&](const MeshVertex& vertex) { return seen.to_picture * glm::vec4(vertex.position, 1); };
        const glm::mat4x3 rows = glm::transpose(glm::mat3x4(project(a), project(b), project(c)));
        // The weights of the corners at which x / w and y / w are those asked for.
        glm::vec3 weights = glm::cross(rows[0] - at.x * rows[3], rows[1] - at.y * rows[3]);
        weights /= weights.x + weights.y + weights.z;
        const float depth = glm::dot(weights, rows[2]) / glm::dot(weights, rows[3]);
        if (weights.x >= 0 && weights.y >= 0 && weights.z >= 0 && depth < hit.depth) {
            hit = {depth,
                   seen.object,
                   {glm::mat3(a.position, b.position, c.position) * weights,
                    glm::mat3(a.normal, b.normal, c.normal) * weights, glm::mat3x2(a.uv, b.uv, c.uv) * weights}};
        }
    }

    const Level& level_;
    std::vector<Seen> seen_;
};

float sunlight(const Camera& sun, glm::vec3 in_map) {
    const glm::vec2 texel = glm::vec2(in_map) * float{shadow_side} - 0.5f;
    const auto lit = [&](float right, float down) {
        const glm::vec2 centre = (glm::floor(texel) + glm::vec2(right, down) + 0.5f) / float{shadow_side};
        return in_map.z - 0.002f <= sun.nearest(centre).depth ? 1.0f : 0.0f;
    };
    const glm::vec2 part = glm::fract(texel);
    return glm::mix(glm::mix(lit(0, 0), lit(1, 0), part.x), glm::mix(lit(0, 1), lit(1, 1), part.x), part.y);
}

// As lit.vert and lit.frag.
glm::vec3 radiance(const Level& level, const Camera& sun, const Hit& hit) {
    if (hit.object == nullptr) {
        return {sky[0], sky[1], sky[2]};
    }
    const ObjectBlock& object = hit.object->block;
    const MaterialBlock& material = level.materials[hit.object->material].block;
    const glm::vec4 position(hit.point.position, 1);
    const glm::mat3 axes(object.to_world);
    const glm::vec3 scales(glm::dot(axes[0], axes[0]), glm::dot(axes[1], axes[1]), glm::dot(axes[2], axes[2]));
    const glm::vec3 normal = glm::normalize(axes * (hit.point.normal / scales));
    const glm::vec3 to_sun(level.frame.to_sun);
    const glm::vec3 to_eye = glm::normalize(glm::vec3(level.frame.eye - object.to_world * position));
    const float shine = std::pow(std::max(glm::dot(normal, glm::normalize(to_sun + to_eye)), 0.0f), 24.0f);
    const float light = 2.5f * std::max(glm::dot(normal, to_sun), 0.0f) *
                        sunlight(sun, glm::vec3(level.frame.to_shadow * object.to_sun_clip * position));
    return material.tint * pattern(hit.object->material, hit.point.uv) * (0.2f + light) +
           material.gloss * shine * light;
}

} // namespace

std::size_t count_wrong_probes(const Level& level, const Pixels& picture) {
    constexpr std::uint32_t step = picture_side / probes_across;
    constexpr float tolerance = 4;
    const Camera eye(level, &ObjectBlock::to_clip);
    const Camera sun(level, &ObjectBlock::to_sun_clip);
    std::size_t wrong = 0;
    for (std::uint32_t y = step / 2; y < picture_side; y += step) {
        for (std::uint32_t x = step / 2; x < picture_side; x += step) {
            const glm::vec2 at = (glm::vec2(glm::uvec2(x, y)) + 0.5f) / float{picture_side};
            // As post.frag.
            const glm::vec3 color = radiance(level, sun, eye.nearest(at)) * (1 - glm::dot(at - 0.5f, at - 0.5f));
            const glm::vec3 expected = 255.0f * glm::sqrt(color / (1.0f + color));
            const Rgba found = picture.at(std::size_t{y} * picture_side + x);
            const glm::vec3 error = glm::abs(glm::vec3(found[0], found[1], found[2]) - expected);
            wrong += std::max({error.x, error.y, error.z}) > tolerance ? 1U : 0U;
        }
    }
    return wrong;
}

} // namespace bench::level
