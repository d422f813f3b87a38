#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::msaa_resolve {

void run(Stage& stage) {
    const Painter painter(stage, {.color = {{Format::rgba8_unorm}}, .samples = 4});
    const Texture samples = stage.target(Format::rgba8_unorm, fixture_size, 4);
    const Texture resolved = stage.target(Format::rgba8_unorm);
    stage.render({.color = {{.target = samples, .clear = green, .resolve = resolved}}}, [&](RenderPass& pass) {
        // In the corner, since llvmpipe lets samples through half a pixel above and to the left of a scissor.
        pass.set_scissor({0, 0, 2, 2});
        painter.fill(pass, everywhere, red);
    });
    stage.expect_patches(stage.capture("scissored", resolved), {{everywhere, green}, {{0, 0, 2, 2}, red}});

    // The samples are kept from the first pass. The new edge runs through the middle of row 6.
    stage.render({.color = {{.target = samples, .load = Load::keep, .store = Store::discard, .resolve = resolved}}},
                 [&](RenderPass& pass) {
                     painter.draw(pass, {at_window(-8, 6.5), at_window(4, 16), at_window(16, 6.5)}, blue);
                 });
    stage.expect_patches(stage.capture("kept", resolved, {.height = 6}), {{everywhere, green}, {{0, 0, 2, 2}, red}});
    stage.expect_patches(stage.capture("covered", resolved, {.y = 7}), {{everywhere, blue}});
    // Where the samples lie is the driver's choice.
    stage.expect_each(stage.capture_own("half covered", resolved, {.y = 6, .height = 1}),
                      "the mean of one, two or three blue samples and the rest green",
                      [](int, int, const glm::vec4& seen) {
                          const float mean = 63.75f * glm::clamp(glm::round(seen.b / 63.75f), 1.0f, 3.0f);
                          return seen.r == 0 && glm::abs(seen.b - mean) < 2 && glm::abs(seen.g + mean - 255) < 2;
                      });
}

const Scene scene{.summary = "A resolve ignores the last scissor, and takes the mean of the samples", .run = run};

} // namespace clipwise::conformance::scenes::msaa_resolve
