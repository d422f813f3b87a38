#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::depth_clamp {

void run(Stage& stage) {
    const Painter painter(stage,
                          {.depth = {.format = Format::depth32_float, .test = DepthTest::always, .clamp = true}});
    const Texture target = stage.target();
    const Texture depth = stage.target(Format::depth32_float);
    stage.render({.color = {{.target = target}}, .depth = {.target = depth, .clear = 0.5f}}, [&](RenderPass& pass) {
        painter.fill(pass, column(0), red, 0.5f);
        painter.fill(pass, column(1), green, 3);
        painter.fill(pass, column(2), blue, 20);
    });
    stage.expect_patches(stage.capture("colours", target), {{column(0), red}, {column(1), green}, {column(2), blue}});
    stage.expect_patches(stage.capture("depth", depth),
                         {{everywhere, {0.5f, 0, 0, 0}},
                          {column(0), {0, 0, 0, 0}},
                          {column(1), {0.75f, 0, 0, 0}},
                          {column(2), {1, 0, 0, 0}}},
                         float_error);
}

const Scene scene{.summary = "With depth clamp, what lies outside the near and far planes is drawn on them",
                  .run = run,
                  .needs = {capability("depth_clamp", &Capabilities::depth_clamp)}};

} // namespace clipwise::conformance::scenes::depth_clamp
