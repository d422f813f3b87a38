#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::draw_parameters {

/// Draws directly, and with `indirect` from buffers too, between those draws.
void check(Stage& stage, bool indirect) {
    // A point at (gl_VertexIndex, row), whose colour holds the three parameters.
    const Pipeline pipeline =
        stage.pipeline(R"(
        #extension GL_ARB_shader_draw_parameters : require
        layout(push_constant) uniform Constants { int row; };
        layout(location = 0) out vec4 tint;
        void main() {
            tint = vec4(100 + gl_DrawIDARB, 100 + gl_BaseVertexARB, 100 + gl_BaseInstanceARB, 255) / 255;
            gl_Position = cw_clip_position((vec2(gl_VertexIndex, row) + 0.5) / 8, 0.5);
        })",
                       tint_fragment, {.topology = Topology::points, .color = {{Format::rgba8_unorm}}});
    const Buffer indices = stage.buffer({.usage = BufferUsage::index, .data = count_up(16)});
    // A draw of nothing still takes its number.
    const Buffer plain = stage.buffer(
        {.usage = BufferUsage::indirect, .data = std::array<Draw, 3>{{{2, 1, 0, 0}, {0, 1, 3, 0}, {1, 1, 5, 0}}}});
    const std::uint32_t later = stage.device.capabilities().indirect_first_instance ? 6 : 0;
    const Buffer indexed =
        stage.buffer({.usage = BufferUsage::indirect,
                      .data = std::array<DrawIndexed, 3>{{{1, 1, 0, 1, 0}, {1, 1, 9, -6, later}, {1, 1, 2, 4, 0}}}});

    std::vector<Patch> right;
    const auto expect = [&](int x, int y, int draw, int base_vertex, std::uint32_t base_instance) {
        const glm::vec3 color = (glm::vec3(draw, base_vertex, base_instance) + 100.0f) / 255.0f;
        right.push_back({{x, y, 1, 1}, {color.r, color.g, color.b}});
    };
    const Texture target = stage.target(Format::rgba8_unorm);
    const Statistics statistics = stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.set_indices(indices, IndexFormat::uint32);
        if (indirect) {
            pass.set_constants(0);
            pass.draw_indirect(plain, 0, 3);
            expect(0, 0, 0, 0, 0);
            expect(1, 0, 0, 0, 0);
            expect(5, 0, 2, 5, 0);
        }
        pass.set_constants(1);
        pass.draw({.vertex_count = 1, .first_vertex = 3, .first_instance = 7});
        expect(3, 1, 0, 3, 7);
        if (indirect) {
            pass.set_constants(2);
            pass.draw_indexed_indirect(indexed, 0, 3);
            expect(1, 2, 0, 1, 0);
            expect(3, 2, 1, -6, later);
            expect(6, 2, 2, 4, 0);
        }
        pass.set_constants(3);
        pass.draw_indexed({.index_count = 1, .first_index = 8, .base_vertex = -4, .first_instance = 2});
        expect(4, 3, 0, -4, 2);

        // Runs that are merged: into instances, and where the driver can, into a multi-draw of each kind.
        for (int row = 4; row < 8; ++row) {
            pass.set_constants(row);
            pass.draw_indexed({.index_count = 1, .first_index = 5, .base_vertex = -5});
            expect(0, row, 0, -5, 0);
        }
        for (int row = 4; row < 8; ++row) {
            pass.set_constants(row);
            pass.draw({.vertex_count = 1, .first_vertex = static_cast<std::uint32_t>(row - 3)});
            expect(row - 3, row, 0, row - 3, 0);
        }
        for (int row = 4; row < 8; ++row) {
            pass.set_constants(row);
            pass.draw_indexed(
                {.index_count = 1, .first_index = static_cast<std::uint32_t>(row), .base_vertex = 7 - row});
            expect(7, row, 0, 7 - row, 0);
        }
    });
    // Only a picture that every device can draw is compared between devices.
    stage.expect_patches(indirect ? stage.read("with indirect draws", target) : stage.capture("parameters", target),
                         right, inexact_level);
    stage.expect(statistics.merged_draws >= 4, "draws that read their parameters are merged");
}

void run(Stage& stage) {
    check(stage, false);
    if (stage.device.capabilities().indirect_draws) {
        check(stage, true);
    }
}

const Scene scene{.summary =
                      "gl_DrawID, gl_BaseVertex and gl_BaseInstance read the same in direct, indirect and merged draws",
                  .run = run,
                  .needs = {capability("draw_parameters", &Capabilities::draw_parameters)}};

} // namespace clipwise::conformance::scenes::draw_parameters
