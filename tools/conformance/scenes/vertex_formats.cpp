#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::vertex_formats {

struct Case {
    VertexFormat format;
    std::array<std::uint32_t, 4> words;
    glm::vec4 right;
};

constexpr std::array<std::uint32_t, 4> floats{0x3F800000, 0xC0000000, 0x3F000000, 0x40800000};
constexpr std::array<std::uint32_t, 4> halves{0xC0003C00, 0x44003800};
constexpr std::array<std::uint32_t, 4> octets{0x7F33C0FF};
constexpr std::array<std::uint32_t, 4> shorts{0xC000FFFF, 0x7FFF3333};
constexpr std::array<std::uint32_t, 4> words{7, 0xFFFFFF00, 70000, 9};

/// Draws a point for each case, in a row, whose colour is the value of that case's attribute.
void check(Stage& stage, const std::string& name, const std::string& type, const std::vector<Case>& cases) {
    std::string inputs;
    std::string list;
    VertexStream stream{.stride = 16 * static_cast<std::uint32_t>(cases.size()), .rate = VertexRate::per_instance};
    std::vector<std::array<std::uint32_t, 4>> data(16);
    for (std::uint32_t i = 0; i < cases.size(); ++i) {
        inputs += "layout(location = " + std::to_string(i) + ") in " + type + " input" + std::to_string(i) + ";\n";
        list += (i == 0 ? "vec4(input" : ", vec4(input") + std::to_string(i) + ")";
        stream.attributes.push_back({.format = cases[i].format, .offset = 16 * i});
        data[i] = cases[i].words;
    }
    const Pipeline pipeline = stage.pipeline(
        inputs + "#define VALUES vec4[](" + list + R"()
        layout(location = 0) out vec4 tint;
        void main() {
            tint = VALUES[gl_VertexIndex];
            gl_Position = cw_clip_position(vec2((gl_VertexIndex + 0.5) / 16, 0.5), 0.5);
        })",
        tint_fragment, {.streams = {stream}, .topology = Topology::points, .color = {{Format::rgba32_float}}});
    const Texture target = stage.target(Format::rgba32_float, {16, 1});
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.set_vertex_data(0, data);
        pass.draw({.vertex_count = static_cast<std::uint32_t>(cases.size())});
    });
    const Picture picture = stage.capture(name, target);
    for (std::size_t i = 0; i < cases.size(); ++i) {
        stage.expect_pixel(picture, static_cast<int>(i), 0, cases[i].right, 1e-5f); // One conversion.
    }
}

void run(Stage& stage) {
    using enum VertexFormat;
    check(stage, "floating", "vec4",
          {{float1, floats, {1, 0, 0, 1}},
           {float2, floats, {1, -2, 0, 1}},
           {float3, floats, {1, -2, 0.5, 1}},
           {float4, floats, {1, -2, 0.5, 4}},
           {half2, halves, {1, -2, 0, 1}},
           {half4, halves, {1, -2, 0.5, 4}},
           {unorm8x2, octets, {1, 192 / 255.0, 0, 1}},
           {unorm8x4, octets, {1, 192 / 255.0, 0.2, 127 / 255.0}},
           {snorm8x2, octets, {-1 / 127.0, -64 / 127.0, 0, 1}},
           {snorm8x4, octets, {-1 / 127.0, -64 / 127.0, 51 / 127.0, 1}},
           {unorm16x2, shorts, {1, 49152 / 65535.0, 0, 1}},
           {unorm16x4, shorts, {1, 49152 / 65535.0, 0.2, 32767 / 65535.0}},
           {snorm16x2, shorts, {-1 / 32767.0, -16384 / 32767.0, 0, 1}},
           {snorm16x4, shorts, {-1 / 32767.0, -16384 / 32767.0, 13107 / 32767.0, 1}},
           {unorm10_10_10_2, {1023U | 341U << 10U | 2U << 30U}, {1, 1 / 3.0, 0, 2 / 3.0}}});
    check(stage, "unsigned", "uvec4",
          {{uint8x2, octets, {255, 192, 0, 1}},
           {uint8x4, octets, {255, 192, 51, 127}},
           {uint16x2, shorts, {65535, 49152, 0, 1}},
           {uint16x4, shorts, {65535, 49152, 13107, 32767}},
           {uint1, words, {7, 0, 0, 1}},
           {uint2, words, {7, 4294967040.0, 0, 1}},
           {uint3, words, {7, 4294967040.0, 70000, 1}},
           {uint4, words, {7, 4294967040.0, 70000, 9}}});
    check(stage, "signed", "ivec4",
          {{sint8x2, octets, {-1, -64, 0, 1}},
           {sint8x4, octets, {-1, -64, 51, 127}},
           {sint16x2, shorts, {-1, -16384, 0, 1}},
           {sint16x4, shorts, {-1, -16384, 13107, 32767}},
           {sint1, words, {7, 0, 0, 1}},
           {sint2, words, {7, -256, 0, 1}},
           {sint3, words, {7, -256, 70000, 1}},
           {sint4, words, {7, -256, 70000, 9}}});
}

const Scene scene{.summary =
                      "Every vertex format reaches the shader with the right value, and fills missing components",
                  .run = run,
                  .needs = {float_targets()}};

} // namespace clipwise::conformance::scenes::vertex_formats
