#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::sample_mask {

void run(Stage& stage) {
    const Painter painter(stage, {.depth = {.format = Format::depth32_float}}, R"(
        layout(location = 0) out vec4 result;
        void main() {
            result = gl_SampleMaskIn[0] == 1 ? color : vec4(1);
            if (gl_FragCoord.y < 2) {
                gl_SampleMask[0] = 0;
                return;
            }
            gl_SampleMask[0] = gl_FragCoord.x < 3 ? ~1 : 1;
        })");
    const Texture target = stage.target();
    const Texture depth = stage.target(Format::depth32_float);
    stage.render({.color = {{.target = target, .clear = blue}}, .depth = {.target = depth}},
                 [&](RenderPass& pass) { painter.fill(pass, everywhere, red); });
    constexpr Rect kept{3, 2, 5, 6};
    stage.expect_patches(stage.capture("colours", target), {{everywhere, blue}, {kept, red}});
    stage.expect_patches(stage.capture("depth", depth), {{everywhere, {1, 0, 0, 0}}, {kept, {0.75f, 0, 0, 0}}},
                         float_error);
}

const Scene scene{.summary =
                      "With one sample, bit 0 of gl_SampleMask keeps or discards a fragment, and gl_SampleMaskIn is 1",
                  .run = run};

} // namespace clipwise::conformance::scenes::sample_mask
