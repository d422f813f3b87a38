#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::merged_draws {

struct Data {
    Color color;
    glm::vec2 place;
    glm::vec2 padding{};
};

// `declarations` give both shaders `color` and `place`, and `send` sets them.
void draw_many(Stage& stage, const std::string& name, const std::string& declarations,
               const std::function<void(RenderPass&, const Data&)>& send) {
    // Loose uniforms make a shader one for OpenGL, which has its own name for the instance.
    const std::string instance = declarations.starts_with("uniform") ? "gl_InstanceID" : "gl_InstanceIndex";
    const Pipeline pipeline = stage.pipeline("#define INSTANCE " + instance + "\n" + declarations + R"(
        layout(binding = 0) uniform Frame { float side; };
        layout(location = 0) in vec2 corner;
        layout(location = 0) out vec2 tint;
        void main() {
            tint = color.rg;
            gl_Position = cw_clip_position((place + corner + 100 * INSTANCE) / side, 0.5);
        })",
                                             declarations + R"(
        layout(location = 0) in vec2 tint;
        layout(location = 0) out vec4 result;
        void main() { result = vec4(tint, color.ba); })",
                                             {.streams = {{.attributes = {{VertexFormat::float2}}}}});
    // Two triangles: one covers the pixel at `place`, and the other the pixel to its right.
    const Buffer corners = stage.buffer({.data = std::array<float, 12>{0, 0, 0, 1.5, 1.5, 0, 1, 0, 1, 1.5, 2.5, 0}});
    const Buffer indices = stage.buffer({.usage = BufferUsage::index, .data = count_up(6)});
    const Texture target = stage.target();
    std::vector<Patch> right;
    const Statistics statistics = stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.set_vertices(0, corners);
        pass.set_indices(indices, IndexFormat::uint32);
        pass.bind_data(0, 8.0f);
        for (std::uint32_t i = 0; i < 2000; ++i) {
            const glm::ivec2 place(i * 5 % 7, i * 3 % 8);
            const std::uint32_t triangle = i < 1970 ? 0 : i / 3 % 2;
            send(pass, {palette[i % 5], place});
            pass.draw_indexed({.index_count = 3, .first_index = 3 * triangle});
            right.push_back({{place.x + static_cast<int>(triangle), place.y, 1, 1}, palette[i % 5]});
        }
    });
    stage.expect_patches(stage.capture(name, target), right, inexact_level);
    stage.expect(statistics.draws == 2000 && statistics.merged_draws >= 1970 && statistics.driver_draws < 100,
                 name + ": the statistics show 2000 draws merged into few");
}

void run(Stage& stage) {
    draw_many(stage, "constants", "layout(push_constant) uniform Constants { vec4 color; vec2 place; };",
              [](RenderPass& pass, const Data& data) { pass.set_constants(data); });
    draw_many(stage, "both",
              "layout(push_constant) uniform Constants { vec2 place; };"
              "layout(binding = 1) uniform Object { vec4 color; };",
              [](RenderPass& pass, const Data& data) {
                  pass.set_constants(data.place);
                  pass.bind_data(1, data.color);
              });
    draw_many(stage, "uniforms", "uniform vec4 color; uniform vec2 place;", [](RenderPass& pass, const Data& data) {
        pass.set_uniform("color", glm::vec4(data.color.r, data.color.g, data.color.b, data.color.a));
        pass.set_uniform("place", data.place);
    });
}

const Scene scene{.summary = "Thousands of draws that differ in constants, a block or loose uniforms, and in index "
                             "range, keep their order when they are merged",
                  .run = run};

} // namespace clipwise::conformance::scenes::merged_draws
