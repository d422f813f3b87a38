#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::alpha_to_coverage {

void run(Stage& stage) {
    const Painter painter(
        stage,
        {.color = {{.format = Format::rgba8_unorm, .write = Channels::rgb}}, .samples = 4, .alpha_to_coverage = true});
    const Texture samples = stage.target(Format::rgba8_unorm, fixture_size, 4);
    const Texture resolved = stage.target(Format::rgba8_unorm);
    stage.render({.color = {{.target = samples, .resolve = resolved}}}, [&](RenderPass& pass) {
        painter.fill(pass, {0, 0, 8, 1}, {1, 0, 0, 0});
        painter.fill(pass, {0, 1, 8, 3}, {1, 0, 0, 1});
        painter.fill(pass, {0, 4, 8, 4}, {1, 0, 0, 0.5f});
    });
    stage.expect_patches(stage.capture("none and all", resolved, {.height = 4}), {{{0, 1, 8, 3}, red}});
    // Drivers may dither, so only the mean is known, and that to one sample of the four.
    const Picture half = stage.read("half", resolved, {.y = 4});
    glm::vec4 sum(0);
    for (int i = 0; i < 32; ++i) {
        sum += half.at(i % 8, i / 8);
    }
    stage.expect_near("the mean for an alpha of a half", sum / 32.0f, {127.5, 0, 0, 255}, 65);
}

const Scene scene{.summary = "Alpha of 0, a half and 1 covers none, about half and all of the samples", .run = run};

} // namespace clipwise::conformance::scenes::alpha_to_coverage
