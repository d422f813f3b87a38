// Pinned arithmetic on the devices: it is right, it is the same everywhere, and mirroring changes only signs.
#include "running.hpp"

#include <glm/glm.hpp>

#include <algorithm>
#include <bit>
#include <random>

namespace clipwise::test {
namespace {

struct Operands {
    glm::mat4 m;
    glm::mat4 n;
    glm::vec4 u;
    glm::vec4 v;
};

struct Formula {
    std::string text;
    std::function<glm::vec4(const Operands&)> on_cpu;
};

namespace formulas {
using namespace glm;

// The text is GLSL and, through GLM, C++ too.
#define CLIPWISE_FORMULA(...)                                                                                          \
    Formula {                                                                                                          \
        #__VA_ARGS__, [](const Operands& operands) {                                                                   \
            [[maybe_unused]] const auto& [m, n, u, v] = operands;                                                      \
            return vec4(__VA_ARGS__);                                                                                  \
        }                                                                                                              \
    }

std::vector<Formula> all() {
    return {
        CLIPWISE_FORMULA(m * u),
        CLIPWISE_FORMULA(u * m),
        CLIPWISE_FORMULA((m * n)[2]),
        CLIPWISE_FORMULA((m * u.x)[1]),
        CLIPWISE_FORMULA(mat2x3(m) * vec2(u), 0.0f),
        CLIPWISE_FORMULA(vec3(u) * mat2x3(m), (mat3x2(m) * mat4x3(n))[3]),
        CLIPWISE_FORMULA(outerProduct(vec3(u), vec2(v))[1], 0.0f),
        CLIPWISE_FORMULA(dot(u, v), dot(vec3(u), vec3(v)), dot(vec2(u), vec2(v)), dot(u.x, v.x)),
        CLIPWISE_FORMULA(length(u), length(u.x), distance(vec3(u), vec3(v)), distance(u.x, v.x)),
        CLIPWISE_FORMULA(normalize(u)),
        CLIPWISE_FORMULA(cross(vec3(u), vec3(v)), 0.0f),
        CLIPWISE_FORMULA(mix(u, v, m[1]) + mix(u, v, n[1][0])),
        CLIPWISE_FORMULA(mix(vec3(0.25f, -2.0f, 0.04f), vec3(0.5f, 3.0f, 1.0f), u.x), mix(7.0f, 0.1f, v.x)),
        CLIPWISE_FORMULA(m * vec4(vec3(u), 1.0f) + n * vec4(v.x, -1.0f, v.z, 0.0f)),
        CLIPWISE_FORMULA(u / length(v) + v / sqrt(abs(u) + 1.0f) + 1.0f / sqrt(abs(u.x) + 1.0f)),
        CLIPWISE_FORMULA(smoothstep(-0.7f, 0.6f, u)),
        {"fma(u, v, m[0])", [](const Operands& o) { return o.u * o.v + o.m[0]; }},
        CLIPWISE_FORMULA(mod(u * 5.0f, abs(v) + 0.3f)),
        CLIPWISE_FORMULA(radians(u.x), degrees(u.y), radians(vec2(v))),
        CLIPWISE_FORMULA(pow(u, vec4(2.0f)) + pow(v, vec4(7.0f)) + pow(u.x, 1.0f)),
        CLIPWISE_FORMULA(pow(max(u, 0.0f), vec4(32.0f)) + pow(abs(v), vec4(11.0f)) + u / 49.0f),
        CLIPWISE_FORMULA(pow(abs(u), vec4(2.0f, 4.0f, 0.5f, 9.0f))),
        CLIPWISE_FORMULA(exp(log(abs(u.x))), log2(exp2(u.y)), sqrt(exp(u.z)), inversesqrt(exp2(u.w))),
        CLIPWISE_FORMULA(v * vec4(exp(log(abs(u.x))), log2(exp2(u.y)), sqrt(exp(u.z)), inversesqrt(exp2(u.w)))),
        CLIPWISE_FORMULA(asin(u.x), acos(u.y), asin(sign(u.z)), acos(sign(u.w))),
        CLIPWISE_FORMULA(reflect(u, normalize(v))),
        CLIPWISE_FORMULA(refract(normalize(u), normalize(v), 0.7f)),
        CLIPWISE_FORMULA(faceforward(m[0], u, v)),
        CLIPWISE_FORMULA(determinant(m), determinant(mat3(m)), determinant(mat2(m)), 0.0f),
        CLIPWISE_FORMULA(inverse(m) * u),
        CLIPWISE_FORMULA(inverse(mat3(m)) * vec3(u), 0.0f),
        CLIPWISE_FORMULA(inverse(mat2(m))[0], inverse(mat2(m))[1]),
        CLIPWISE_FORMULA(u * v + u * m[0] + v * 0.3f * 0.7f + n[0] - u / (abs(v) + 1.0f)),
    };
}

#undef CLIPWISE_FORMULA
} // namespace formulas

std::vector<Operands> random_operands() {
    std::mt19937 random(7);
    const auto any = [&] { return static_cast<float>(random() >> 8U) / 0x1p23f - 1; };
    const auto any_vector = [&] { return glm::vec4{any(), any(), any(), any()}; };
    // A strong diagonal keeps the inverse well conditioned.
    const auto any_matrix = [&] {
        return glm::mat4{any_vector(), any_vector(), any_vector(), any_vector()} + glm::mat4(4);
    };
    std::vector<Operands> all(64);
    for (Operands& each : all) {
        each = {any_matrix(), any_matrix(), any_vector(), any_vector()};
    }
    return all;
}

// The results for each set of operands in turn.
std::vector<glm::vec4> evaluate(Device& device, const std::vector<std::string>& texts,
                                const std::vector<Operands>& operands) {
    std::string source = R"(
        struct Operands { mat4 m, n; vec4 u, v; };
        layout(binding = 0) readonly buffer In { Operands operands[]; };
        layout(binding = 1) buffer Out { vec4 results[]; };
        void main() {
            Operands o = operands[gl_WorkGroupID.x];
            mat4 m = o.m, n = o.n;
            vec4 u = o.u, v = o.v;
            uint at = gl_WorkGroupID.x * )" +
                         std::to_string(texts.size()) + ";\n";
    for (const std::string& text : texts) {
        source += "results[at++] = vec4(" + text + ");\n";
    }
    const Words words = glsl(ShaderStage::compute, source + "}");
    return run_compute<glm::vec4>(device, {.shader = words}, operands, texts.size() * operands.size(),
                                  static_cast<std::uint32_t>(operands.size()));
}

} // namespace

