#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::viewport {

void run(Stage& stage) {
    const Painter painter(stage, {.depth = {.format = Format::depth32_float}});
    const Texture target = stage.target();
    const Texture depth = stage.target(Format::depth32_float);
    const auto draw = [&](const Viewport& viewport) {
        stage.render({.color = {{.target = target}}, .depth = {.target = depth}}, [&](RenderPass& pass) {
            pass.set_viewport(viewport);
            painter.fill(pass, {0, 0, 4, 8}, red);
            painter.fill(pass, {4, 0, 4, 3}, green);
            painter.fill(pass, {4, 3, 4, 5}, blue);
        });
    };
    draw({1, 0, 2, 3});
    stage.expect_patches(stage.capture("inside", target),
                         {{{1, 0, 1, 3}, red}, {{2, 0, 1, 1}, green}, {{2, 1, 1, 2}, blue}});
    draw({-6, -4, 16, 16});
    stage.expect_patches(stage.capture("larger than the target", target),
                         {{everywhere, red}, {{2, 0, 6, 2}, green}, {{2, 2, 6, 6}, blue}});
    draw({.width = 8, .height = 8, .depth_near = 0.125f, .depth_far = 0.625f});
    stage.expect_pixels(stage.capture("depth", depth), [](int, int) { return glm::vec4(0.5, 0, 0, 0); }, float_error);
}

const Scene scene{
    .summary = "A viewport counts from the top left, may reach outside the target, and can narrow the depth range",
    .run = run};

} // namespace clipwise::conformance::scenes::viewport
