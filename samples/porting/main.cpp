// One scene, twice: from HLSL under the direct3d convention on the left, and from GLSL 3.30 under opengl on the right.
// The shaders are as they would be written for those APIs, and each half feeds them in that API's manner.
#include "lit.fs.hpp"
#include "lit.hlsl.PSMain.hpp"
#include "lit.hlsl.VSMain.hpp"
#include "lit.vs.hpp"
#include "solids.hpp"

#include <clipwise/glfw.hpp>

#include <algorithm>

namespace cw = clipwise;
using cw::glfw::or_exit;

namespace {

// Padded as a cbuffer wants it.
struct Light {
    glm::vec4 direction, color;
};

const std::array<Light, 2> lights{
    {{glm::vec4(solids::to_sun, 0), {0.95f, 0.88f, 0.76f, 0}}, {{0.8f, 0, 0.6f, 0}, {0.15f, 0.2f, 0.35f, 0}}}};
const glm::vec3 eye(1.5f, 11, 15);

// Chequers, whose first in memory is the darkest: it lies at uv (0,0) in both halves.
constexpr std::array<std::uint8_t, 16> texels{60,  255, 170, 255, 255, 170, 255, 170,
                                              170, 255, 170, 255, 255, 170, 255, 170};

cw::Device create_device(cw::DeviceDesc desc, cw::Convention convention) {
    desc.convention = convention;
    return or_exit(cw::Device::create(desc));
}

cw::Pipeline create_pipeline(cw::Device& device, cw::Shader vertex_shader, cw::Shader fragment_shader) {
    cw::PipelineDesc desc = solids::pipeline_desc();
    desc.vertex_shader = vertex_shader;
    desc.fragment_shader = fragment_shader;
    return or_exit(device.create_pipeline(desc));
}

// Half of the picture, drawn on a device of its own.
struct Half {
    Half(cw::Device own, cw::Shader vertex_shader, cw::Shader fragment_shader)
        : device(std::move(own)), pipeline(create_pipeline(device, vertex_shader, fragment_shader)) {}

    template <class Draw>
    std::vector<std::uint8_t> picture(cw::Size size, double time, const Draw& draw) {
        const auto lens = or_exit(cw::Lens::perspective({.fov_y = 0.65, .aspect = size.aspect(), .z_near = 5}));
        const glm::mat4 view = device.convention().look_at(cw::Handedness::right, eye, {0, 0, 0}, {0, 1, 0});
        auto commands = device.record();
        auto pass = commands.render_pass(or_exit(targets.next_frame(size)).pass(solids::night));
        pass.set_pipeline(pipeline);
        draw(*this, pass, device.projection(lens) * view, solids::still_life(time));
        pass.end();
        or_exit(device.submit(std::move(commands)));
        return or_exit(device.read(targets.picture()));
    }

    cw::Device device;
    cw::Pipeline pipeline;
    cw::Swapchain targets = or_exit(device.create_swapchain(solids::targets));
    solids::Meshes meshes = or_exit(solids::Meshes::create(device));
    cw::Texture pattern =
        or_exit(device.create_texture({.size = {4, 4}, .format = cw::Format::r8_unorm, .data = texels}));
    cw::Sampler sampler = or_exit(device.create_sampler(cw::SamplerDesc::with(cw::Filter::nearest)));
};

void draw_like_direct3d(const Half& half, cw::RenderPass& pass, const glm::mat4& view_projection,
                        const std::vector<solids::Solid>& scene) {
    struct PerFrame {
        glm::mat4 view_projection;
        glm::vec3 eye;
        float ambient;
        std::array<Light, 2> lights;
    };
    struct PerObject {
        glm::mat4 model;
        glm::vec3 color;
    };
    pass.bind_data(pass.slot("PerFrame"), PerFrame{view_projection, eye, 0.1f, lights});
    pass.bind(pass.slot("pattern"), half.pattern, half.sampler);
    const cw::Slot per_object = pass.slot("PerObject");
    for (const solids::Solid& solid : scene) {
        pass.bind_data(per_object, PerObject{solid.model, solid.color});
        half.meshes.draw(pass, solid.shape);
    }
}

void draw_like_opengl(const Half& half, cw::RenderPass& pass, const glm::mat4& view_projection,
                      const std::vector<solids::Solid>& scene) {
    pass.set_uniform("viewProjection", view_projection);
    pass.set_uniform("eye", eye);
    for (std::size_t i = 0; i < lights.size(); ++i) {
        const std::string light = "lights[" + std::to_string(i) + "]";
        pass.set_uniform(light + ".direction", glm::vec3(lights[i].direction));
        pass.set_uniform(light + ".color", glm::vec3(lights[i].color));
    }
    pass.bind(pass.slot("material.pattern"), half.pattern, half.sampler);
    const cw::Uniform model = or_exit(half.pipeline.uniform("model"));
    for (const solids::Solid& solid : scene) {
        pass.set_uniform(model, solid.model);
        pass.set_uniform("material.color", solid.color);
        half.meshes.draw(pass, solid.shape);
    }
}

} // namespace

int main(int argc, char** argv) {
    const auto desc = cw::glfw::parse_arguments(
        argc, argv, {.title = "HLSL, direct3d | GLSL 3.30, opengl", .device = {.allow_lower_tier = true}});
    auto app = or_exit(cw::glfw::App::create(desc));
    Half left(create_device(desc.device, cw::Convention::direct3d()), shaders::lit_hlsl_VSMain,
              shaders::lit_hlsl_PSMain);
    Half right(create_device(desc.device, cw::Convention::opengl()), shaders::lit_vs, shaders::lit_fs);

    while (const auto frame = or_exit(app.next_frame())) {
        // Two pixels or so of the cleared frame are left between the halves.
        const cw::Size size{std::max(frame->size.width / 2, 2U) - 1, frame->size.height};
        auto commands = app.device().record();
        commands.render_pass(frame->pass(solids::sky)).end();
        const cw::Texture& picture = app.swapchain().picture();
        commands.write(picture, left.picture(size, app.time(), draw_like_direct3d), {.width = size.width});
        commands.write(picture, right.picture(size, app.time(), draw_like_opengl),
                       {.x = frame->size.width - size.width});
        or_exit(app.device().submit(std::move(commands)));
        or_exit(app.present());
    }
    return 0;
}
