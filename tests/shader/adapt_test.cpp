// What link() and adapt() add to shaders, seen in the pixels.
#include "running.hpp"

#include <algorithm>
#include <fstream>
#include <iterator>
#include <random>
#include <set>

namespace clipwise::test {
namespace {

const std::string with_convention = "#include <clipwise/convention.glsl>\n";

// A member of the block below, and the word that it lies in. `one` is 1, which the compiler cannot know.
const std::vector<std::pair<std::string, std::uint32_t>> members = {
    {"uint(c.number)", 1},
    {"floatBitsToUint(c.real.y)", 3},
    {"floatBitsToUint(c.by_row[0][2])", 8},
    {"floatBitsToUint(c.by_row[one][one])", 7},
    {"floatBitsToUint(pass_on(c.by_row)[1][2])", 9},
    {"floatBitsToUint(c.by_column[one].y)", 17},
    {"floatBitsToUint(c.by_column[1][one + one])", 18},
    {"floatBitsToUint(c.items[one].weights[one])", 29},
    {"c.items[one - 1].tags[one]", 21},
    {"whole.tags.x", 26},
    {"floatBitsToUint(whole.weights[2])", 30},
};

std::string reading_constants(const std::string& rest) {
    std::string cases;
    for (std::size_t i = 0; i < members.size(); ++i) {
        cases += "case " + std::to_string(i) + ": return " + members[i].first + ";\n";
    }
    return with_convention + R"(
        struct Item { uvec2 tags; float weights[3]; };
        layout(push_constant) uniform Constants {
            uint row; int number; vec2 real;
            layout(row_major) mat2x3 by_row;
            layout(offset = 48) mat2x3 by_column;
            Item items[2];
        } c;
        mat2x3 pass_on(mat2x3 m) { return m; }
        uint member(int which, int one) {
            Item whole = c.items[1];
            switch (which) { )" +
           cases + "} return 0; }\n" + rest;
}

Words spirv_file(const std::string& name) {
    std::ifstream file(SPIRV_FOLDER "/" + name, std::ios::binary);
    REQUIRE(file);
    return as_vector_of<std::uint32_t>({std::istreambuf_iterator<char>(file), {}});
}

} // namespace

TEST_CASE("constants arrive bit for bit in both stages, merged or not", "[device]") {
    const Backend backend = each_backend();
    const bool merge = GENERATE(false, true);
    CAPTURE(name(backend), merge);
    const auto width = static_cast<std::uint32_t>(members.size());
    constexpr std::uint32_t draws = 8;
    // Each draw is a row of points, and each point shows one member.
    const Words vertex = glsl(ShaderStage::vertex, reading_constants(R"(
        layout(location = 0) flat out uvec2 seen;
        void main() {
            seen = uvec2(member(gl_VertexIndex, min(gl_VertexIndex + 1, 1)), gl_InstanceIndex);
            gl_Position = cw_clip_position((vec2(gl_VertexIndex, c.row) + 0.5) / vec2()" +
                                                                     std::to_string(width) + ", 8), 0.5); }"));
    const Words fragment = glsl(ShaderStage::fragment, reading_constants(R"(
        layout(location = 0) flat in uvec2 seen;
        layout(location = 0) out uvec4 color;
        void main() { color = uvec4(seen, member(int(gl_FragCoord.x), int(gl_FragCoord.w)), 1); })"));

    // NaNs, infinity, negative zero and a subnormal, which a trip through float attributes could change.
    constexpr std::array<std::uint32_t, draws> patterns = {0x7FA00000, 0xFFC12300, 0x7F7FFFF8, 0x7FFFFFFD,
                                                           0x00000100, 0x3F800000, 0xFFFFFF00, 0};
    TestDevice device({.backend = backend, .merge_draws = merge});
    const PipelineDesc desc{.vertex_shader = vertex,
                            .fragment_shader = fragment,
                            .topology = Topology::points,
                            .color = {{.format = Format::rgba32_uint}}};
    const Drawn drawn = run_pass(device, desc, {width, draws}, [&](RenderPass& pass) {
        for (std::uint32_t row = 0; row < draws; ++row) {
            std::array<std::uint32_t, 32> words{row};
            for (std::uint32_t i = 1; i < words.size(); ++i) {
                words[i] = patterns[row] + i;
            }
            pass.set_constants(words);
            pass.draw({width});
        }
    });
    CHECK(drawn.statistics.merged_draws == (merge ? draws : 0));
    const auto pixels = as_vector_of<std::array<std::uint32_t, 4>>(drawn.color);
    for (std::uint32_t i = 0; i < pixels.size(); ++i) {
        const auto& [text, word] = members[i % width];
        const std::uint32_t expected = patterns[i / width] + word;
        CAPTURE(text);
        CHECK(pixels[i] == std::array<std::uint32_t, 4>{expected, 0, expected, 1});
    }
}

TEST_CASE("merged draws round as plain ones do", "[device]") {
    const Backend backend = each_backend();
    const std::string block = with_convention + "layout(push_constant) uniform C { mat4 m; vec4 a, b; };";
    const Words vertex = glsl(ShaderStage::vertex, block + R"(
        layout(location = 0) out vec4 v;
        void main() {
            vec4 p = cw_fullscreen_position(gl_VertexIndex, 0.5);
            v = inverse(m) * m * m * p * a.x * b.x + a + p + b;
            gl_Position = p + vec4((m * a).xy * 0.1, 0, 0);
        })");
    const Words fragment = glsl(ShaderStage::fragment, block + R"(
        layout(location = 0) in vec4 v;
        layout(location = 0) out vec4 color;
        void main() { color = a * v * b + a + v / b + b * 3.0 * pow(abs(a), b) + mix(a, b, v) * sin(a * v); })");
    const auto picture = [&](bool merge) {
        TestDevice device({.backend = backend, .merge_draws = merge});
        std::mt19937 random(3);
        const Drawn drawn = run_pass(
            device, {.vertex_shader = vertex, .fragment_shader = fragment, .color = {{.format = Format::rgba32_float}}},
            {32, 32}, [&](RenderPass& pass) {
                for (std::uint32_t i = 0; i < 8; ++i) {
                    std::array<float, 24> values{};
                    std::ranges::generate(values, [&] { return 0.5f + static_cast<float>(random() >> 8U) / 0x1p24f; });
                    pass.set_constants(values);
                    pass.draw({3});
                }
            });
        CHECK((drawn.statistics.merged_draws != 0) == merge);
        return as_vector_of<float>(drawn.color);
    };
    const auto plain = picture(false);
    CHECK(std::set(plain.begin(), plain.end()).size() > 1000);
    CHECK((picture(true) == plain));
}

TEST_CASE("the epilogue, the depth clamp and the point size hold on every return", "[device]") {
    const Backend backend = each_backend();
    const Words vertex = glsl(ShaderStage::vertex, with_convention + R"(
        void place() { gl_Position = 2 * cw_clip_position(vec2((gl_VertexIndex + 0.5) / 4, 0.125), 0.25); }
        void main() {
            place();
            for (int i = 0; i < 2; ++i) { if (i == gl_VertexIndex) { return; } }
        })");
    const Words fragment = glsl(ShaderStage::fragment, R"(
        layout(location = 0) out float color;
        void main() {
            color = gl_FragCoord.z;
            gl_FragDepth = 1.5;
            if (gl_FragCoord.x < 1) { return; }
            gl_FragDepth = gl_FragCoord.x < 2 ? -0.5 : 0.5;
        })");
    for (const Convention convention : {Convention::opengl(), Convention::vulkan(), Convention::direct3d()}) {
        CAPTURE(name(backend), convention.name());
        TestDevice device({.backend = backend, .convention = convention, .clip_path = ClipPath::epilogue});
        const PipelineDesc desc{.vertex_shader = vertex,
                                .fragment_shader = fragment,
                                .topology = Topology::points,
                                .color = {{.format = Format::r32_float}},
                                .depth = {.format = Format::depth32_float, .test = DepthTest::always}};
        const Drawn drawn = run_pass(device, desc, {4, 4}, [](RenderPass& pass) { pass.draw({3}); });
        std::vector<float> colors{0.25f, 0.25f, 0.25f};
        std::vector<float> depths{1, 0, 0.5f};
        colors.resize(16, 0);
        depths.resize(16, 1);
        CHECK(as_vector_of<float>(drawn.color) == colors);
        CHECK(drawn.depth == depths);
    }
}

TEST_CASE("blocks, structs, arrays and matrices pass between stages by location", "[device]") {
    TestDevice device(each_backend());
    const Words vertex = glsl(ShaderStage::vertex, with_convention + R"(
        layout(location = 0) in float given[2];
        struct Pair { mat2 m; int n; };
        layout(location = 0) out Written { Pair pair; float list[2]; } o;
        layout(location = 7) out vec4 unread;
        void main() {
            o.pair = Pair(mat2(1, 2, 3, 4), 5);
            o.list = given;
            unread = vec4(1);
            gl_Position = cw_clip_position(vec2(0.5), 0.5);
        })");
    const Words fragment = glsl(ShaderStage::fragment, R"(
        layout(location = 1) in Read { vec2 column; flat int n; } i;
        layout(location = 4) in float last;
        layout(location = 0) out vec4 color[1];
        void main() { color[i.n - 5] = vec4(i.column, i.n, last); })");
    const PipelineDesc desc{.vertex_shader = vertex,
                            .fragment_shader = fragment,
                            .streams = {{{{VertexFormat::float1}, {VertexFormat::float1}}}},
                            .topology = Topology::points,
                            .color = {{.format = Format::rgba32_float}}};
    const Drawn drawn = run_pass(device, desc, {1, 1}, [](RenderPass& pass) {
        pass.set_vertex_data(0, std::array{6.0f, 7.0f});
        pass.draw({1});
    });
    CHECK(as_vector_of<float>(drawn.color) == std::vector<float>{3, 4, 5, 7});
}

TEST_CASE("HLSL runs as compiled, with debug information, and optimised and stripped", "[device]") {
    const Backend backend = each_backend();
    const std::string form = GENERATE("plain", "debug", "optimised");
    CAPTURE(name(backend), form);
    const Words vertex = spirv_file(form + ".vert.spv");
    const Words fragment = spirv_file(form + ".frag.spv");
    const PipelineDesc desc{.vertex_shader = vertex,
                            .fragment_shader = {fragment, Arithmetic::pinned, "frag_main"},
                            .streams = {{{{VertexFormat::float2}}}},
                            .topology = Topology::points,
                            .color = {{.format = Format::rgba32_float}}};
    CHECK(must(link_checked({{ShaderStage::vertex, vertex}, {ShaderStage::fragment, fragment}})).sampler_pairs.size() ==
          1);

    TestDevice device({.backend = backend, .convention = Convention::direct3d()});
    const auto texture = must(device.create_texture(
        {.size = {1, 1}, .format = Format::rgba8_unorm, .data = std::array<std::uint8_t, 4>{255, 0, 255, 255}}));
    const auto sampler = must(device.create_sampler());
    const Drawn drawn = run_pass(device, desc, {4, 1}, [&](RenderPass& pass) {
        pass.set_vertex_data(0, std::array{-0.75f, 0.0f});
        pass.bind(0, texture);
        pass.bind(1, sampler);
        pass.bind_data({1, 2}, std::array{0.0f, 10.0f, 0.0f, 0.0f});
        pass.bind_data(3, std::array{100.0f, 0.0f, 0.0f, 0.0f});
        for (const float i : {0.0f, 1.0f, 2.0f, 3.0f}) {
            pass.set_constants(std::array<float, 20>{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, i / 2, 0, 0, 1, i, i, i, i});
            pass.draw({1});
        }
    });
    CHECK(drawn.statistics.merged_draws == 4);
    CHECK(as_vector_of<float>(drawn.color) ==
          std::vector<float>{100, 10, 0, 0, 101, 10, 1, 1, 102, 10, 2, 2, 103, 10, 3, 3});
}

} // namespace clipwise::test
