#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::line_primitives {

void run(Stage& stage) {
    const Texture target = stage.target();
    const auto draw = [&](Topology topology, const std::vector<glm::vec3>& vertices) {
        const Painter painter(stage, {.topology = topology});
        stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) { painter.draw(pass, vertices, green); });
    };
    // Lines end and turn outside the target. Under the other topology, the same vertices would give other lines.
    draw(Topology::lines, {at_window(-1, 1.5), at_window(9, 1.5), at_window(-1, 4.5), at_window(9, 4.5)});
    expect_lines(stage, stage.capture_own("list", target), green, {1, 4});
    draw(Topology::line_strip,
         {at_window(-3, -1), at_window(2.5, -1), at_window(2.5, 20), at_window(6.5, 20), at_window(6.5, -1)});
    expect_lines(stage, stage.capture_own("strip", target), green, {2, 6}, true);
    draw(Topology::points, {at_window(0.5, 0.5), at_window(4.5, 6.5)});
    stage.expect_patches(stage.capture("points", target), {{{0, 0, 1, 1}, green}, {{4, 6, 1, 1}, green}});
}

const Scene scene{.summary = "Lines, line strips and one-pixel points cover the pixels that they run through",
                  .run = run};

} // namespace clipwise::conformance::scenes::line_primitives
