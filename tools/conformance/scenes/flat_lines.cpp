#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::flat_lines {

void run(Stage& stage) {
    const Pipeline pipeline = stage.pipeline(R"(
        layout(location = 0) flat out int vertex;
        void main() {
            vertex = gl_VertexIndex;
            gl_Position = cw_clip_position(vec2(10 * vertex - 1, 2.5) / 8, 0.5);
        })",
                                             R"(
        layout(location = 0) flat in int vertex;
        layout(location = 0) out vec4 result;
        void main() { result = vec4(vertex, 1 - vertex, 0, 1); })",
                                             {.topology = Topology::lines});
    const Texture target = stage.target();
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.draw({.vertex_count = 2});
    });
    expect_lines(stage, stage.capture_own("line", target), green, {2});
}

const Scene scene{.summary = "The first vertex of a line gives its flat output",
                  .run = run,
                  .needs = {capability("first_vertex_provokes", &Capabilities::first_vertex_provokes)}};

} // namespace clipwise::conformance::scenes::flat_lines
