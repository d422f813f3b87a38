#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::fill_rule {

void run(Stage& stage) {
    const Painter painter(stage, {.color = {{.blend = Blend::additive()}}});
    const Texture target = stage.target();
    const auto corner = [](float x, float y) { return at_window(x, y, 2); };
    // Red and green meet along an upright, a level and a diagonal edge, each of which runs through pixel centres.
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        const auto fill = [&](float left, float top, float right, float bottom, Color below, Color above) {
            painter.draw(pass, {corner(left, top), corner(left, bottom), corner(right, bottom)}, below);
            painter.draw(pass, {corner(left, top), corner(right, bottom), corner(right, top)}, above);
        };
        fill(0, 0, 2.5, 3, red, red);
        fill(2.5, 0, 8, 3, green, green);
        fill(0, 3, 5, 8, red, green);
        fill(5, 3, 8, 4.5, red, red);
        fill(5, 4.5, 8, 8, green, green);
    });
    // Which of the two gets such a pixel is the driver's choice, but no convention may change it.
    stage.expect_each(stage.capture_own("shared edges", target), "the colour of one triangle that touches it",
                      [](int x, int y, const glm::vec4& seen) {
                          const int toward_green = y < 3 ? x - 2 : x < 5 ? x - (y - 3) : y - 4;
                          return (toward_green <= 0 && seen == glm::vec4(255, 0, 0, 255)) ||
                                 (toward_green >= 0 && seen == glm::vec4(0, 255, 0, 255));
                      });
}

const Scene scene{.summary = "A pixel centre on a shared edge belongs to one triangle, the same under either clip y",
                  .run = run};

} // namespace clipwise::conformance::scenes::fill_rule
