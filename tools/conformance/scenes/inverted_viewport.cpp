#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::inverted_viewport {

void run(Stage& stage) {
    const Painter painter(stage, {.depth = {.format = Format::depth32_float}});
    const Texture color = stage.target();
    const Texture depth = stage.target(Format::depth32_float);
    stage.render({.color = {{.target = color}}, .depth = {.target = depth}}, [&](RenderPass& pass) {
        pass.set_viewport({.width = 8, .height = 8, .depth_near = 0.75f, .depth_far = 0.25f});
        painter.fill(pass, {0, 0, 6, 8}, green, 3);
        painter.fill(pass, everywhere, red, 2);
    });
    stage.expect_patches(stage.capture("the farther wins", color), {{everywhere, red}, {{0, 0, 6, 8}, green}});
    stage.expect_pixels(
        stage.read("depth", depth),
        [](int x, int) { return glm::vec4(0.75f, 0, 0, 0) - 0.5f * depth_at(x < 6 ? 3.0f : 2.0f); }, float_error);
}

const Scene scene{.summary = "A viewport whose near depth is past its far depth turns the order of depths round",
                  .run = run,
                  .needs = {capability("inverted_viewports", &Capabilities::inverted_viewports)}};

} // namespace clipwise::conformance::scenes::inverted_viewport
