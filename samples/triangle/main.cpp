// One triangle, in a window or a PNG, on any backend under any convention. Run it with --help.
#include "triangle.frag.hpp"
#include "triangle.vert.hpp"

#include <clipwise/glfw.hpp>

namespace cw = clipwise;
using cw::glfw::or_exit; // Gives a result's value, or prints its error and exits.

struct Vertex {
    float x, y, red, green, blue;
};
constexpr Vertex corners[] = {{0, 0.75f, 1, 0, 0}, {-0.85f, -0.75f, 0, 1, 0}, {0.85f, -0.75f, 0, 0, 1}};

int main(int argc, char** argv) {
    const auto desc =
        cw::glfw::parse_arguments(argc, argv, {.title = "Triangle", .device = {.allow_lower_tier = true}});
    auto app = or_exit(cw::glfw::App::create(desc));
    cw::Device& device = app.device();
    const auto vertices = or_exit(device.create_buffer({.data = corners}));
    const auto pipeline = or_exit(device.create_pipeline({
        .vertex_shader = shaders::triangle_vert,
        .fragment_shader = shaders::triangle_frag,
        .streams = {{.attributes = {{cw::VertexFormat::float2}, {cw::VertexFormat::float3}}}},
        .cull = cw::Cull::back,
    }));

    while (const auto frame = or_exit(app.next_frame())) {
        const auto lens = cw::Lens::orthographic_size({2 * frame->size.aspect(), 2, -1, 1});
        auto commands = device.record();
        auto pass = commands.render_pass(frame->pass({0.01f, 0.013f, 0.025f}));
        pass.set_pipeline(pipeline);
        pass.set_vertices(0, vertices);
        pass.set_constants(device.projection(or_exit(lens)));
        pass.draw({.vertex_count = 3});
        pass.end();
        or_exit(device.submit(std::move(commands)));
        or_exit(app.present());
    }
    return 0;
}
