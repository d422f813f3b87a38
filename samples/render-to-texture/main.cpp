// Draws a scene into a texture, with MSAA and mipmaps, and shows it on the faces of a cube.
#include "screen.frag.hpp"
#include "solids.hpp"

#include <clipwise/glfw.hpp>

namespace cw = clipwise;
using cw::glfw::or_exit;

int main(int argc, char** argv) {
    const auto desc = cw::glfw::parse_arguments(
        argc, argv, {.title = "Render to texture", .device = {.allow_lower_tier = true}, .swapchain = solids::targets});
    auto app = or_exit(cw::glfw::App::create(desc));
    cw::Device& device = app.device();
    const auto meshes = or_exit(solids::Meshes::create(device));

    constexpr cw::Size size{384, 384};
    const auto create_multisampled = [&](cw::Format format) {
        return or_exit(device.create_texture(
            {.size = size, .format = format, .usage = cw::TextureUsage::target, .samples = solids::targets.samples}));
    };
    const auto color = create_multisampled(solids::targets.format);
    const auto depth = create_multisampled(solids::targets.depth_format);
    const auto picture = or_exit(device.create_texture(
        {.size = size, .usage = cw::TextureUsage::target | cw::TextureUsage::sampled, .levels = cw::remaining}));
    const auto sampler = or_exit(device.create_sampler(cw::SamplerDesc::with(cw::Filter::linear)));

    cw::PipelineDesc pipeline = solids::pipeline_desc();
    const auto lit = or_exit(device.create_pipeline(pipeline));
    pipeline.fragment_shader = shaders::screen_frag;
    const auto screen = or_exit(device.create_pipeline(pipeline));

    const auto camera = [&](glm::vec3 eye, glm::vec3 target, float aspect) {
        const auto lens = or_exit(cw::Lens::perspective({.fov_y = 0.6, .aspect = aspect, .z_near = 2}));
        return device.projection(lens) * device.convention().look_at(cw::Handedness::right, eye, target, {0, 1, 0});
    };

    while (const auto frame = or_exit(app.next_frame())) {
        auto commands = device.record();
        {
            auto pass = commands.render_pass({
                .color = {{.target = color, .clear = solids::sky, .resolve = picture.level(0)}},
                .depth = {.target = depth},
            });
            pass.set_pipeline(lit);
            pass.bind_data(0, camera({1, 4, 10.5f}, {-0.3f, 1, 0}, size.aspect()));
            meshes.draw(pass, solids::still_life(app.time()));
        }
        commands.generate_mips(picture);
        {
            const auto turn = static_cast<float>(app.time() * 0.3 - 0.5);
            auto pass = commands.render_pass(frame->pass(solids::night));
            pass.set_pipeline(screen);
            pass.bind_data(0, camera({0, 2.4f, 5.6f}, {0, -0.15f, 0}, frame->size.aspect()));
            pass.bind(1, picture, sampler);
            meshes.draw(pass, std::array{solids::Solid{.model = solids::place({0, 0, 0}, glm::vec3(1), turn)}});
        }
        or_exit(device.submit(std::move(commands)));
        or_exit(app.present());
    }
    return 0;
}
