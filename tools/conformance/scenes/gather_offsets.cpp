#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::gather_offsets {

void run(Stage& stage) {
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform usampler2D numbers;
        void main() {
            const ivec2 four[4] = ivec2[](ivec2(-3, 0), ivec2(2, 1), ivec2(0, -2), ivec2(4, 4));
            result = pixel.y < 7 ? vec4(textureGatherOffset(numbers, vec2(0.5), pixel % 7 - 3))
                                 : vec4(textureGatherOffsets(numbers, vec2(0.5), four));
        })",
                                              {.color = {{Format::rgba32_float}}});
    const Texture numbers = stage.texture({.size = fixture_size, .format = Format::r32_uint, .data = count_up(64)});
    const Texture target = stage.target(Format::rgba32_float);
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) { pass.bind(0, numbers, stage.sampler()); });
    // With no offset, the top left of the four texels is (3,3), which holds 27.
    stage.expect_pixels(stage.capture("gathered", target), [](int x, int y) {
        return y < 7 ? glm::vec4(glm::ivec4(8, 9, 1, 0) + 8 * y + x % 7) : glm::vec4(24, 37, 11, 63);
    });
}

const Scene scene{.summary = "A gather takes an offset that is worked out at run time, or four constant ones",
                  .run = run,
                  .needs = {capability("gather", &Capabilities::gather),
                            capability("gather_offsets", &Capabilities::gather_offsets), float_targets()}};

} // namespace clipwise::conformance::scenes::gather_offsets
