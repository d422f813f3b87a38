#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::depth_tests {

void run(Stage& stage) {
    constexpr Format format = Format::depth32_float;
    // Bit 0 of a test's place here says that it passes nearer, bit 1 equal and bit 2 farther.
    constexpr std::array tests{DepthTest::never,
                               DepthTest::nearer,
                               DepthTest::equal,
                               DepthTest::nearer_or_equal,
                               DepthTest::farther,
                               DepthTest::not_equal,
                               DepthTest::farther_or_equal,
                               DepthTest::always};
    const Painter wall(stage, {.depth = {.format = format}});
    const Texture target = stage.target();
    const Texture depth = stage.target(format);
    std::vector<Patch> right{{everywhere, blue}};
    stage.render({.color = {{.target = target}}, .depth = {.target = depth}}, [&](RenderPass& pass) {
        wall.fill(pass, everywhere, blue, 2);
        for (int x = 0; x < 8; ++x) {
            const Painter painter(stage, {.depth = {format, tests[static_cast<std::size_t>(x)], false}});
            for (int y = 0; y < 3; ++y) {
                pass.set_scissor({x, y, 1, 1}); // The wall's own triangles, so that equal depths are equal to the bit.
                painter.fill(pass, everywhere, green, y == 0 ? 1.5f : y == 1 ? 2 : 4);
                right.push_back({{x, y, 1, 1}, (x >> y & 1) != 0 ? green : blue});
            }
        }
    });
    stage.expect_patches(stage.capture("tests", target), right);
    stage.expect_pixels(stage.capture("depth", depth), [](int, int) { return depth_at(2); }, float_error);
}

const Scene scene{.summary = "Each depth test means the same under reversed Z, and a pipeline can test without writing",
                  .run = run};

} // namespace clipwise::conformance::scenes::depth_tests
