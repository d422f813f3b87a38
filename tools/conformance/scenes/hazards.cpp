#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::hazards {

// One buffer serves as storage, vertices, indices, arguments and uniforms. Each round draws a point whose column comes
// from the picture of the round before, so a stale read anywhere loses the rest of the diagonal.
struct Plan {
    DrawIndexed arguments;
    std::uint32_t index;
    glm::vec2 position;
};

const char* const plan_shader = R"(
    layout(local_size_x = 1) in;
    layout(binding = 0) uniform sampler2D before;
    layout(binding = 1) writeonly buffer Plan { uint arguments[5]; uint index; vec2 position; vec4 color; };
    void main() {
        int lit = 0;
        for (int i = 0; i < 8; ++i) {
            lit += int(texelFetch(before, ivec2(i), 0).g > 0.5);
        }
        arguments = uint[](1, 1, 0, 0, 0);
        index = 0;
        position = vec2(lit) + 0.5;
        color = vec4(0, 1, lit % 2, 1);
    })";

const char* const point_shader = R"(
    layout(location = 0) in vec2 position;
    layout(location = 0) out vec4 tint;
    layout(binding = 0) uniform Plan { uvec4 skipped[2]; vec4 color; };
    void main() {
        tint = color;
        gl_Position = cw_clip_position(position / 8, 0.5);
    })";

void run(Stage& stage) {
    const ComputePipeline planner = stage.compute_pipeline(plan_shader);
    const Pipeline plotter =
        stage.pipeline(point_shader, tint_fragment,
                       {.streams = {{.attributes = {{VertexFormat::float2}}}}, .topology = Topology::points});
    using enum BufferUsage;
    const Buffer plan = stage.buffer({.usage = storage | vertex | index | indirect | uniform, .size = 48});
    const Buffer texels = stage.buffer({.usage = none, .size = 256});
    const Texture target = stage.target();
    const Texture copy = stage.target();
    const Sampler nearest = stage.sampler();

    const auto record_round = [&](CommandList& commands, int round) {
        if (round % 3 == 1) {
            commands.copy(target, copy);
        } else if (round % 3 == 2) {
            commands.copy(target, texels);
            commands.copy(texels, copy);
            commands.write(plan, count_up(12));
        }
        {
            ComputePass pass = commands.compute_pass();
            pass.set_pipeline(planner);
            pass.bind(0, round % 3 == 0 ? target : copy, nearest);
            pass.bind(1, plan);
            pass.dispatch({});
        }
        RenderPass pass = commands.render_pass({.color = {{.target = target, .load = Load::keep}}});
        pass.set_pipeline(plotter);
        pass.set_vertices(0, plan, offsetof(Plan, position));
        pass.set_indices(plan, IndexFormat::uint32, offsetof(Plan, index));
        pass.bind(0, plan);
        pass.draw_indexed_indirect(plan);
    };
    stage.submit([&](CommandList& commands) {
        for (int round = 0; round < 5; ++round) {
            record_round(commands, round);
        }
    });
    std::vector<Patch> right{{everywhere, transparent}};
    for (int round = 0; round < 8; ++round) {
        if (round >= 5) {
            stage.submit([&](CommandList& commands) { record_round(commands, round); });
        }
        right.push_back({{round, round, 1, 1}, round % 2 == 0 ? green : cyan});
    }
    stage.expect_patches(stage.capture("diagonal", target), right);
}

const Scene scene{
    .summary =
        "A chain of passes and copies, each reading or overwriting what the last used, needs no barrier from the user",
    .run = run,
    .needs = {compute_shaders()}};

} // namespace clipwise::conformance::scenes::hazards
