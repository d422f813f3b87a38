#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::compute_buffers {

void run(Stage& stage) {
    // Each workgroup reverses its part of the buffer, and adds to it.
    const ComputePipeline reverse = stage.compute_pipeline(R"(
        layout(local_size_x_id = 0) in;
        layout(binding = 0) buffer Numbers { uint numbers[]; };
        layout(push_constant) uniform Constants { uint added; };
        shared uint part[4];
        void main() {
            uint group = gl_WorkGroupID.x + gl_NumWorkGroups.x * (gl_WorkGroupID.y + gl_NumWorkGroups.y * gl_WorkGroupID.z);
            uint index = 4 * group + gl_LocalInvocationIndex;
            part[gl_LocalInvocationIndex] = numbers[index];
            barrier();
            numbers[index] = part[3 - gl_LocalInvocationIndex] + added;
        })",
                                                           {.specialization = {{0, 4U}}});
    const ComputePipeline plan = stage.compute_pipeline(R"(
        layout(local_size_x = 1) in;
        layout(binding = 1) writeonly buffer Arguments { uint unused; uint x, y, z; };
        void main() { x = 1; y = 2; z = 1; })");
    const Buffer numbers = stage.buffer({.usage = BufferUsage::storage, .data = count_up(16)});
    const Buffer arguments = stage.buffer({.usage = BufferUsage::storage | BufferUsage::indirect, .size = 16});
    stage.submit([&](CommandList& commands) {
        ComputePass pass = commands.compute_pass();
        pass.bind(0, numbers);
        pass.bind(1, arguments);
        pass.set_pipeline(plan);
        pass.dispatch({});
        pass.set_pipeline(reverse);
        pass.set_constants(100U);
        pass.dispatch({2, 1, 2});
        pass.set_constants(1000U);
        pass.dispatch_indirect(arguments, 4);
    });
    stage.expect_words("the numbers", must(stage.device.read(numbers)),
                       {1100, 1101, 1102, 1103, 1104, 1105, 1106, 1107, 111, 110, 109, 108, 115, 114, 113, 112});
}

const Scene scene{.summary = "Dispatches, direct and indirect, use shared memory and see what the one before wrote",
                  .run = run,
                  .needs = {compute_shaders()}};

} // namespace clipwise::conformance::scenes::compute_buffers
