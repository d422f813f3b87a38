#include "conformance/fixture.hpp"

#include <cmath>

namespace clipwise::conformance::scenes::wireframe {

// A target of 32 pixels a side, and a right triangle with its corners on pixel centres.
constexpr Size size{32, 32};
constexpr int low = 4;
constexpr int high = 27;

std::vector<glm::vec3> triangle() {
    const auto corner = [](int x, int y) {
        return at_window((static_cast<float>(x) + 0.5f) / 4, (static_cast<float>(y) + 0.5f) / 4);
    };
    return {corner(low, low), corner(low, high), corner(high, low)};
}

// The specifications let a line stray by a pixel.
void expect_edges(Stage& stage, const Picture& picture) {
    const auto lit = [&](int x, int y) { return picture.at(x, y) == glm::vec4(0, 255, 0, 255); };
    stage.expect_each(picture, "green only along the edges", [&](int x, int y, const glm::vec4&) {
        return !lit(x, y) || std::abs(x - low) <= 1 || std::abs(y - low) <= 1 || std::abs(x + y - low - high) <= 1;
    });
    for (int along = low + 3; along < high - 3; ++along) {
        const auto crosses_row = [&](int x) { return lit(x - 1, along) || lit(x, along) || lit(x + 1, along); };
        const bool top = lit(along, low - 1) || lit(along, low) || lit(along, low + 1);
        stage.expect(crosses_row(low) && crosses_row(low + high - along) && top,
                     picture.name + " has all three edges at " + std::to_string(along));
    }
}

void run(Stage& stage) {
    const Texture target = stage.target(Format::rgba8_srgb, size);
    const Painter wire(stage, {.cull = Cull::back, .wireframe = true});
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        wire.draw(pass, triangle(), green);
        wire.draw(pass, turned_over(triangle()), red);
    });
    const Picture edges = stage.capture_own("edges", target);
    expect_edges(stage, edges);
    stage.expect_pixel(edges, 10, 10, {0, 0, 0, 255});

    // The bias lifts the edges off a filled wall, which a later pipeline still fills.
    constexpr Format format = Format::depth16_unorm;
    const Texture depth = stage.target(format, size);
    const Painter wall(stage, {.depth = {.format = format}});
    const Painter lifted(stage, {.depth = {.format = format, .bias = {.constant = 8}}, .wireframe = true});
    stage.render({.color = {{.target = target}}, .depth = {.target = depth}}, [&](RenderPass& pass) {
        wall.fill(pass, everywhere, blue);
        lifted.draw(pass, triangle(), green);
        wall.fill(pass, {6, 6, 2, 2}, red, 2);
    });
    const Picture over = stage.capture_own("over a wall", target);
    expect_edges(stage, over);
    stage.expect_pixel(over, 10, 10, {0, 0, 255, 255});
    stage.expect_pixel(over, 26, 27, {255, 0, 0, 255});
}

const Scene scene{.summary = "Triangles are drawn as their edges, with culling and depth bias",
                  .run = run,
                  .needs = {capability("wireframe", &Capabilities::wireframe)}};

} // namespace clipwise::conformance::scenes::wireframe
