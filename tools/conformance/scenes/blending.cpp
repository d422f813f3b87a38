#include "conformance/fixture.hpp"

#include <algorithm>

namespace clipwise::conformance::scenes::blending {

const glm::vec4 drawn(0.8, 0.4, 0.2, 0.6);
const glm::vec4 stored(0.2, 0.6, 0.4, 0.8);
const glm::vec4 fixed(0.25, 0.5, 0.75, 0.125);

glm::vec4 weight(BlendFactor factor) {
    const std::array<glm::vec4, 13> weights{glm::vec4(0),
                                            glm::vec4(1),
                                            drawn,
                                            1.0f - drawn,
                                            glm::vec4(drawn.a),
                                            glm::vec4(1 - drawn.a),
                                            stored,
                                            1.0f - stored,
                                            glm::vec4(stored.a),
                                            glm::vec4(1 - stored.a),
                                            glm::vec4(glm::vec3(std::min(drawn.a, 1 - stored.a)), 1),
                                            fixed,
                                            1.0f - fixed};
    return weights.at(static_cast<std::size_t>(factor));
}

glm::vec4 blended(BlendEquation equation) {
    const glm::vec4 s = drawn * weight(equation.source);
    const glm::vec4 d = stored * weight(equation.destination);
    const std::array results{s + d, s - d, d - s, glm::min(drawn, stored), glm::max(drawn, stored)};
    return glm::clamp(results.at(static_cast<std::size_t>(equation.op)), 0.0f, 1.0f);
}

Color as_color(glm::vec4 v) {
    return {v.r, v.g, v.b, v.a};
}

void run(Stage& stage) {
    using enum BlendFactor;
    const std::array<ColorState, 5> states{{
        {.blend = {{source_alpha, one_minus_source_alpha}, {one, zero, BlendOp::maximum}}},
        {.blend = {{constant, one_minus_source, BlendOp::reverse_subtract}, {destination_alpha, one_minus_constant}}},
        {.blend = {{one_minus_destination, source, BlendOp::subtract}, {one, one, BlendOp::minimum}}},
        {.blend = {{source_alpha_saturated, destination}, {one_minus_destination_alpha, zero}}},
        {.write = Channels::red | Channels::blue},
    }};
    const Texture target = stage.target(Format::rgba8_unorm);
    std::vector<Patch> right{{everywhere, as_color(stored)}};
    stage.render({.color = {{.target = target, .clear = right[0].color}}}, [&](RenderPass& pass) {
        pass.set_blend_constant(as_color(fixed));
        for (std::size_t x = 0; x < states.size(); ++x) {
            const auto& [format, blend, write] = states[x];
            Painter(stage, {.color = {{Format::rgba8_unorm, blend, write}}}).fill(pass, column(x), as_color(drawn));
            glm::vec4 value(glm::vec3(blended(blend.color)), blended(blend.alpha).a);
            for (int channel = 0; channel < 4; ++channel) {
                value[channel] = has(write, static_cast<Channels>(1 << channel)) ? value[channel] : stored[channel];
            }
            right.push_back({column(x), as_color(value)});
        }
    });
    // Blending need be no more precise than its target, so each of the two products may be off by a level.
    stage.expect_patches(stage.capture("equations", target), right, 2);

    // Half of white over black is linear 0.5, which is 188 in sRGB. The clear must ignore the last write mask.
    const Painter over(stage, {.color = {{.blend = Blend::over()}}});
    const Texture srgb = stage.target();
    stage.render({.color = {{.target = srgb}}},
                 [&](RenderPass& pass) { over.fill(pass, everywhere, {1, 1, 1, 0.5f}); });
    stage.expect_patches(stage.capture("sRGB", srgb), {{everywhere, {0.7354f, 0.7354f, 0.7354f}}}, 1);
}

const Scene scene{.summary =
                      "Every blend factor and operation, write masks, and blending in linear light on an sRGB target",
                  .run = run};

} // namespace clipwise::conformance::scenes::blending
