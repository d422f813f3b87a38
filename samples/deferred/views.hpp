// What the camera and the sun see in one frame.
#pragma once

#include "gltf/model.hpp"

#include <clipwise/camera.hpp>
#include <glm/geometric.hpp>

#include <array>
#include <cstdint>

namespace deferred {

inline constexpr std::uint32_t cascade_count = 3;
inline constexpr std::uint32_t shadow_map_size = 2048;

/// The block of shaders/views.glsl. The world is glTF's, right-handed with y up, under every convention.
struct Views {
    glm::mat4 to_clip;
    glm::mat4 from_clip;
    glm::mat4 pose; ///< The camera's right, up, back and position.
    std::array<glm::mat4, cascade_count> to_cascade;
    std::array<glm::mat4, cascade_count> to_shadow_map;
    std::array<clipwise::Frustum<>, 1 + cascade_count> frusta; ///< The camera's, then the cascades'.
    glm::vec4 texel_widths;                                    ///< Of each cascade, in the world.
    glm::vec3 to_sun;
    float time;
    float model_size;
};

/// Sways the model's first camera, or circles a model that has none.
Views views_of(const clipwise::gltf::Model& model, clipwise::Convention convention, double aspect, double time);

/// The diagonal of a model's box. Haze, mist and the reach of lamps scale with it, so a model may have any unit.
inline double size_of(const clipwise::gltf::Model& model) {
    return glm::distance(model.bounds.low, model.bounds.high);
}

} // namespace deferred
