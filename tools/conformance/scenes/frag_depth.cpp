#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::frag_depth {

void run(Stage& stage) {
    const Painter painter(stage, {.color = {}, .depth = {.format = Format::depth32_float, .test = DepthTest::always}},
                          R"(
        void main() { gl_FragDepth = color.r + color.g * gl_FragCoord.z; })");
    const Texture depth = stage.target(Format::depth32_float);
    stage.render({.depth = {.target = depth, .clear = 0.5f}}, [&](RenderPass& pass) {
        painter.fill(pass, column(0), {1.5f, 0});
        painter.fill(pass, column(1), {-0.5f, 0});
        painter.fill(pass, column(2), {0.125f, 0});
        painter.fill(pass, column(3), {0, 1});
    });
    const auto stored = values_of<float>(must(stage.device.read(depth)));
    stage.expect_near("what 1.5, -0.5, 0.125 and nothing store",
                      {stored.at(0), stored.at(1), stored.at(2), stored.at(4)}, {1, 0, 0.125, 0.5});
    stage.expect_pixel(stage.read("depth", depth), 3, 0, depth_at(3), float_error);
}

const Scene scene{
    .summary = "Depth that a shader writes is clamped to [0,1], and gl_FragCoord.z is the depth that would be stored",
    .run = run};

} // namespace clipwise::conformance::scenes::frag_depth
