// The frame loop as a callback, which a browser can run without JSPI. It also outlives the loss of its device.
#include "triangle.frag.hpp"
#include "triangle.vert.hpp"

#include <clipwise/glfw.hpp>
#include <glm/gtc/matrix_transform.hpp>

namespace cw = clipwise;
using cw::glfw::or_exit;

namespace {

struct Vertex {
    float x, y, red, green, blue;
};
constexpr Vertex corners[] = {{0, 0.8f, 1, 1, 0}, {-0.7f, -0.4f, 0, 1, 1}, {0.7f, -0.4f, 1, 0, 1}};

// All that lives on the device, and so is made again after a loss.
class Scene {
public:
    explicit Scene(cw::Device& device)
        : vertices_(or_exit(device.create_buffer({.data = corners}))),
          pipeline_(or_exit(device.create_pipeline({
              .vertex_shader = shaders::triangle_vert,
              .fragment_shader = shaders::triangle_frag,
              .streams = {{.attributes = {{cw::VertexFormat::float2}, {cw::VertexFormat::float3}}}},
          }))) {}

    cw::Result<void> draw(cw::glfw::App& app, const cw::Frame& frame) const {
        cw::Device& device = app.device();
        const auto lens = or_exit(cw::Lens::orthographic_size({2 * frame.size.aspect(), 2, -1, 1}));
        auto commands = device.record();
        auto pass = commands.render_pass(frame.pass({0.01f, 0.013f, 0.025f}));
        pass.set_pipeline(pipeline_);
        pass.set_vertices(0, vertices_);
        pass.set_constants(glm::rotate(device.projection(lens), static_cast<float>(app.time()), {0, 0, 1}));
        pass.draw({.vertex_count = 3});
        pass.end();
        return device.submit(std::move(commands)).and_then([&](const cw::Submission&) { return app.present(); });
    }

private:
    cw::Buffer vertices_;
    cw::Pipeline pipeline_;
};

} // namespace

int main(int argc, char** argv) {
    const auto desc =
        cw::glfw::parse_arguments(argc, argv, {.title = "Callback loop", .device = {.allow_lower_tier = true}});
    auto created = or_exit(cw::glfw::App::create(desc));
    Scene first(created.device());

    // In a browser main ends before the first frame, so the function owns the scene.
    cw::glfw::App::run(
        std::move(created), [scene = std::move(first)](cw::glfw::App& app, const cw::Result<cw::Frame>& next) mutable {
            const auto drawn = next.and_then([&](const cw::Frame& frame) { return scene.draw(app, frame); });
            if (!drawn && drawn.error().code == cw::ErrorCode::device_lost) {
                or_exit(app.restart(app.device().backend(), app.device().convention()));
                scene = Scene(app.device());
            } else {
                or_exit(drawn);
            }
        });
    return 0;
}
