// A turning cube with indices, a mipmapped texture, a depth buffer and 4x MSAA.
#include "cube.frag.hpp"
#include "cube.vert.hpp"

#include <clipwise/glfw.hpp>
#include <glm/gtc/matrix_transform.hpp>

namespace cw = clipwise;
using cw::glfw::or_exit;

struct Vertex {
    glm::vec3 position, normal;
    glm::vec2 uv;
};

// Tiles, with an orange one in the top-left corner: the first in memory.
cw::Result<cw::Texture> create_tiles(cw::Device& device) {
    constexpr std::uint32_t side = 256;
    constexpr std::uint32_t tile = 64;
    using Texel = std::array<std::uint8_t, 4>;
    std::vector<Texel> texels;
    for (std::uint32_t y = 0; y < side; ++y) {
        for (std::uint32_t x = 0; x < side; ++x) {
            const Texel plain = (x / tile + y / tile) % 2 == 0 ? Texel{240, 236, 225, 255} : Texel{30, 140, 170, 255};
            texels.push_back(x < tile && y < tile ? Texel{250, 120, 30, 255} : plain);
        }
    }
    return device.create_texture({.size = {side, side}, .levels = cw::remaining, .data = texels});
}

int main(int argc, char** argv) {
    const cw::SwapchainDesc targets{.depth_format = cw::Format::depth32_float, .samples = 4};
    const auto desc = cw::glfw::parse_arguments(
        argc, argv, {.title = "Cube", .device = {.allow_lower_tier = true}, .swapchain = targets});
    auto app = or_exit(cw::glfw::App::create(desc));
    cw::Device& device = app.device();

    std::vector<Vertex> corners;
    std::vector<std::uint16_t> triangles;
    for (const glm::vec3 normal : {glm::vec3(1, 0, 0), {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}) {
        const glm::vec3 up = normal.y == 0 ? glm::vec3(0, 1, 0) : glm::vec3(0, 0, -normal.y);
        for (const std::size_t corner : {0U, 1U, 2U, 0U, 2U, 3U}) {
            triangles.push_back(static_cast<std::uint16_t>(corners.size() + corner));
        }
        for (const glm::vec2 uv : {glm::vec2(0, 0), {0, 1}, {1, 1}, {1, 0}}) {
            corners.push_back({normal + glm::cross(up, normal) * (2 * uv.x - 1) + up * (1 - 2 * uv.y), normal, uv});
        }
    }
    const auto vertices = or_exit(device.create_buffer({.data = corners}));
    const auto indices = or_exit(device.create_buffer({.usage = cw::BufferUsage::index, .data = triangles}));
    const auto tiles = or_exit(create_tiles(device));
    const auto sampler = or_exit(device.create_sampler(cw::SamplerDesc::with(cw::Filter::linear)));
    using enum cw::VertexFormat;
    const auto pipeline = or_exit(device.create_pipeline({
        .vertex_shader = shaders::cube_vert,
        .fragment_shader = shaders::cube_frag,
        .streams = {{.attributes = {{float3}, {float3}, {float2}}}},
        .cull = cw::Cull::back,
        .depth = {.format = targets.depth_format},
        .samples = targets.samples,
    }));
    auto setup = device.record();
    setup.generate_mips(tiles);
    or_exit(device.submit(std::move(setup)));

    // Naming the world's handedness is all that it takes to get the same picture under every convention.
    const glm::mat4 view = device.convention().look_at(cw::Handedness::right, {0, 3, 5.5f}, {0, -0.15f, 0}, {0, 1, 0});
    while (const auto frame = or_exit(app.next_frame())) {
        const auto lens = or_exit(cw::Lens::perspective({.fov_y = 0.65, .aspect = frame->size.aspect(), .z_near = 1}));
        const glm::mat4 model = glm::rotate(glm::mat4(1), static_cast<float>(app.time() * 0.6 - 0.6), {0, 1, 0});
        auto commands = device.record();
        auto pass = commands.render_pass(frame->pass({0.01f, 0.013f, 0.025f}));
        pass.set_pipeline(pipeline);
        pass.set_vertices(0, vertices);
        pass.set_indices(indices, cw::IndexFormat::uint16);
        pass.bind(0, tiles, sampler);
        pass.set_constants(std::array{device.projection(lens) * view, model});
        pass.draw_indexed({.index_count = 36});
        pass.end();
        or_exit(device.submit(std::move(commands)));
        or_exit(app.present());
    }
    return 0;
}
