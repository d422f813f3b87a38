#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::merged_draws {

void run(Stage& stage) {
    const Pipeline pipeline = stage.pipeline(R"(
        layout(location = 0) in vec2 corner;
        layout(location = 0) out vec4 tint;
        layout(push_constant) uniform Constants { vec4 color; vec2 place; };
        void main() {
            tint = color;
            gl_Position = cw_clip_position((place + corner + 100 * gl_InstanceIndex) / 8, 0.5);
        })",
                                             tint_fragment, {.streams = {{.attributes = {{VertexFormat::float2}}}}});
    // Two triangles: one covers the pixel at `place`, and the other the pixel to its right.
    const Buffer corners = stage.buffer({.data = std::array<float, 12>{0, 0, 0, 1.5, 1.5, 0, 1, 0, 1, 1.5, 2.5, 0}});
    const Buffer indices = stage.buffer({.usage = BufferUsage::index, .data = count_up(6)});
    struct Constants {
        Color color;
        glm::vec2 place;
    };
    const Texture target = stage.target();
    std::vector<Patch> right;
    const Statistics statistics = stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.set_vertices(0, corners);
        pass.set_indices(indices, IndexFormat::uint32);
        for (std::uint32_t i = 0; i < 2000; ++i) {
            const glm::ivec2 place(i * 5 % 7, i * 3 % 8);
            const std::uint32_t triangle = i < 1970 ? 0 : i / 3 % 2;
            pass.set_constants(Constants{palette[i % 5], place});
            pass.draw_indexed({.index_count = 3, .first_index = 3 * triangle});
            right.push_back({{place.x + static_cast<int>(triangle), place.y, 1, 1}, palette[i % 5]});
        }
    });
    stage.expect_patches(stage.capture("pixels", target), right, inexact_level);
    stage.expect(statistics.draws == 2000 && statistics.merged_draws >= 1970 && statistics.driver_draws < 100,
                 "the statistics show 2000 draws merged into few");
}

const Scene scene{
    .summary = "Thousands of draws that differ in constants and index range keep their order when they are merged",
    .run = run};

} // namespace clipwise::conformance::scenes::merged_draws
