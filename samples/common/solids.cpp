#include "solids.hpp"

#include "solid.frag.hpp"
#include "solid.vert.hpp"

#include <numbers>

namespace cw = clipwise;

namespace solids {
namespace {

constexpr float pi = std::numbers::pi_v<float>;

struct Vertex {
    glm::vec3 position, normal;
    glm::vec2 uv;
};

struct Constants {
    glm::mat4 model;
    glm::vec4 color;
};

struct Geometry {
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;

    // A grid over `surface`, which gives a vertex for a uv. From outside, u runs right and v down.
    template <class Surface>
    void add(std::uint32_t columns, std::uint32_t rows, Surface surface) {
        for (std::uint32_t row = 0; row <= rows; ++row) {
            for (std::uint32_t column = 0; column <= columns; ++column) {
                const auto here = static_cast<std::uint32_t>(vertices.size());
                const std::uint32_t below = here + columns + 1;
                vertices.push_back(surface(glm::vec2(column, row) / glm::vec2(columns, rows)));
                if (row < rows && column < columns) {
                    indices.insert(indices.end(), {here, below, below + 1, here, below + 1, here + 1});
                }
            }
        }
    }
};

void add_box(Geometry& geometry) {
    for (const glm::vec3 normal : {glm::vec3(1, 0, 0), {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}) {
        const glm::vec3 up = normal.y == 0 ? glm::vec3(0, 1, 0) : glm::vec3(0, 0, -normal.y);
        geometry.add(1, 1, [&](glm::vec2 uv) {
            return Vertex{normal + glm::cross(up, normal) * (2 * uv.x - 1) + up * (1 - 2 * uv.y), normal, uv};
        });
    }
}

void add_ball(Geometry& geometry) {
    geometry.add(40, 20, [](glm::vec2 uv) {
        const float radius = std::sin(pi * uv.y);
        const glm::vec3 normal(radius * std::sin(2 * pi * uv.x), std::cos(pi * uv.y), radius * std::cos(2 * pi * uv.x));
        return Vertex{normal, normal, uv};
    });
}

void add_ring(Geometry& geometry) {
    geometry.add(56, 20, [](glm::vec2 uv) {
        const glm::vec3 outward(std::sin(2 * pi * uv.x), std::cos(2 * pi * uv.x), 0);
        const glm::vec3 normal = outward * std::cos(2 * pi * uv.y) + glm::vec3(0, 0, std::sin(2 * pi * uv.y));
        return Vertex{outward * 0.76f + normal * 0.24f, normal, uv};
    });
}

} // namespace

glm::mat4 place(glm::vec3 position, glm::vec3 scale, float turn) {
    return glm::scale(glm::rotate(glm::translate(glm::mat4(1), position), turn, {0, 1, 0}), scale);
}

std::vector<Solid> still_life(double time) {
    const auto seconds = static_cast<float>(time);
    return {
        {Shape::box, place({0, -0.15f, 0}, {4, 0.15f, 4}), {0.72f, 0.7f, 0.65f}},
        {Shape::ring, place({-1.5f, 1.5f, 0.3f}, glm::vec3(1.4f), seconds * 0.7f - 0.2f), {0.95f, 0.22f, 0.02f}},
        {Shape::ball, place({1.5f, 1.1f + 0.3f * std::sin(seconds * 2), 2}, glm::vec3(0.75f)), {0.02f, 0.25f, 0.85f}},
        {Shape::box, place({1.3f, 0.8f, -1.5f}, glm::vec3(0.8f), 0.3f), {0.03f, 0.5f, 0.2f}},
        {Shape::box, place({1.3f, 2.1f, -1.5f}, glm::vec3(0.5f), 0.9f), {0.9f, 0.65f, 0.04f}},
        {Shape::box, place({-2.6f, 0.35f, 2.8f}, glm::vec3(0.35f), 0.6f), {0.4f, 0.08f, 0.6f}},
    };
}

cw::PipelineDesc pipeline_desc() {
    using enum cw::VertexFormat;
    return {.vertex_shader = shaders::solid_vert,
            .fragment_shader = shaders::solid_frag,
            .streams = {{.attributes = {{float3}, {float3}, {float2}}}},
            .cull = cw::Cull::back,
            .depth = {.format = targets.depth_format},
            .samples = targets.samples};
}

cw::Result<Meshes> Meshes::create(cw::Device& device) {
    Meshes meshes;
    Geometry geometry;
    auto range = meshes.ranges_.begin();
    for (const auto add : {add_box, add_ball, add_ring}) {
        const auto first = static_cast<std::uint32_t>(geometry.indices.size());
        add(geometry);
        *range++ = {.index_count = static_cast<std::uint32_t>(geometry.indices.size()) - first, .first_index = first};
    }
    auto vertices = device.create_buffer({.data = geometry.vertices, .name = "solids"});
    auto indices = device.create_buffer({.usage = cw::BufferUsage::index, .data = geometry.indices, .name = "solids"});
    if (!vertices || !indices) {
        return cw::fail(!vertices ? vertices.error() : indices.error());
    }
    meshes.vertices_ = std::move(*vertices);
    meshes.indices_ = std::move(*indices);
    return meshes;
}

void Meshes::draw(cw::RenderPass& pass, std::span<const Solid> solids) const {
    pass.set_vertices(0, vertices_);
    pass.set_indices(indices_, cw::IndexFormat::uint32);
    for (const Solid& solid : solids) {
        pass.set_constants(Constants{solid.model, glm::vec4(solid.color, 1)});
        pass.draw_indexed(ranges_.at(static_cast<std::size_t>(solid.shape)));
    }
}

void Meshes::draw(cw::RenderPass& pass, Shape shape) const {
    pass.set_vertices(0, vertices_);
    pass.set_indices(indices_, cw::IndexFormat::uint32);
    pass.draw_indexed(ranges_.at(static_cast<std::size_t>(shape)));
}

} // namespace solids
