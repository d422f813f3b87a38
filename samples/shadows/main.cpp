// Shadow mapping. The bias, the comparison and the lookup matrix are the three things that usually break when the
// convention changes; here none of them mentions it.
#include "shadowed.frag.hpp"
#include "solids.hpp"

#include <clipwise/glfw.hpp>

namespace cw = clipwise;
using cw::glfw::or_exit;

int main(int argc, char** argv) {
    const auto desc = cw::glfw::parse_arguments(
        argc, argv, {.title = "Shadows", .device = {.allow_lower_tier = true}, .swapchain = solids::targets});
    auto app = or_exit(cw::glfw::App::create(desc));
    cw::Device& device = app.device();
    const cw::Convention convention = device.convention();
    const auto meshes = or_exit(solids::Meshes::create(device));

    const auto shadow_map = or_exit(device.create_texture({
        .size = {1024, 1024},
        .format = cw::Format::depth32_float,
        .usage = cw::TextureUsage::target | cw::TextureUsage::sampled,
    }));
    cw::SamplerDesc comparing = cw::SamplerDesc::with(cw::Filter::linear);
    comparing.compare = cw::DepthTest::nearer_or_equal;
    const auto sampler = or_exit(device.create_sampler(comparing));

    cw::PipelineDesc depth_only = solids::pipeline_desc();
    depth_only.fragment_shader = {};
    depth_only.color = {};
    depth_only.samples = 1;
    depth_only.depth.bias = {.direction = cw::BiasDirection::away_from_viewer, .slope = 2};
    const auto cast = or_exit(device.create_pipeline(depth_only));

    cw::PipelineDesc shadowed = solids::pipeline_desc();
    shadowed.fragment_shader = shaders::shadowed_frag;
    const auto receive = or_exit(device.create_pipeline(shadowed));

    const auto sun_lens = or_exit(cw::Lens::orthographic_size({.width = 12, .height = 12, .z_near = -7, .z_far = 7}));
    const glm::mat4 sun =
        device.projection(sun_lens) * convention.look_at(cw::Handedness::right, {0, 0, 0}, -solids::to_sun, {0, 1, 0});
    const glm::mat4 view = convention.look_at(cw::Handedness::right, {4, 6.5f, 10}, {0, 0.1f, 0}, {0, 1, 0});

    while (const auto frame = or_exit(app.next_frame())) {
        const auto lens = or_exit(cw::Lens::perspective({.fov_y = 0.6, .aspect = frame->size.aspect(), .z_near = 4}));
        const auto scene = solids::still_life(app.time());
        auto commands = device.record();
        {
            auto pass = commands.render_pass({.depth = {.target = shadow_map}, .name = "from the sun"});
            pass.set_pipeline(cast);
            pass.bind_data(0, sun);
            meshes.draw(pass, scene);
        }
        {
            auto pass = commands.render_pass(frame->pass(solids::night));
            pass.set_pipeline(receive);
            pass.bind_data(0, device.projection(lens) * view);
            pass.bind_data(1, cw::shadow_matrix(convention, sun));
            pass.bind(2, shadow_map, sampler);
            meshes.draw(pass, scene);
        }
        or_exit(device.submit(std::move(commands)));
        or_exit(app.present());
    }
    return 0;
}
