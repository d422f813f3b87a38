#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::post_processing {

constexpr Size size{64, 64};
constexpr Format wide = Format::rgba16_float;
constexpr Color glow{8, 4, 1};

/// The share of a blur of 9 taps, at texel `at` of the half-size picture, that falls on texels `first` to `last`.
float blurred(int at, int first, int last) {
    float sum = 0;
    for (int tap = -4; tap <= 4; ++tap) {
        sum += at + tap >= first && at + tap <= last ? static_cast<float>(5 - std::abs(tap)) / 25 : 0;
    }
    return sum;
}

glm::vec4 right_pixel(int x, int y) {
    const bool inside = x >= 16 && x < 40 && y >= 16 && y < 24;
    const glm::vec3 light =
        glm::vec3(glow.r, glow.g, glow.b) * ((inside ? 1.0f : 0.0f) + blurred(x / 2, 8, 19) * blurred(y / 2, 8, 11));
    return {255.0f * light / (1.0f + light), 255};
}

void run(Stage& stage) {
    const Painter painter(stage, {.color = {{wide}}});
    const Pipeline blur = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2D source;
        layout(push_constant) uniform Constants { vec2 step; };
        void main() {
            vec2 at = gl_FragCoord.xy * 0.03125; // Exact, unlike uv: a filter's weights may have only 4 bits.
            result = vec4(0);
            for (int tap = -4; tap <= 4; ++tap) {
                result += texture(source, at + tap * step) * (5 - abs(tap)) / 25;
            }
        })",
                                          {.color = {{wide}}});
    const Pipeline tone = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2D sharp;
        layout(binding = 1) uniform sampler2D soft;
        void main() {
            vec3 light = texture(sharp, uv).rgb + texture(soft, uv).rgb;
            result = vec4(light / (1 + light), 1);
        })",
                                          {.color = {{Format::rgba8_unorm}}});

    const Sampler linear = stage.sampler(SamplerDesc::with(Filter::linear));
    const Sampler nearest = stage.sampler();
    const Texture sharp = stage.target(wide, size);
    const Texture across = stage.target(wide, {32, 32});
    const Texture soft = stage.target(wide, {32, 32});
    const Texture target = stage.target(Format::rgba8_unorm, size);
    stage.render({.color = {{.target = sharp}}}, [&](RenderPass& pass) { painter.fill(pass, {2, 2, 3, 1}, glow); });
    draw_screen(stage, across, blur, [&](RenderPass& pass) {
        pass.bind(0, sharp, linear);
        pass.set_constants(glm::vec2(1 / 32.0, 0));
    });
    draw_screen(stage, soft, blur, [&](RenderPass& pass) {
        pass.bind(0, across, linear);
        pass.set_constants(glm::vec2(0, 1 / 32.0));
    });
    draw_screen(stage, target, tone, [&](RenderPass& pass) {
        pass.bind(0, sharp, nearest);
        pass.bind(1, soft, nearest);
    });
    stage.expect_pixels(stage.capture("bloom", target), right_pixel, 1);
}

const Scene scene{.summary =
                      "A bright patch goes through two blurs at half size and a tone curve, as it does on the CPU",
                  .run = run,
                  .needs = {target_format("rgba16_float", wide)}};

} // namespace clipwise::conformance::scenes::post_processing
