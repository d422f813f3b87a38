#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::index_updates {

// Each index puts a point in the column that its vertex names, and each draw has a row.
void run(Stage& stage) {
    const Pipeline pipeline = stage.pipeline(
        R"(
        layout(location = 0) in uint place;
        layout(location = 0) out vec4 tint;
        layout(push_constant) uniform Constants { int row; };
        void main() {
            tint = vec4(0, 1, 0, 1);
            gl_Position = cw_clip_position((vec2(place % 8, row) + 0.5) / 8, 0.5);
        })",
        tint_fragment, {.streams = {{.attributes = {{VertexFormat::uint1}}}}, .topology = Topology::points});
    // One buffer holds the vertices, and also serves as indices: the last two.
    constexpr std::uint32_t vertex_count = 0x10000;
    constexpr std::uint64_t indices_at = std::uint64_t{4} * vertex_count;
    const Buffer both =
        stage.buffer({.usage = BufferUsage::vertex | BufferUsage::index, .data = count_up(vertex_count + 2)});
    const Buffer numbers = stage.buffer({.usage = BufferUsage::none, .data = count_up(8)});
    const Texture texels = stage.texture({.size = {2, 1}, .format = Format::r32_uint, .data = std::array{6U, 0U}});
    const Texture target = stage.target();
    stage.render({.color = {{.target = target}}});

    std::vector<Patch> right;
    const auto draw = [&](CommandList& commands, std::array<int, 2> columns, IndexFormat format = IndexFormat::uint32) {
        const int row = static_cast<int>(right.size() / 2);
        RenderPass pass = commands.render_pass({.color = {{.target = target, .load = Load::keep}}});
        pass.set_pipeline(pipeline);
        pass.set_vertices(0, both);
        pass.set_indices(both, format, indices_at);
        pass.set_constants(row);
        pass.draw_indexed({.index_count = 2});
        right.push_back({{columns[0], row, 1, 1}, green});
        right.push_back({{columns[1], row, 1, 1}, green});
    };
    must(stage.device.write(both, std::array{1U, 3U}, indices_at));
    stage.submit([&](CommandList& commands) {
        draw(commands, {1, 3});
        commands.copy(numbers, both, 16, indices_at, 8);
        commands.write(both, Bytes(2U), indices_at);
        draw(commands, {2, 5});
        commands.fill(both, 7, indices_at, 4);
        draw(commands, {7, 5});
        commands.copy(texels, both, {}, indices_at);
        draw(commands, {6, 0});
        // Only a strip restarts at this index.
        commands.write(both, std::array<std::uint16_t, 2>{0xFFFF, 4}, indices_at);
        draw(commands, {7, 4}, IndexFormat::uint16);
        commands.copy(both, numbers, indices_at, 0, 4);
    });
    stage.expect_patches(stage.capture("points", target), right);
    stage.expect_words("indices that were copied out", must(stage.device.read(numbers, 0, 4)), {0x4FFFF});
}

const Scene scene{.summary = "Indices follow each write, copy and fill, in a buffer that also holds the vertices",
                  .run = run};

} // namespace clipwise::conformance::scenes::index_updates