// The backends must share a driver family: another one approximates exp, log and atan in its own way.
TEST_CASE("pinned arithmetic matches GLM, and has the same bits on every backend", "[device]") {
    const auto formulas = formulas::all();
    const auto operands = random_operands();
    std::vector<std::string> texts(formulas.size());
    std::ranges::transform(formulas, texts.begin(), &Formula::text);
    std::vector<glm::vec4> first;
    REQUIRE_FALSE(tested_backends().empty());
    for (const Backend backend : tested_backends()) {
        TestDevice device(backend);
        const auto results = evaluate(device, texts, operands);
        first = first.empty() ? results : first;
        for (std::size_t f = 0; f < formulas.size(); ++f) {
            int wrong = 0;
            int different = 0;
            for (std::size_t i = 0; i < operands.size(); ++i) {
                const std::size_t at = i * formulas.size() + f;
                const glm::vec4 expected = formulas[f].on_cpu(operands[i]);
                wrong += glm::length(results[at] - expected) <= 1e-5f * (1 + glm::length(expected)) ? 0 : 1;
                different += results[at] == first[at] ? 0 : 1;
            }
            CAPTURE(name(backend), texts[f]);
            CHECK(wrong == 0);
            CHECK(different == 0);
        }
    }
}

TEST_CASE("sums run from the last term to the first, and are fused alike or not at all", "[device]") {
    TestDevice device(each_backend());
    // 2^24 + 1 rounds to 2^24, and (1 + 2^-12)^2 loses its last term.
    const glm::vec4 terms(1, -0x1p24f, 1, 0x1p24f);
    const float above_one = 1 + 0x1p-12f;
    const glm::mat4 rows = glm::transpose(glm::mat4(terms, terms, terms, terms));
    const Operands operands{rows, glm::mat4(above_one), terms, glm::vec4(1)};
    const auto results = evaluate(device,
                                  {"dot(u, v)", "m * v", "fma(n[0][0], n[1][1], -v.x)", "n[0][0] * n[1][1] - v.x",
                                   "refract(vec2(0.8, -0.6) * v.x, vec2(0, 1), 1.5), normalize(u.y), 0",
                                   "pow(u.y / u.w, 2.0), pow(u.y / u.w, 32.0), 0, 0"},
                                  {operands});
    CHECK(results[0].x == 1);
    CHECK(results[1] == glm::vec4(1));
    // A driver may round the product of an fma, but must then always do so.
    CHECK((results[2].x == 0x1p-11f || results[2].x == 0x1p-11f + 0x1p-24f));
    CHECK(results[3].x == results[2].x);
    CHECK(results[4] == glm::vec4(0, 0, -1, 0)); // Total reflection.
    CHECK(results[5] == glm::vec4(1, 0, 0, 0));  // Only a small power takes a negative base.
}

