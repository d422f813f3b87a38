#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::depth_comparison {

void run(Stage& stage) {
    const Painter painter(stage, {.color = {}, .depth = {.format = Format::depth16_unorm}});
    const Texture depth = stage.target(Format::depth16_unorm);
    stage.render({.depth = {.target = depth}}, [&](RenderPass& pass) { painter.fill(pass, {0, 0, 5, 3}, white, 2); });

    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2DShadow depth;
        layout(push_constant) uniform Constants { vec2 shift; };
        void main() {
            vec2 at = gl_FragCoord.xy * 0.125 + shift; // Exact, unlike uv: a filter's weights may have only 4 bits.
            result = vec4(0, texture(depth, vec3(at, cw_distance_to_depth(3, 1, 9))), 0, 1);
        })",
                                              {.color = {{Format::rgba8_unorm}}});
    const Texture target = stage.target(Format::rgba8_unorm);
    const auto look_up = [&](const char* name, DepthTest test, Filter filter, glm::vec2 shift) {
        SamplerDesc desc = SamplerDesc::with(filter);
        desc.compare = test;
        draw_screen(stage, target, pipeline, [&](RenderPass& pass) {
            pass.bind(0, depth, stage.sampler(desc));
            pass.set_constants(shift);
        });
        return filter == Filter::linear ? stage.capture_own(name, target) : stage.capture(name, target);
    };
    stage.expect_patches(look_up("nearer", DepthTest::nearer, Filter::nearest, {0, 0}),
                         {{everywhere, green}, {{0, 0, 5, 3}, black}});
    stage.expect_patches(look_up("farther", DepthTest::farther, Filter::nearest, {0, 0}), {{{0, 0, 5, 3}, green}});
    // How the answers are weighted is the driver's choice.
    stage.expect_each(
        look_up("filtered", DepthTest::farther_or_equal, Filter::linear, {1 / 16.0, 0}),
        "all, some or none of green, as the texels around it pass", [](int x, int y, const glm::vec4& seen) {
            return x == 4 && y < 3 ? seen.g > 0 && seen.g < 255 : seen.g == (x < 4 && y < 3 ? 255.0f : 0.0f);
        });
}

const Scene scene{
    .summary = "A shadow sampler says nearer or farther under either depth order, and filters its answers", .run = run};

} // namespace clipwise::conformance::scenes::depth_comparison
