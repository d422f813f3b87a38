#include "scene.hpp"

#include <numeric>
#include <utility>

namespace bench {
namespace {

// Never black, which is the clear colour, and red is never blue, so that swapping them shows.
Rgba color_of(std::size_t seed) {
    const auto channel = [](std::size_t value) { return static_cast<std::uint8_t>(value % 256); };
    return {channel(128 + seed % 127), channel(seed * 37 + seed / 256), channel(seed * 11 % 128), 255};
}

std::size_t pixel_of(std::size_t draw) {
    return draw * 5 % (std::size_t{target_side} * target_side);
}

// From a space where the pixel is the unit square, y running down.
Matrix transform_to(std::size_t pixel, float up_sign) {
    constexpr float step = 2.0f / target_side;
    const std::size_t row = pixel / target_side;
    const float left = static_cast<float>(pixel % target_side) * step - 1;
    const float top = 1 - static_cast<float>(row) * step;
    return {step, 0, 0, 0, 0, -step * up_sign, 0, 0, 0, 0, 1, 0, left, top * up_sign, 0, 1};
}

Material make_material(Shading shading, std::size_t first_color) {
    Material material{shading, {}};
    for (std::size_t mesh = 0; mesh < mesh_count; ++mesh) {
        const Rgba color = color_of(first_color + mesh);
        material.vertices.push_back({{0.0f, 0.0f, 0.5f}, color});
        material.vertices.push_back({{0.5f, 1.0f, 0.5f}, color});
        material.vertices.push_back({{1.0f, 0.0f, 0.5f}, color});
    }
    return material;
}

Rgba color_drawn(const Scene& scene, std::size_t draw) {
    if (scene.workload == Workload::unmergeable) {
        return scene.textures[texture_of(draw)].front();
    }
    const Material& material = scene.materials[scene.workload == Workload::switching ? material_of(draw) : 0];
    Rgba color = material.vertices[scene.workload == Workload::many_meshes ? first_index_of(draw) : 0].color;
    if (material.shading == Shading::swapped) {
        std::swap(color[0], color[2]);
    }
    return color;
}

} // namespace

std::string_view name(Workload workload) {
    constexpr std::array<std::string_view, all_workloads.size()> names = {
        "same-mesh", "switching", "many-meshes", "unmergeable", "upload", "readback", "scene"};
    return names.at(static_cast<std::size_t>(workload));
}

Scene::Scene(Workload kind, std::uint32_t draws, clipwise::Convention convention)
    : workload(kind), side(draws_dots(kind) ? target_side : image_side) {
    if (kind == Workload::scene) {
        side = level::picture_side;
        level.emplace(draws, convention);
        return;
    }
    if (!draws_dots(kind)) {
        image.resize(std::size_t{side} * side);
        for (std::size_t texel = 0; texel < image.size(); ++texel) {
            image[texel] = color_of(texel);
        }
        return;
    }
    transforms.reserve(draws);
    for (std::size_t draw = 0; draw < draws; ++draw) {
        transforms.push_back(transform_to(pixel_of(draw), convention.up_sign()));
    }
    indices.resize(std::size_t{mesh_count} * 3);
    std::iota(indices.begin(), indices.end(), std::uint16_t{0});
    materials.push_back(make_material(kind == Workload::unmergeable ? Shading::textured : Shading::plain, 0));
    if (kind == Workload::switching) {
        materials.push_back(make_material(Shading::swapped, mesh_count));
    }
    if (kind == Workload::unmergeable) {
        for (std::size_t texture = 0; texture < texture_count; ++texture) {
            textures.emplace_back(std::size_t{texture_side} * texture_side, color_of(1000 + texture));
        }
    }
}

Pixels Scene::expected_picture() const {
    if (!draws_dots(workload)) {
        return image;
    }
    Pixels picture(std::size_t{side} * side, Rgba{0, 0, 0, 255});
    for (std::size_t draw = 0; draw < transforms.size(); ++draw) {
        picture[pixel_of(draw)] = color_drawn(*this, draw);
    }
    return picture;
}

} // namespace bench
