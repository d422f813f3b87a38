#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::position_from_depth {

void run(Stage& stage) {
    const Painter painter(stage, {.color = {}, .depth = {.format = Format::depth32_float}});
    const Texture depth = stage.target(Format::depth32_float);
    stage.render({.depth = {.target = depth}}, [&](RenderPass& pass) {
        painter.fill(pass, {0, 0, 8, 4}, white, 3);
        painter.fill(pass, {0, 4, 8, 4}, white, 5);
    });

    const Pipeline rebuild = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2D depth;
        layout(push_constant) uniform Constants { mat4 from_clip; };
        void main() { result = vec4(cw_view_position(uv, texture(depth, uv).r, from_clip), 1); })",
                                             {.color = {{Format::rgba32_float}}});
    const Texture target = stage.target(Format::rgba32_float);
    draw_screen(stage, target, rebuild, [&](RenderPass& pass) {
        pass.bind(0, depth, stage.sampler());
        pass.set_constants(stage.device.convention().mirror_from(Handedness::right) *
                           inverse_projection(stage.device.convention(), fixture_lens()));
    });
    constexpr float error = 25 * float_error; // At distance 5, distance changes 22 times as fast as depth.
    const Picture picture = stage.capture("positions", target);
    stage.expect_pixel(picture, 5, 1, {point(1.125, 1.875, 3), 1}, error);
    const auto right = [](int x, int y) {
        const glm::vec2 middle = glm::vec2(x, y) + 0.5f;
        return glm::vec4(at_window(middle.x, middle.y, y < 4 ? 3 : 5), 1);
    };
    stage.expect_pixels(picture, right, error);
}

const Scene scene{.summary = "A shader rebuilds the position of a wall from stored depth",
                  .run = run,
                  .needs = {float_targets()},
                  .shaded_from_depth = true};

} // namespace clipwise::conformance::scenes::position_from_depth
