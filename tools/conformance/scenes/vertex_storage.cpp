#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::vertex_storage {

void run(Stage& stage) {
    const Pipeline pipeline = stage.pipeline(R"(
        layout(binding = 0) readonly buffer Places { vec2 places[]; };
        layout(location = 0) out vec4 tint;
        void main() {
            tint = vec4(0, places.length() == 3, 0, 1);
            gl_Position = cw_clip_position((places[gl_VertexIndex] + 0.5) / 8, 0.5);
        })",
                                             tint_fragment, {.topology = Topology::points});
    const Buffer places = stage.buffer({.usage = BufferUsage::storage, .data = std::array<float, 6>{1, 0, 2, 5, 7, 3}});
    const Texture target = stage.target();
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.bind(0, places);
        pass.draw({.vertex_count = 3});
    });
    stage.expect_patches(stage.capture("points", target),
                         {{{1, 0, 1, 1}, green}, {{2, 5, 1, 1}, green}, {{7, 3, 1, 1}, green}});
}

const Scene scene{.summary = "A vertex shader pulls its vertices from a storage buffer",
                  .run = run,
                  .needs = {shader_storage(), capability("vertex_storage", &Capabilities::vertex_storage)}};

} // namespace clipwise::conformance::scenes::vertex_storage
