#include "conformance/number_types.hpp"

#include "conformance/fixture.hpp"

#include <algorithm>
#include <cstring>

namespace clipwise::conformance {
namespace {

std::string declarations(const NumberType& type) {
    std::string text = "#extension GL_EXT_shader_explicit_arithmetic_types : require\n"
                       "#extension GL_EXT_scalar_block_layout : require\n#define T " +
                       type.scalar + "\n";
    for (const char* count : {"2", "3", "4"}) {
        text.append("#define T").append(count).append(" ").append(type.vector).append(count).append("\n");
    }
    return text + "layout(constant_id = 0) const T unit = T(0);\n";
}

/// The words of a block, into which multiples of the unit are put.
struct NumberBlock {
    const NumberType& type;
    std::vector<std::uint32_t> words;

    void put(std::uint32_t offset, std::initializer_list<int> multiples) {
        for (const int each : multiples) {
            const std::uint64_t bits = type.multiple(each);
            words.resize(std::max<std::size_t>(words.size(), (offset + type.size + 3) / 4));
            std::memcpy(reinterpret_cast<char*>(words.data()) + offset, &bits, type.size);
            offset += type.size;
        }
    }
};

void expect_in_blocks(Stage& stage, const NumberType& type) {
    const ComputePipeline pipeline = stage.compute_pipeline(declarations(type) + R"(
        layout(local_size_x = 16) in;
        layout(binding = 0) uniform Given { T first; T4 rows[4]; };
        layout(binding = 1, std430) buffer Plain { T plain[]; };
        layout(binding = 2, scalar) buffer Tight { uint count; T2 both; T3 tight[]; };
        layout(push_constant) uniform Constants { T single; T2 pair; };
        shared T passed[16];
        void main() {
            uint i = gl_LocalInvocationIndex;
            passed[15 - i] = rows[i / 4][i % 4] + first;
            barrier();
            plain[i] += passed[i];
            tight[i] = tight[i].zxy + T3(pair, unit);
            if (i == 0) {
                count = tight.length();
                both = T2(single, pair.y);
            }
        })",
                                                            {.specialization = {type.unit}});
    const std::uint32_t size = type.size;
    const std::uint32_t row = std::max(16U, 4 * size);
    const std::uint32_t both = std::max(4U, size);
    NumberBlock given{type, std::vector<std::uint32_t>(5 * row / 4)};
    NumberBlock constants{type}, plain{type}, tight{type}, right_plain{type}, right_tight{type, {16}};
    given.put(0, {100});
    constants.put(0, {-7, 0, 20, 30});
    right_tight.put(both, {-7, 30});
    for (std::uint32_t i = 0; i < 16; ++i) {
        const int n = static_cast<int>(i);
        given.put(row * (1 + i / 4) + size * (i % 4), {n});
        plain.put(size * i, {-9 * n});
        right_plain.put(size * i, {115 - 10 * n});
        tight.put(both + size * (2 + 3 * i), {n, -n, 2 * n});
        right_tight.put(both + size * (2 + 3 * i), {2 * n + 20, n + 30, 1 - n});
    }
    const Buffer plain_buffer = stage.buffer({.usage = BufferUsage::storage, .data = plain.words});
    const Buffer tight_buffer = stage.buffer({.usage = BufferUsage::storage, .data = tight.words});
    stage.submit([&](CommandList& commands) {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(pipeline);
        pass.bind_data(0, given.words);
        pass.bind(1, plain_buffer);
        pass.bind(2, tight_buffer);
        pass.set_constants(constants.words);
        pass.dispatch({});
    });
    stage.expect_words("the std430 block", must(stage.device.read(plain_buffer)), right_plain.words);
    stage.expect_words("the scalar block", must(stage.device.read(tight_buffer)), right_tight.words);
}

void expect_in_draws(Stage& stage, const NumberType& type) {
    const std::string constants = "layout(push_constant) uniform Constants { T2 own; T column; };\n";
    const Pipeline pipeline =
        stage.pipeline(declarations(type) + constants + R"(
        layout(location = 0) in T2 one_zero;
        layout(location = 0) flat out T3 three;
        layout(location = 2) flat out T last;
        void main() {
            three = T3(own, column + one_zero.y);
            last = one_zero.x;
            float x = 0;
            for (int i = 0; i < 8; ++i) x = column == T(i) * unit ? i : x;
            gl_Position = cw_clip_position(vec2(x + gl_VertexIndex / 2 * 1.25, gl_VertexIndex % 2 * 99) / 8, 0.5);
        })",
                       declarations(type) + constants + R"(
        layout(location = 0) flat in T3 three;
        layout(location = 2) flat in T last;
        layout(location = 0) out vec4 result;
        void main() {
            T x = T(int(gl_FragCoord.x)) * unit;
            result = vec4(three == T3(x + unit, -x, x), last == unit && unit != T(0), own.y == -x, 1);
        })",
                       {.streams = {{.attributes = {{type.pair_format}}}}, .specialization = {type.unit}});
    std::vector<std::uint32_t> vertices;
    for (int i = 0; i < 3; ++i) {
        vertices.insert(vertices.end(), type.one_zero.begin(), type.one_zero.end());
    }
    const Buffer corners = stage.buffer({.data = vertices});
    const Texture target = stage.target();
    const Statistics statistics = stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.set_vertices(0, corners);
        for (int i = 0; i < 64; ++i) {
            NumberBlock values{type};
            values.put(0, {i % 8 + 1, -(i % 8), i % 8});
            pass.set_constants(values.words);
            pass.draw({.vertex_count = 3});
        }
    });
    stage.expect_patches(stage.capture("columns", target), {{everywhere, white}});
    stage.expect(statistics.merged_draws == 64, "the draws are merged");
}

} // namespace

void expect_carried(Stage& stage, const NumberType& type) {
    if (stage.device.capabilities().compute) {
        expect_in_blocks(stage, type);
    }
    expect_in_draws(stage, type);
}

void expect_computed(Stage& stage, const NumberType& type,
                     const std::vector<std::pair<std::string, std::uint32_t>>& expressions) {
    if (!stage.device.capabilities().compute) {
        return;
    }
    std::string source = declarations(type) + R"(
        layout(binding = 0) writeonly buffer Results { uint results[]; };
        layout(push_constant) uniform Constants { int given; };
        void main() {
            T one = T(given);
            int at = 0;
    )";
    std::vector<std::uint32_t> right;
    for (const auto& [text, value] : expressions) {
        source += "results[at++] = uint(" + text + ");\n";
        right.push_back(value);
    }
    const ComputePipeline pipeline = stage.compute_pipeline(source + "}", {.specialization = {type.unit}});
    const Buffer results = stage.buffer({.usage = BufferUsage::storage, .size = right.size() * 4});
    stage.submit([&](CommandList& commands) {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(pipeline);
        pass.bind(0, results);
        pass.set_constants(1);
        pass.dispatch({});
    });
    stage.expect_words("the expressions", must(stage.device.read(results)), right);
}

} // namespace clipwise::conformance
