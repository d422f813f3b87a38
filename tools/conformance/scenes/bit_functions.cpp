#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::bit_functions {

/// An expression of GLSL, and its four words. `x` is (0, 0x12345678, 0x80000000, 0xFFFFFFFE), `s` is the same as
/// integers, and `one` is 1: none is known to the compiler.
struct Case {
    const char* text;
    std::array<std::uint32_t, 4> words;
};

constexpr std::uint32_t none = 0xFFFFFFFF;

const std::array cases{
    Case{"bitCount(x)", {0, 13, 1, 31}},
    Case{"bitfieldReverse(s)", {0, 0x1E6A2C48, 1, 0x7FFFFFFF}},
    Case{"findLSB(x)", {none, 3, 31, 1}},
    Case{"findMSB(x)", {none, 28, 31, 31}},
    Case{"findMSB(s)", {none, 28, 30, 0}},
    Case{"bitfieldExtract(x, 24 * one, 8)", {0, 0x12, 0x80, 0xFF}},
    Case{"bitfieldExtract(s, 24 * one, 8)", {0, 0x12, 0xFFFFFF80, none}},
    Case{"bitfieldExtract(x.y, 0, 32 * one), bitfieldExtract(s.w, 4, one - 1), bitfieldInsert(x.y, 5u, 4, one - 1), "
         "bitfieldInsert(x.y, 5u, 0, 32 * one)",
         {0x12345678, 0, 0x12345678, 5}},
    Case{"bitfieldInsert(x, uvec4(0x1AB), 4 * one, 8)", {0xAB0, 0x12345AB8, 0x80000AB0, 0xFFFFFABE}},
    Case{"uaddCarry(x.yw, x.zz, second.xy), second.xy", {0x92345678, 0x7FFFFFFE, 0, 1}},
    Case{"usubBorrow(x.yw, x.zz, second.xy), second.xy", {0x92345678, 0x7FFFFFFE, 1, 0}},
    Case{"product(x.w, x.w), product(x.y, 0x100u)", {0xFFFFFFFC, 4, 0x12, 0x34567800}},
    Case{"floatBitsToUint(ldexp(vec4(1.5, -1, 0, 0.75), one * ivec4(3, -126, 9, 127)))",
         {0x41400000, 0x80800000, 0, 0x7EC00000}},
    Case{"floatBitsToUint(frexp(vec2(12, -0.125) * one, exponent)), exponent", {0x3F400000, 0xBF000000, 4, none - 1}},
    Case{"packHalf2x16(vec2(1, -2.5) * one), packHalf2x16(vec2(65504, 0) * one), "
         "floatBitsToUint(unpackHalf2x16(0xC1003C00u * uint(one)))",
         {0xC1003C00, 0x7BFF, 0x3F800000, 0xC0200000}},
    Case{"packUnorm4x8(vec4(-1, 0.2, 0.8, 2) * one), packSnorm4x8(vec4(-2, -0.2, 0.2, 1) * one), "
         "packUnorm2x16(vec2(0.2, 1) * one), packSnorm2x16(vec2(-1, 0.2) * one)",
         {0xFFCC3300, 0x7F19E781, 0xFFFF3333, 0x19998001}},
    Case{"round(255 * unpackUnorm4x8(x.y))", {0x78, 0x56, 0x34, 0x12}},
    Case{"ivec4(round(127 * unpackSnorm4x8(x.z | 0x7F01FEu)))", {none - 1, 1, 127, none - 126}},
    Case{"round(65535 * unpackUnorm2x16(x.y)), ivec2(round(32767 * unpackSnorm2x16(x.w)))",
         {0x5678, 0x1234, none - 1, none}},
    // OpenGL ES gives these functions' results a low precision.
    Case{"bitCount(s.y) * 30000, findLSB(s.y) * 30000, findMSB(s.y) * 30000, 1025 * unpackHalf2x16(0x3C01u * "
         "uint(one)).x * 1024",
         {390000, 90000, 840000, 1050625}},
    Case{"round(255000 * unpackUnorm4x8(x.y))", {120000, 86000, 52000, 18000}},
};

void run(Stage& stage) {
    std::string source = R"(
        layout(push_constant) uniform Constants { uvec4 x; int one; };
        layout(location = 0) out uvec4 result;
        uvec2 product(uint a, uint b) {
            uvec2 halves;
            umulExtended(a, b, halves.x, halves.y);
            return halves;
        }
        void main() {
            ivec4 s = ivec4(x);
            uvec2 second;
            ivec2 exponent;
            result = uvec4(0);
    )";
    for (std::size_t row = 0; row < cases.size(); ++row) {
        source += "if (int(gl_FragCoord.y) == " + std::to_string(row) + ") result = uvec4(" + cases[row].text + ");\n";
    }
    const Texture target = stage.target(Format::rgba32_uint, {1, cases.size()});
    for (const Arithmetic arithmetic : {Arithmetic::pinned, Arithmetic::native}) {
        PipelineDesc desc{.vertex_shader = stage.shader(ShaderStage::vertex, screen_vertex),
                          .fragment_shader = stage.shader(ShaderStage::fragment, source + "}"),
                          .color = {{Format::rgba32_uint}}};
        desc.fragment_shader.arithmetic = arithmetic;
        draw_screen(stage, target, must(stage.device.create_pipeline(desc)), [](RenderPass& pass) {
            pass.set_constants(std::array{0U, 0x12345678U, 0x80000000U, 0xFFFFFFFEU, 1U});
        });
        for (std::uint32_t row = 0; row < cases.size(); ++row) {
            stage.expect_words(cases[row].text, must(stage.device.read(target, {.y = row, .height = 1})),
                               {cases[row].words.begin(), cases[row].words.end()});
        }
    }
}

const Scene scene{.summary = "GLSL's functions on bits work on versions that lack them", .run = run};

} // namespace clipwise::conformance::scenes::bit_functions
