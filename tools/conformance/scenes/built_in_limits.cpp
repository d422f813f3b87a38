#include "conformance/fixture.hpp"

#include <numbers>

namespace clipwise::conformance::scenes::built_in_limits {

/// Each gives a vec4 or a uvec4. `one` holds 1, but the compiler cannot know it.
struct Case {
    const char* glsl;
    glm::vec4 right;
};

void run(Stage& stage) {
    constexpr double pi = std::numbers::pi;
    const std::vector<Case> cases{
        {"tanh(vec4(100, -1e30, 0, 0.5) * one)", {1, -1, 0, 0.462117}},
        {"atan(vec4(0, 1, -1, 0) * one, vec4(-1, 0, -1, 0) * one)", {pi, pi / 2, -0.75 * pi, 0}},
        {"atan(vec4(1e30, -1e30, 0, 1) * one)", {pi / 2, -pi / 2, 0, pi / 4}},
        {"asin(one), asin(-one), acos(one), acos(-one)", {pi / 2, -pi / 2, 0, pi}},
        {"asinh(-1e4 * one), asinh(one - 1), acosh(one), atanh(-0.999 * one)", {-9.903488, 0, 0, -3.800201}},
        {"pow(vec4(0, 1, 2, 4) * one, vec4(5.5, 64, -2, 0.5) * one)", {0, 1, 0.25, 2}},
        {"pow(vec4(0, -0.01, 9, 0.5) * one, vec4(0, 5.5, 0, 200) * one)", {0, 0, 1, 0}},
        {"round(vec4(0.5, 1.5, 2.5, -2.5) * one)", {0, 2, 2, -2}},
        {"uvec4(packUnorm4x8(vec4(-1, 0.5, 0.2, 2) * one)) >> uvec4(0, 8, 16, 24) & 255u", {0, 128, 51, 255}},
        {"uvec4(packSnorm4x8(vec4(-2, -0.5, 0, 1) * one)) >> uvec4(0, 8, 16, 24) & 255u", {129, 192, 0, 127}},
        {"unpackSnorm4x8(0x7F00C080u * uint(one))", {-1, -64 / 127.0, 0, 1}},
        {"unpackUnorm2x16(0xFFFF3333u * uint(one)), unpackSnorm2x16(0x7FFF8000u * uint(one))", {0.2, 1, -1, 1}},
    };
    std::string source = "layout(push_constant) uniform Constants { float one; };\nvoid main() { result = vec4(0);\n";
    for (std::size_t i = 0; i < cases.size(); ++i) {
        source += "if (pixel.x == " + std::to_string(i) + ") result = vec4(" + cases[i].glsl + ");\n";
    }
    const Pipeline pipeline = screen_pipeline(stage, source + "}", {.color = {{Format::rgba32_float}}});
    const Texture target = stage.target(Format::rgba32_float, {static_cast<std::uint32_t>(cases.size()), 1});
    draw_screen(stage, target, pipeline, [](RenderPass& pass) { pass.set_constants(1.0f); });
    const Picture values = stage.capture("values", target);
    for (std::size_t i = 0; i < cases.size(); ++i) {
        stage.expect_near(cases[i].glsl, values.at(static_cast<int>(i), 0), cases[i].right, 1e-4f);
    }
}

const Scene scene{.summary = "Pinned functions hold at the ends of their ranges, on the axes and at ties",
                  .run = run,
                  .needs = {float_targets()}};

} // namespace clipwise::conformance::scenes::built_in_limits
