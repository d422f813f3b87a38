#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::dual_source_blend {

std::string fragment(const std::string& second_layout) {
    return "layout(location = 0) out vec4 first; layout(" + second_layout +
           ") out vec4 second; void main() { first = color; second = vec4(1, 0.2, 0, 0.6); }";
}

void run(Stage& stage) {
    using enum BlendFactor;
    const Texture target = stage.target(Format::rgba8_unorm);
    const std::string indexed = fragment("location = 0, index = 1");
    const auto painter = [&](BlendEquation color, const std::string& source) {
        return Painter(stage, {.color = {{Format::rgba8_unorm, {.color = color}}}}, source);
    };
    // White over yellow.
    const std::array painters{painter({second_source, zero}, indexed),
                              painter({zero, one_minus_second_source}, indexed),
                              painter({second_source_alpha, zero}, indexed),
                              painter({zero, one_minus_second_source_alpha}, indexed),
                              painter({second_source, zero}, fragment("location = 1")),
                              painter({}, indexed),
                              painter({second_source, one_minus_second_source}, indexed)};
    stage.render({.color = {{.target = target, .clear = yellow}}}, [&](RenderPass& pass) {
        for (std::size_t index = 0; index < painters.size(); ++index) {
            painters[index].fill(pass, column(index), white);
        }
    });
    stage.expect_patches(stage.capture("factors", target),
                         {{everywhere, yellow},
                          {column(0), {1, 0.2f, 0}},
                          {column(1), {0, 0.8f, 0}},
                          {column(2), {0.6f, 0.6f, 0.6f}},
                          {column(3), {0.4f, 0.4f, 0}},
                          {column(4), {1, 0.2f, 0}},
                          {column(5), white}},
                         2);

    // Nothing of those factors is left to forbid a second target.
    const Texture other = stage.target(Format::rgba8_unorm);
    const Painter both(stage, {.color = {{Format::rgba8_unorm}, {Format::rgba8_unorm}}}, fragment("location = 1"));
    stage.render({.color = {{.target = target}, {.target = other}}},
                 [&](RenderPass& pass) { both.fill(pass, everywhere, blue); });
    stage.expect_patches(stage.capture("second target", other), {{everywhere, {1, 0.2f, 0, 0.6f}}}, inexact_level);
}

const Scene scene{.summary = "Each factor of the second source blends, whether that has index 1 or location 1",
                  .run = run,
                  .needs = {capability("dual_source_blend", &Capabilities::dual_source_blend)}};

} // namespace clipwise::conformance::scenes::dual_source_blend
