#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::fragment_hazards {

// Even a software driver fetches vertices while earlier fragments still wait, so a missing barrier shows here.
void run(Stage& stage) {
    const Pipeline store = screen_pipeline(stage, R"(
        layout(binding = 0) writeonly buffer Places { vec2 places[8]; };
        void main() {
            if (pixel.y == 0) {
                places[pixel.x] = (vec2(pixel.x, 7 - pixel.x) + 0.5) / 8;
            }
            result = vec4(0, 0, 1, 1);
        })");
    const Pipeline plot = stage.pipeline(
        R"(
        layout(location = 0) in vec2 place;
        layout(location = 0) out vec4 tint;
        void main() {
            tint = vec4(0, 1, 0, 1);
            gl_Position = cw_clip_position(place, 0.5);
        })",
        tint_fragment, {.streams = {{.attributes = {{VertexFormat::float2}}}}, .topology = Topology::points});
    const Buffer places = stage.buffer({.usage = BufferUsage::storage | BufferUsage::vertex, .size = 64});
    const Texture target = stage.target();
    stage.submit([&](CommandList& commands) {
        {
            RenderPass pass = commands.render_pass({.color = {{.target = target}}});
            pass.set_pipeline(store);
            pass.bind(0, places);
            pass.draw({.vertex_count = 3});
        }
        RenderPass pass = commands.render_pass({.color = {{.target = target, .load = Load::keep}}});
        pass.set_pipeline(plot);
        pass.set_vertices(0, places);
        pass.draw({.vertex_count = 8});
    });
    stage.expect_pixels(stage.capture("diagonal", target), [](int x, int y) {
        return x + y == 7 ? glm::vec4(0, 255, 0, 255) : glm::vec4(0, 0, 255, 255);
    });
}

const Scene scene{.summary = "What a fragment shader stores is there for the vertex fetch of the next pass",
                  .run = run,
                  .needs = {shader_storage(), capability("fragment_storage", &Capabilities::fragment_storage)}};

} // namespace clipwise::conformance::scenes::fragment_hazards
