// A glTF model on the device, with the lamps and particles that go with it.
#pragma once

#include "gltf/model.hpp"

#include <clipwise/clipwise.hpp>

#include <array>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

namespace deferred {

struct Vertex {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec4 tangent;
    glm::vec4 color;
    glm::vec2 uv;
};

/// The constants of shaders/material.glsl.
struct Material {
    glm::vec4 base_color;
    glm::vec3 emissive;
    float metallic;
    float roughness;
    float normal_scale;
    float alpha_cutoff;
};

/// One mesh with one material, and so one indirect draw.
struct Batch {
    Material material;
    std::array<clipwise::TextureView, 4> maps; ///< Base colour, metal and roughness, normal, emissive.
    std::array<std::size_t, 4> samplers;       ///< Of those, in Scene::samplers.
    bool two_sided;
    std::uint32_t first_instance;
};

/// A ball of light or of mist.
struct Ball {
    glm::vec3 center;
    float radius;
    glm::vec4 color;
};

struct Scene {
    clipwise::Buffer vertices;
    clipwise::Buffer indices;
    clipwise::Buffer instances; ///< Model matrices, batch by batch.
    clipwise::Buffer meshes;    ///< For each batch, the Mesh of shaders/cull.comp.
    std::map<std::pair<const clipwise::tool::Image*, clipwise::Format>, clipwise::Texture> textures;
    clipwise::Texture white;                 ///< For the maps that a material lacks.
    std::vector<clipwise::Sampler> samplers; ///< The model's, then one for `white`.
    std::vector<Batch> batches;
    std::vector<Ball> lamps;     ///< One for each instance that glows all over.
    std::vector<Ball> particles; ///< Mist over the model's lowest point, and sparks around its lamps.
};

/// Takes the model's triangles, and leaves its points and lines.
Scene upload(clipwise::Device& device, const clipwise::gltf::Model& model);

} // namespace deferred