TEST_CASE("a constant component rounds as the same number from a buffer does", "[device]") {
    TestDevice device(each_backend());
    auto operands = random_operands();
    for (Operands& each : operands) {
        each.v = {0, 1, -1, 0};
    }
    const auto written = evaluate(device,
                                  {"m * vec4(u.xyz, 1)", "m * vec4(u.xyz, 0)", "m * vec4(u.xy, -1, u.w)",
                                   "dot(m[0], vec4(u.x, 0, 1, u.w))", "vec4(0.04, 7, 1, 0.1)"},
                                  operands);
    const auto read = evaluate(device,
                               {"m * vec4(u.xyz, v.y)", "m * vec4(u.xyz, v.x)", "m * vec4(u.xy, v.z, u.w)",
                                "dot(m[0], vec4(u.x, v.xy, u.w))",
                                "mix(0.04, 1.0, v.x), mix(7.0, 0.1, v.x), mix(0.04, 1.0, v.y), mix(7.0, 0.1, v.y)"},
                               operands);
    CHECK(written[0] != glm::vec4(0));
    CHECK((written == read));
}

TEST_CASE("mirroring an axis changes signs and no other bit", "[device]") {
    TestDevice device(each_backend());
    const std::vector<std::string> texts = {"m * n * u",
                                            "u * m",
                                            "normalize(u) * dot(u, v)",
                                            "inverse(m) * u",
                                            "inverse(mat3(m)) * u.xyz, 0",
                                            "reflect(u, v) * determinant(m)",
                                            "refract(u, v, 0.5) * distance(u, v)",
                                            "mix(u, v, 0.3)",
                                            "cross(u.xyz, cross(v.xyz, u.xyz)), 0"};
    const auto operands = random_operands();
    const auto plain = evaluate(device, texts, operands);
    CHECK(plain[0] != glm::vec4(0));
    for (const glm::vec4& signs : {glm::vec4(1, -1, 1, 1), glm::vec4(1, 1, -1, 1)}) {
        const glm::mat4 both = glm::outerProduct(signs, signs);
        auto mirrored = operands;
        for (auto& [m, n, u, v] : mirrored) {
            m = glm::matrixCompMult(m, both);
            n = glm::matrixCompMult(n, both);
            u *= signs;
            v *= signs;
        }
        auto results = evaluate(device, texts, mirrored);
        for (glm::vec4& result : results) {
            result *= signs;
        }
        CHECK((results == plain));
    }
}

TEST_CASE("operations on specialisation constants are folded as the device computes them", "[device]") {
    const std::string operations =
        "a + b, a - b, a * b, a / b, -a, ~a, a & b, a | b, a ^ b, a << 3, a >> 1, "
        "int(u >> 1), int(u / 7u), int(u % 7u), (a * a) % (b * b), a < b ? 1 : 2, a <= b ? 1 : 2, a > b ? 1 : 2, "
        "a >= b ? 1 : 2, a == b ? 1 : 2, a != b ? 1 : 2, u < 9u ? 1 : 2, u <= 9u ? 1 : 2, u > 9u ? 1 : 2, "
        "u >= 9u ? 1 : 2, (p && a > 0) ? 1 : 2, (p || a > 0) ? 1 : 2, !p ? 1 : 2, (p == (a > 0)) ? 1 : 2, "
        "(p ^^ (a > 0)) ? 1 : 2, (ivec3(a, b, 4).zx * 3).y, floatBitsToInt(f)";
    const auto count = static_cast<std::size_t>(32);
    const Words words = glsl(ShaderStage::compute, R"(
        layout(constant_id = 0) const int a = 1;
        layout(constant_id = 1) const int b = 1;
        layout(constant_id = 2) const uint u = 1;
        layout(constant_id = 3) const bool p = false;
        layout(constant_id = 4) const float f = 0;
        layout(binding = 0) readonly buffer In { int given[]; };
        layout(binding = 1) buffer Out { int folded[32]; int computed[32]; };
        int[32] compute(int a, int b, uint u, bool p, float f) { return int[]()" +
                                                       operations + R"(); }
        void main() {
            folded = int[]()" + operations + R"();
            computed = compute(given[0], given[1], uint(given[0]), given[1] > 0, intBitsToFloat(given[2]));
        })");
    TestDevice device(each_backend());
    for (const auto& [a, b] : {std::pair{-23, 5}, {9, -4}, {9, 9}}) {
        const std::vector<Specialization> values{
            {0, a}, {1, b}, {2, static_cast<std::uint32_t>(a)}, {3, b > 0}, {4, 2.5f}};
        const auto results =
            run_compute<int>(device, {words, values}, std::array{a, b, std::bit_cast<int>(2.5f)}, count * 2);
        CHECK(results[0] == a + b);
        CHECK(std::vector(results.begin(), results.begin() + count) ==
              std::vector(results.begin() + count, results.end()));
    }
}

} // namespace clipwise::test
