#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::indirect_count {

void run(Stage& stage) {
    const Pipeline points = stage.pipeline(R"(
        layout(push_constant) uniform Constants { int row; };
        layout(location = 0) out vec4 tint;
        void main() {
            tint = vec4(0, 1, 0, 1);
            gl_Position = cw_clip_position((vec2(gl_VertexIndex, row) + 0.5) / 8, 0.5);
        })",
                                           tint_fragment, {.topology = Topology::points});
    // As culling would: it packs a draw for each odd column, and counts them. The records after those stay behind.
    const ComputePipeline cull = stage.compute_pipeline(R"(
        layout(local_size_x = 8) in;
        layout(binding = 0) buffer Culled { uint count; uint records[8][5]; };
        void main() {
            if (gl_LocalInvocationIndex % 2 == 1) {
                records[atomicAdd(count, 1)][2] = gl_LocalInvocationIndex;
            }
        })");
    struct Culled {
        std::uint32_t count = 0;
        std::array<DrawIndexed, 8> records;
    } start;
    start.records.fill({.index_count = 1});
    const Buffer culled = stage.buffer({.usage = BufferUsage::indirect | BufferUsage::storage, .data = start});

    std::vector<Draw> columns;
    for (const std::uint32_t column : count_up(8)) {
        columns.push_back({.vertex_count = 1, .first_vertex = column});
    }
    const Buffer records = stage.buffer({.usage = BufferUsage::indirect, .data = columns});
    const Buffer counts = stage.buffer({.usage = BufferUsage::indirect, .data = std::array{3U, 0U, 100U}});
    const Buffer indices = stage.buffer({.usage = BufferUsage::index, .data = count_up(16)});
    const Texture target = stage.target();
    stage.submit([&](CommandList& commands) {
        ComputePass compute = commands.compute_pass();
        compute.set_pipeline(cull);
        compute.bind(0, culled);
        compute.dispatch({});
        compute.end();

        RenderPass pass = commands.render_pass({.color = {{.target = target}}});
        pass.set_pipeline(points);
        for (std::uint32_t row = 0; row < 3; ++row) {
            pass.set_constants(row);
            pass.draw_indirect_count(records, sizeof(Draw), counts, std::uint64_t{4} * row, 6);
        }
        pass.set_constants(3);
        pass.draw_indirect_count(records, 0, counts, 0, 0);
        for (std::uint32_t row = 4; row < 6; ++row) {
            pass.set_constants(row);
            pass.set_indices(indices, IndexFormat::uint32, row == 4 ? 0 : 4);
            pass.draw_indexed_indirect_count(culled, 4, culled, 0, 8);
        }
        // One with no count buffer is not cut short by the last.
        pass.set_constants(6);
        pass.draw_indirect(records, 0, 8);
    });
    std::vector<Patch> right{{{1, 0, 3, 1}, green}, {{1, 2, 6, 1}, green}, {{0, 6, 8, 1}, green}};
    for (int x = 1; x < 8; ++x) {
        right.push_back({{x, x % 2 == 1 ? 4 : 5, 1, 1}, green});
    }
    stage.expect_patches(stage.capture("columns", target), right, inexact_level);
}

const Scene scene{.summary = "The number of indirect draws is read from a buffer, which compute may have written",
                  .run = run,
                  .needs = {compute_shaders(), capability("indirect_count", &Capabilities::indirect_count)}};

} // namespace clipwise::conformance::scenes::indirect_count
