#include "scene.hpp"

#include "views.hpp"

#include <clipwise/glfw.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <utility>

namespace cw = clipwise;
using cw::glfw::or_exit;
using cw::gltf::Map;

namespace deferred {

namespace {

constexpr std::array used_maps{Map::base_color, Map::metallic_roughness, Map::normal, Map::emissive};

struct Mesh {
    glm::vec3 center;
    float radius;
    cw::DrawIndexed all_instances;
    std::array<std::uint32_t, 3> padding{};
};

// All maps share the coordinates of the first.
void add_vertices(std::vector<Vertex>& vertices, const cw::gltf::Primitive& from, const cw::gltf::Material& material) {
    const auto first = std::ranges::find_if(used_maps, [&](Map map) { return from.uses(map); });
    for (std::size_t i = 0; i < from.positions.size(); ++i) {
        glm::vec2 uv(0);
        if (first != used_maps.end()) {
            const auto map = static_cast<std::size_t>(*first);
            uv = material.maps[map]->transform * glm::vec3(from.uvs[from.uv_of_map[map]][i], 1);
        }
        vertices.push_back({from.positions[i], from.normals.empty() ? glm::vec3(0, 1, 0) : from.normals[i],
                            from.tangents.empty() ? glm::vec4(0) : from.tangents[i],
                            from.colors.empty() ? glm::vec4(1) : from.colors[i], uv});
    }
}

const cw::Texture& texture_of(Scene& scene, cw::Device& device, const cw::tool::Image& image, Map map) {
    const bool color = map == Map::base_color || map == Map::emissive;
    const cw::Format format = color ? cw::Format::rgba8_srgb : cw::Format::rgba8_unorm;
    const auto [place, is_new] = scene.textures.try_emplace({&image, format});
    if (is_new) {
        place->second = or_exit(device.create_texture(
            {.size = image.size, .format = format, .levels = cw::remaining, .data = image.pixels}));
        auto commands = device.record();
        commands.generate_mips(place->second);
        or_exit(device.submit(std::move(commands)));
    }
    return place->second;
}

Batch batch_of(Scene& scene, cw::Device& device, const cw::gltf::Model& model, const cw::gltf::Primitive& primitive) {
    const cw::gltf::Material& from = model.materials[primitive.material];
    // A G-buffer holds one surface a pixel, so blending becomes a mask.
    const float cutoff = from.alpha_mode == cw::gltf::AlphaMode::opaque ? 0 : from.alpha_cutoff;
    Batch batch{};
    batch.material = {from.base_color, from.emissive, from.metallic, from.roughness, from.normal_scale, cutoff};
    batch.two_sided = from.double_sided;
    for (std::size_t i = 0; i < used_maps.size(); ++i) {
        const auto& map = from.maps[static_cast<std::size_t>(used_maps[i])];
        const bool used = map && primitive.uses(used_maps[i]);
        batch.maps[i] = used ? texture_of(scene, device, model.images[map->image], used_maps[i]) : scene.white;
        batch.samplers[i] = used ? map->sampler : scene.samplers.size() - 1;
    }
    return batch;
}

// A lamp shines as a ball of its instance's size would.
Ball lamp_of(const cw::gltf::Bounds& box, const glm::dmat4& to_world, glm::vec3 emissive, double model_size) {
    const double radius = glm::length(glm::dmat3(to_world) * (box.high - box.low)) / 2;
    const glm::vec3 intensity = emissive * static_cast<float>(radius * radius);
    const double reach = std::min(4.0 * std::sqrt(glm::length(intensity)), model_size / 8);
    return {to_world * glm::dvec4(box.center(), 1), static_cast<float>(reach), {intensity, radius}};
}

void add_particles(Scene& scene, const cw::gltf::Model& model) {
    std::minstd_rand engine; // Its sequence is standard, unlike those of the distributions.
    const auto uniform = [&] { return static_cast<float>(engine() % 65536) / 65536; };
    const auto size = static_cast<float>(size_of(model));
    for (int i = 0; i < 400; ++i) {
        glm::vec3 center = glm::mix(model.bounds.low, model.bounds.high, glm::dvec3{uniform(), 0, uniform()});
        center.y += size / 200;
        scene.particles.push_back({center, size * (0.02f + 0.03f * uniform()), glm::vec4(0.3f, 0.26f, 0.4f, 1) * 0.1f});
    }
    for (const Ball& lamp : scene.lamps) {
        for (int i = 0; i < 4; ++i) {
            const glm::vec3 offset{uniform() - 0.5f, 0.5f * uniform() - 0.15f, uniform() - 0.5f};
            scene.particles.push_back({lamp.center + offset * lamp.radius, size / 6000, {14, 7, 1.2f, 0}});
        }
    }
}

} // namespace

Scene upload(cw::Device& device, const cw::gltf::Model& model) {
    std::map<std::uint32_t, std::vector<glm::dmat4>> places;
    for (const cw::gltf::Instance& instance : model.instances) {
        if (model.primitives[instance.primitive].topology == cw::Topology::triangles) {
            places[instance.primitive].push_back(instance.to_world);
        }
    }
    if (places.empty()) {
        cw::glfw::exit_with({cw::ErrorCode::invalid_argument, "the model has no triangles"});
    }

    Scene scene;
    for (const cw::SamplerDesc& sampler : model.samplers) {
        scene.samplers.push_back(or_exit(device.create_sampler(sampler)));
    }
    scene.samplers.push_back(or_exit(device.create_sampler()));
    scene.white = or_exit(device.create_texture({.size = {1, 1}, .data = 0xFFFFFFFFU, .name = "white"}));

    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
    std::vector<glm::mat4> instances;
    std::vector<Mesh> meshes;
    const auto count = [](const auto& list) { return static_cast<std::uint32_t>(list.size()); };
    for (const auto& [index, matrices] : places) {
        const cw::gltf::Primitive& primitive = model.primitives[index];
        const cw::gltf::Material& material = model.materials[primitive.material];
        const cw::gltf::Bounds& box = primitive.bounds;
        Batch& batch = scene.batches.emplace_back(batch_of(scene, device, model, primitive));
        batch.first_instance = count(instances);
        meshes.push_back({box.center(),
                          static_cast<float>(glm::distance(box.low, box.high) / 2),
                          {count(primitive.indices), count(matrices), count(indices),
                           static_cast<std::int32_t>(vertices.size()), batch.first_instance}});
        add_vertices(vertices, primitive, material);
        indices.insert(indices.end(), primitive.indices.begin(), primitive.indices.end());
        for (const glm::dmat4& to_world : matrices) {
            instances.emplace_back(to_world);
            batch.two_sided |= glm::determinant(to_world) < 0; // A mirror turns the winding over.
            if (material.emissive != glm::vec3(0) && !primitive.uses(Map::emissive)) {
                scene.lamps.push_back(lamp_of(box, to_world, material.emissive, size_of(model)));
            }
        }
    }
    add_particles(scene, model);

    using Usage = cw::BufferUsage;
    scene.vertices = or_exit(device.create_buffer({.usage = Usage::vertex, .data = vertices, .name = "vertices"}));
    scene.indices = or_exit(device.create_buffer({.usage = Usage::index, .data = indices, .name = "indices"}));
    scene.instances = or_exit(device.create_buffer({.usage = Usage::storage, .data = instances, .name = "instances"}));
    scene.meshes = or_exit(device.create_buffer({.usage = Usage::storage, .data = meshes, .name = "meshes"}));
    return scene;
}

} // namespace deferred
