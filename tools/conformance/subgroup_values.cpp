#include "conformance/subgroup_values.hpp"

#include "conformance/fixture.hpp"

namespace clipwise::conformance {
namespace {

std::string subgroup_extensions() {
    std::string text = "#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require\n"
                       "#extension GL_EXT_shader_subgroup_extended_types_int64 : require\n";
    for (const char* part : {"vote", "ballot", "shuffle", "shuffle_relative", "arithmetic", "clustered", "quad"}) {
        text.append("#extension GL_KHR_shader_subgroup_").append(part).append(" : require\n");
    }
    return text;
}

} // namespace

void expect_subgroup_values(Stage& stage, const std::vector<SubgroupValue>& values) {
    constexpr std::size_t invocations = 128;
    const std::size_t stride = 4 + values.size();
    std::string source = subgroup_extensions() + R"(
        layout(local_size_x = 128) in;
        layout(binding = 0) writeonly buffer Results { int results[]; };
        void main() {
            int id = int(gl_SubgroupInvocationID), n = int(subgroupBallotBitCount(subgroupBallot(true)));
            uint at = gl_LocalInvocationIndex * )" +
                         std::to_string(stride) + R"(;
            results[at++] = id;
            results[at++] = n;
            results[at++] = int(gl_SubgroupID);
            results[at++] = int(gl_NumSubgroups);
    )";
    for (const SubgroupValue& value : values) {
        source += "results[at++] = int(" + value.text + ");\nsubgroupBarrier();\n";
    }
    const ComputePipeline pipeline = stage.compute_pipeline(source + "}");
    const Buffer results = stage.buffer({.usage = BufferUsage::storage, .size = invocations * stride * 4});
    stage.submit([&](CommandList& commands) {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(pipeline);
        pass.bind(0, results);
        pass.dispatch({});
    });
    const std::vector<int> seen = values_of<int>(must(stage.device.read(results)));

    const int n = seen[1];
    const int count = seen[3];
    std::vector<bool> taken(invocations);
    for (std::size_t at = 0; at < seen.size(); at += stride) {
        const int place = seen[at + 2] * n + seen[at];
        if (seen[at + 1] == n && seen[at] < n && place >= 0 && place < static_cast<int>(invocations)) {
            taken[static_cast<std::size_t>(place)] = true;
        }
    }
    stage.expect(n * count == static_cast<int>(invocations) && taken == std::vector<bool>(invocations, true),
                 "the subgroups and their invocations number the workgroup");
    for (std::size_t i = 0; i < values.size(); ++i) {
        std::size_t at = 0;
        while (at + stride < seen.size() && seen[at + 4 + i] == values[i].right(seen[at], n)) {
            at += stride;
        }
        const int right = values[i].right(seen[at], n);
        stage.expect(seen[at + 4 + i] == right, values[i].text + " gives invocation " + std::to_string(seen[at]) + " " +
                                                    std::to_string(right) + ", not " +
                                                    std::to_string(seen[at + 4 + i]));
    }
}

void expect_subgroups_in(Stage& stage, ShaderStage shader) {
    const std::string head = subgroup_extensions() + R"(
        layout(push_constant) uniform Constants { int column; };
        vec4 judge(int own) {
            uint id = gl_SubgroupInvocationID;
            uvec4 odd = subgroupBallot(own % 2 == 1);
            return vec4(subgroupBallotBitExtract(odd, id) == (own % 2 == 1), subgroupAny(own % 2 == 1) == (odd != uvec4(0)),
                        subgroupBroadcastFirst(column) == column && subgroupAllEqual(column), 1);
        }
    )";
    const bool in_vertex = shader == ShaderStage::vertex;
    const Pipeline pipeline = stage.pipeline(
        head + "layout(location = 0) out vec4 tint; void main() { tint = " +
            (in_vertex ? "judge(gl_VertexIndex)" : "vec4(0)") + R"(;
            gl_Position = cw_clip_position(vec2(column + gl_VertexIndex / 2 * 1.25, gl_VertexIndex % 2 * 99) / 8, 0.5);
        })",
        in_vertex
            ? tint_fragment
            : head + "layout(location = 0) out vec4 result; void main() { result = judge(int(gl_FragCoord.y)); }");
    const Texture target = stage.target();
    const Statistics statistics = stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        for (int i = 0; i < 64; ++i) {
            pass.set_constants(i % 8);
            pass.draw({.vertex_count = 3});
        }
    });
    stage.expect_patches(stage.capture("columns", target), {{everywhere, white}}, inexact_level);
    stage.expect(statistics.merged_draws == 0, "the draws are not merged, so a subgroup has one set of constants");
}

} // namespace clipwise::conformance
