// Each pass reads what those before it wrote, and the library places the barriers between them.
#include "renderer.hpp"

#include "blur.frag.hpp"
#include "caster.frag.hpp"
#include "caster.vert.hpp"
#include "cull.comp.hpp"
#include "lamp.frag.hpp"
#include "lamp.vert.hpp"
#include "screen.vert.hpp"
#include "sprite.frag.hpp"
#include "sprite.vert.hpp"
#include "sun.frag.hpp"
#include "surface.frag.hpp"
#include "surface.vert.hpp"
#include "tone.frag.hpp"

#include <clipwise/glfw.hpp>

#include <algorithm>
#include <bit>
#include <string_view>

namespace cw = clipwise;
using cw::glfw::or_exit;

namespace deferred {

namespace {

constexpr cw::Format albedo_format = cw::Format::rgba8_srgb;
constexpr cw::Format float_format = cw::Format::rgba16_float;
constexpr cw::Format depth_format = cw::Format::depth32_float;
constexpr cw::TextureUsage drawn_and_sampled = cw::TextureUsage::target | cw::TextureUsage::sampled;

cw::DepthState read_only(cw::DepthTest test) {
    return {.format = depth_format, .test = test, .write = false};
}

} // namespace

Renderer::Renderer(cw::Device& device, const Scene& scene) : device_(device), scene_(scene) {
    using Usage = cw::BufferUsage;
    views_ = or_exit(device.create_buffer({.usage = Usage::uniform, .size = sizeof(Views), .name = "views"}));
    for (DrawList* list : {&seen_, &casting_}) {
        const std::uint64_t draws_size = scene.batches.size() * sizeof(cw::DrawIndexed);
        list->instances = or_exit(device.create_buffer({Usage::storage | Usage::vertex, scene.instances.size()}));
        list->draws = or_exit(device.create_buffer({Usage::storage | Usage::indirect, draws_size}));
    }
    cw::SamplerDesc filtering = cw::SamplerDesc::with(cw::Filter::linear);
    nearest_ = or_exit(device.create_sampler(cw::SamplerDesc::with(cw::Filter::nearest)));
    linear_ = or_exit(device.create_sampler(filtering));
    filtering.compare = cw::DepthTest::nearer_or_equal;
    comparing_ = or_exit(device.create_sampler(filtering));
    cascades_ = or_exit(device.create_texture({.size = {shadow_map_size, shadow_map_size},
                                               .format = depth_format,
                                               .usage = drawn_and_sampled,
                                               .kind = cw::TextureKind::array,
                                               .layers = cascade_count,
                                               .name = "cascades"}));

    using enum cw::VertexFormat;
    const std::vector<cw::VertexStream> meshes{
        {.attributes = {{float3}, {float3}, {float4}, {float4}, {float2}}},
        {.attributes = {{float4}, {float4}, {float4}, {float4}}, .rate = cw::VertexRate::per_instance}};
    const cw::VertexStream balls{.attributes = {{float4}, {float4}}, .rate = cw::VertexRate::per_instance};
    cull_ = or_exit(device.create_compute_pipeline({.shader = shaders::cull_comp}));
    casters_ = or_exit(device.create_pipeline({
        .vertex_shader = shaders::caster_vert,
        .fragment_shader = shaders::caster_frag,
        .streams = meshes,
        .color = {},
        .depth = {.format = depth_format, .bias = {.direction = cw::BiasDirection::away_from_viewer, .slope = 1.5f}},
        .layers = cascade_count,
    }));
    cw::PipelineDesc surfaces{
        .vertex_shader = shaders::surface_vert,
        .fragment_shader = shaders::surface_frag,
        .streams = meshes,
        .color = {{albedo_format}, {float_format}, {float_format}},
        .depth = {.format = depth_format},
    };
    two_sided_ = or_exit(device.create_pipeline(surfaces));
    surfaces.cull = cw::Cull::back;
    one_sided_ = or_exit(device.create_pipeline(surfaces));
    sun_ = or_exit(device.create_pipeline({
        .vertex_shader = shaders::screen_vert,
        .fragment_shader = shaders::sun_frag,
        .color = {{float_format, cw::Blend::additive()}},
        .depth = read_only(cw::DepthTest::always),
    }));
    // A lamp lights what lies before the back of its volume. That holds with the camera inside the volume too.
    lamps_ = or_exit(device.create_pipeline({
        .vertex_shader = shaders::lamp_vert,
        .fragment_shader = shaders::lamp_frag,
        .streams = {balls},
        .topology = cw::Topology::triangle_strip,
        .cull = cw::Cull::front,
        .color = {{float_format, cw::Blend::additive()}},
        .depth = read_only(cw::DepthTest::farther),
    }));
    particles_ = or_exit(device.create_pipeline({
        .vertex_shader = shaders::sprite_vert,
        .fragment_shader = shaders::sprite_frag,
        .streams = {balls},
        .topology = cw::Topology::triangle_strip,
        .color = {{float_format, cw::Blend::premultiplied()}},
        .depth = read_only(cw::DepthTest::nearer),
    }));
    blur_ = or_exit(device.create_pipeline({
        .vertex_shader = shaders::screen_vert,
        .fragment_shader = shaders::blur_frag,
        .color = {{float_format, cw::Blend::over()}},
    }));
    tone_ =
        or_exit(device.create_pipeline({.vertex_shader = shaders::screen_vert, .fragment_shader = shaders::tone_frag}));
}

cw::CommandList Renderer::record(const cw::Frame& frame, const Views& views) {
    if (bloom_.size() != frame.size) {
        resize(frame.size);
    }
    auto commands = device_.record();
    commands.write(views_, views);
    cull(commands);
    draw_shadows(commands);
    draw_surfaces(commands);
    light(commands);
    bloom(commands);
    tone_map(commands, frame);
    return commands;
}

void Renderer::resize(cw::Size size) {
    const auto target = [&](std::string_view name, cw::Size extent, cw::Format format, std::uint32_t levels = 1) {
        return or_exit(device_.create_texture(
            {.size = extent, .format = format, .usage = drawn_and_sampled, .levels = levels, .name = name}));
    };
    // Four surfaces are shaded for each pixel, which smooths the edges.
    const cw::Size doubled{2 * size.width, 2 * size.height};
    albedo_ = target("albedo and metal", doubled, albedo_format);
    normals_ = target("normals and roughness", doubled, float_format);
    depth_ = target("depth", doubled, depth_format);
    radiance_ = target("radiance", doubled, float_format);
    // The last level has 8 to 15 rows, so the bloom is about as wide in a picture of any size.
    bloom_ =
        target("bloom", size, float_format, static_cast<std::uint32_t>(std::bit_width(std::max(size.height / 8, 1U))));
}

void Renderer::cull(cw::CommandList& commands) const {
    auto pass = commands.compute_pass("culling");
    pass.set_pipeline(cull_);
    pass.bind(0, views_);
    pass.bind(1, scene_.meshes);
    pass.bind(2, scene_.instances);
    const auto fill = [&](const DrawList& list, std::uint32_t first_frustum, std::uint32_t last_frustum) {
        pass.bind(3, list.instances);
        pass.bind(4, list.draws);
        pass.set_constants(std::array{first_frustum, last_frustum});
        pass.dispatch({.x = static_cast<std::uint32_t>(scene_.batches.size())});
    };
    fill(seen_, 0, 0);
    fill(casting_, 1, cascade_count);
}

void Renderer::draw_shadows(cw::CommandList& commands) const {
    auto pass = commands.render_pass({.depth = {.target = cascades_}, .name = "shadows"});
    draw_batches(pass, casting_, casters_, casters_);
}

void Renderer::draw_surfaces(cw::CommandList& commands) const {
    auto pass = commands.render_pass({.color = {{.target = albedo_}, {.target = normals_}, {.target = radiance_}},
                                      .depth = {.target = depth_},
                                      .name = "G-buffer"});
    draw_batches(pass, seen_, one_sided_, two_sided_);
}

void Renderer::draw_batches(cw::RenderPass& pass, const DrawList& list, const cw::Pipeline& one_sided,
                            const cw::Pipeline& two_sided) const {
    pass.bind(0, views_);
    pass.set_vertices(0, scene_.vertices);
    pass.set_indices(scene_.indices, cw::IndexFormat::uint32);
    for (std::size_t i = 0; i < scene_.batches.size(); ++i) {
        const Batch& batch = scene_.batches[i];
        pass.set_pipeline(batch.two_sided ? two_sided : one_sided);
        pass.set_constants(batch.material);
        for (std::uint32_t map = 0; map < batch.maps.size(); ++map) {
            pass.bind(1 + map, batch.maps[map], scene_.samplers[batch.samplers[map]]);
        }
        // An offset serves every device, where a first instance in the arguments would not.
        pass.set_vertices(1, list.instances, batch.first_instance * sizeof(glm::mat4));
        pass.draw_indexed_indirect(list.draws, i * sizeof(cw::DrawIndexed));
    }
}

// All three draws both test against the depth and sample it.
void Renderer::light(cw::CommandList& commands) const {
    auto pass = commands.render_pass({.color = {{.target = radiance_, .load = cw::Load::keep}},
                                      .depth = {.target = depth_, .read_only = true},
                                      .name = "light"});
    pass.bind(0, views_);
    pass.bind(1, albedo_, nearest_);
    pass.bind(2, normals_, nearest_);
    pass.bind(3, depth_, nearest_);
    pass.bind(4, cascades_, comparing_);
    pass.set_pipeline(sun_);
    pass.draw({.vertex_count = 3});

    const auto draw_balls = [&](const cw::Pipeline& pipeline, std::uint32_t corners, const std::vector<Ball>& balls) {
        if (!balls.empty()) {
            pass.set_pipeline(pipeline);
            pass.set_vertex_data(0, balls);
            pass.draw({.vertex_count = corners, .instance_count = static_cast<std::uint32_t>(balls.size())});
        }
    };
    draw_balls(lamps_, 14, scene_.lamps);
    draw_balls(particles_, 4, scene_.particles);
}

// Blurs down the levels of one texture, then mixes each level into the one above.
void Renderer::bloom(cw::CommandList& commands) const {
    const auto blur = [&](const cw::TextureView& from, std::uint32_t to_level, cw::Load load, float opacity) {
        auto pass =
            commands.render_pass({.color = {{.target = bloom_.level(to_level), .load = load}}, .name = "bloom"});
        pass.set_pipeline(blur_);
        pass.bind(0, from, linear_);
        pass.set_constants(opacity);
        pass.draw({.vertex_count = 3});
    };
    blur(radiance_, 0, cw::Load::clear, 1);
    for (std::uint32_t level = 1; level < bloom_.levels(); ++level) {
        blur(bloom_.level(level - 1), level, cw::Load::clear, 1);
    }
    for (std::uint32_t level = bloom_.levels() - 1; level > 0; --level) {
        blur(bloom_.level(level), level - 1, cw::Load::keep, 0.7f);
    }
}

void Renderer::tone_map(cw::CommandList& commands, const cw::Frame& frame) const {
    auto pass = commands.render_pass(frame.pass());
    pass.set_pipeline(tone_);
    pass.bind(0, radiance_, nearest_);
    pass.bind(1, bloom_, nearest_);
    pass.draw({.vertex_count = 3});
}

} // namespace deferred
