#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::fullscreen_triangle {

void run(Stage& stage) {
    const Pipeline pipeline = screen_pipeline(stage, "void main() { result = vec4(uv, 1, 1); }",
                                              {.cull = Cull::back, .color = {{Format::rgba32_float}}});
    const Texture target = stage.target(Format::rgba32_float);
    draw_screen(stage, target, pipeline);
    stage.expect_pixels(
        stage.capture("uv", target), [](int x, int y) { return glm::vec4((x + 0.5) / 8, (y + 0.5) / 8, 1, 1); },
        float_error);
}

const Scene scene{.summary = "The library's full-screen triangle survives culling, and its uv starts at the top left",
                  .run = run,
                  .needs = {float_targets()}};

} // namespace clipwise::conformance::scenes::fullscreen_triangle
