#include "conformance/fixture.hpp"

#include <random>

namespace clipwise::conformance::scenes::built_ins {

/// `a`, `b` and `c` lie in (-1, 1), `p` in (0.25, 1.25), and `m` is far from singular.
struct Inputs {
    glm::vec4 a, b, c, p;
    glm::mat4 m;
};

/// An expression that is both GLSL and, with GLM, C++.
struct Expression {
    const char* text;
    glm::vec4 (*value)(const Inputs&);
};

#define CLIPWISE_EXPRESSION(...)                                                                                       \
    Expression {                                                                                                       \
        #__VA_ARGS__, [](const Inputs& inputs) {                                                                       \
            using namespace glm;                                                                                       \
            const auto& [a, b, c, p, m] = inputs;                                                                      \
            return vec4(__VA_ARGS__);                                                                                  \
        }                                                                                                              \
    }

const std::array expressions{
    CLIPWISE_EXPRESSION(a * b + c - a / p),
    CLIPWISE_EXPRESSION(m* a),
    CLIPWISE_EXPRESSION(a* m),
    CLIPWISE_EXPRESSION((m * transpose(m))[1]),
    CLIPWISE_EXPRESSION(mat3(m) * vec3(b), (mat2(m) * vec2(c)).y),
    CLIPWISE_EXPRESSION(outerProduct(a, b) * c),
    CLIPWISE_EXPRESSION(inverse(m)[2]),
    CLIPWISE_EXPRESSION(inverse(mat3(m))[0], inverse(mat2(m))[1].x),
    CLIPWISE_EXPRESSION(determinant(m), determinant(mat3(m)), determinant(mat2(m)), 0),
    CLIPWISE_EXPRESSION(dot(a, b), dot(vec3(a), vec3(c)), dot(vec2(b), vec2(c)), 0),
    CLIPWISE_EXPRESSION(length(a), length(vec3(b)), length(vec2(c)), distance(a, b)),
    CLIPWISE_EXPRESSION(normalize(a)),
    CLIPWISE_EXPRESSION(normalize(vec3(b)), normalize(vec2(c)).x),
    CLIPWISE_EXPRESSION(cross(vec3(a), vec3(b)), 0),
    CLIPWISE_EXPRESSION(reflect(a, normalize(b))),
    CLIPWISE_EXPRESSION(refract(normalize(a), normalize(b), 0.75f)),
    CLIPWISE_EXPRESSION(faceforward(a, b, c)),
    CLIPWISE_EXPRESSION(mix(a, b, p)),
    CLIPWISE_EXPRESSION(mix(a, b, p.x)),
    CLIPWISE_EXPRESSION(smoothstep(-p, p, a)),
    CLIPWISE_EXPRESSION(fma(a.x, b.x, c.x), fma(a.y, b.y, c.y), fma(a.z, p.z, -b.z), 0),
    CLIPWISE_EXPRESSION(mod(a * 4.0f, p)),
    CLIPWISE_EXPRESSION(fract(a.x * 9.0f), floor(a.y * 9.0f), ceil(a.z * 9.0f), roundEven(a.w * 9.0f)),
    CLIPWISE_EXPRESSION(clamp(a, -0.5f, 0.5f) + min(b, c) + max(b, c) * sign(a) + step(b, c)),
    CLIPWISE_EXPRESSION(sqrt(p.x), inversesqrt(p.y), 1.0f / p.z, pow(p.w, a.w * 3.0f)),
    CLIPWISE_EXPRESSION(exp(a.x), exp2(a.y), log(p.x), log2(p.y)),
    CLIPWISE_EXPRESSION(sin(a.x * 3.0f), cos(a.y * 3.0f), tan(a.z * 0.5f), radians(degrees(a.w))),
    CLIPWISE_EXPRESSION(asin(a.x), acos(a.y), atan(a.z), atan(a.w, b.w)),
    CLIPWISE_EXPRESSION(sinh(a.x), cosh(a.y), tanh(a.z), 0),
    CLIPWISE_EXPRESSION(asinh(a.x), acosh(p.y + 1.0f), atanh(a.z * 0.5f), 0),
    CLIPWISE_EXPRESSION(atan(a * 9.0f, b)),
    CLIPWISE_EXPRESSION(unpackUnorm4x8(packUnorm4x8(a)) + unpackSnorm4x8(packSnorm4x8(b * 1.5f))),
    CLIPWISE_EXPRESSION(unpackUnorm2x16(packUnorm2x16(vec2(p))), unpackSnorm2x16(packSnorm2x16(vec2(a)))),
    CLIPWISE_EXPRESSION(mix(0.04f, 1.0f, pow(1.0f - abs(dot(normalize(a), normalize(p))), 5.0f)) * b),
};
#undef CLIPWISE_EXPRESSION

void run(Stage& stage) {
    // Each column has its own inputs, and each row its own expression.
    constexpr std::uint32_t columns = 64;
    std::mt19937 random(1);
    std::vector<glm::vec4> data(std::size_t{columns} * 4);
    for (std::size_t i = 0; i < data.size() * 4; ++i) {
        const float unit = static_cast<float>(random() % 999'983 + 1) / 999'984;
        data[i / 4][static_cast<int>(i % 4)] = i / 4 % 4 == 3 ? unit + 0.25f : 2 * unit - 1;
    }
    std::string source = R"(
        layout(binding = 0) uniform Inputs { mat4 inputs[64]; };
        void main() {
            mat4 given = inputs[pixel.x];
            vec4 a = given[0], b = given[1], c = given[2], p = given[3];
            mat4 m = given + mat4(4);
            result = vec4(0);
    )";
    for (std::size_t row = 0; row < expressions.size(); ++row) {
        source += "if (pixel.y == " + std::to_string(row) + ") result = vec4(" + expressions[row].text + ");\n";
    }
    const Pipeline pipeline = screen_pipeline(stage, source + "}", {.color = {{Format::rgba32_float}}});
    const Texture target = stage.target(Format::rgba32_float, {columns, expressions.size()});
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) { pass.bind_data(0, data); });

    for (std::uint32_t row = 0; row < expressions.size(); ++row) {
        const auto right = [&](int x, int) {
            const glm::vec4* const given = &data[4 * static_cast<std::size_t>(x)];
            const glm::mat4 m = glm::mat4(given[0], given[1], given[2], given[3]) + glm::mat4(4);
            return expressions[row].value({given[0], given[1], given[2], given[3], m});
        };
        // Vulkan lets sin and cos be off by 2^-11, and what is built from them by more.
        stage.expect_pixels(stage.capture(expressions[row].text, target, {.y = row, .height = 1}), right, 2e-3f);
    }
}

const Scene scene{.summary = "GLSL's built-in functions give GLM's values, and the same bits on one rasteriser",
                  .run = run,
                  .needs = {float_targets()}};

} // namespace clipwise::conformance::scenes::built_ins
