#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::clip_distances {

void run(Stage& stage) {
    const Pipeline pipeline = stage.pipeline(R"(
        out gl_PerVertex { vec4 gl_Position; float gl_ClipDistance[2]; };
        layout(location = 0) out vec4 tint;
        void main() {
            vec2 window = 8 * cw_fullscreen_uv(gl_VertexIndex);
            tint = vec4(0, 1, 0, 1);
            gl_Position = cw_fullscreen_position(gl_VertexIndex, 0.5);
            gl_ClipDistance[0] = window.x - 2;
            gl_ClipDistance[1] = 3 - window.y;
        })",
                                             tint_fragment);
    const Painter painter(stage);
    const Texture target = stage.target();
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.draw({.vertex_count = 3});
        painter.fill(pass, {0, 6, 8, 2}, blue); // The planes end with their pipeline.
    });
    stage.expect_patches(stage.capture("clipped", target), {{{2, 0, 6, 3}, green}, {{0, 6, 8, 2}, blue}},
                         inexact_level);
}

const Scene scene{.summary = "gl_ClipDistance cuts a triangle along a plane",
                  .run = run,
                  .needs = {capability("clip_distances", &Capabilities::clip_distances)}};

} // namespace clipwise::conformance::scenes::clip_distances
