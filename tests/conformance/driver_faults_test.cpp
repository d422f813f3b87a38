// A fault that docs/support.md lists as not worked around, and so cannot be a scene.
// Every other driver gives the right value.
#include "conformance/fixture.hpp"
#include "plans.hpp"

namespace clipwise::conformance {
namespace {

void check_each_backend(const std::function<void(Stage&)>& draw) {
    const Results results = run({.scenes = {{.run = draw}},
                                 .backends = test::tested_backends(),
                                 .conventions = {Convention{}},
                                 .clip_paths = {ClipPath::automatic},
                                 .validate = test::can_validate()});
    for (std::size_t i = 0; i < results.setups.size(); ++i) {
        INFO(results.setups[i].name() << '\n' << faults_of(results.outcomes[0][i]));
        CHECK(results.outcomes[0][i].verdict() == Verdict::passed);
    }
}

std::vector<std::uint8_t> count_in_two_loops(Stage& stage, std::uint32_t invocations) {
    const ComputePipeline pipeline = stage.compute_pipeline(R"(
        layout(local_size_x_id = 0) in;
        layout(binding = 0) buffer Counts { uint counts[]; };
        void main() {
            uint mine = 2 * gl_LocalInvocationIndex;
            while (counts[mine] < 3) counts[mine] += 1;
            while (counts[mine + 1] < 4) counts[mine + 1] += 1;
        })",
                                                            {.specialization = {{0, invocations}}});
    const Buffer counts = stage.buffer({.usage = BufferUsage::storage, .size = std::uint64_t{8} * invocations});
    stage.submit([&](CommandList& commands) {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(pipeline);
        pass.bind(0, counts);
        pass.dispatch({});
    });
    return must(stage.device.read(counts, 0, 8));
}

} // namespace

TEST_CASE("Loops end on what a storage buffer holds, but in Mesa 22.3's partly filled vectors", "[swiftshader]") {
    check_each_backend([](Stage& stage) {
        const bool faulty = stage.device.adapter().driver.find("Mesa 22.3") != std::string::npos &&
                            stage.device.adapter().type == AdapterType::software;
        stage.expect_words("one invocation", count_in_two_loops(stage, 1), {3, faulty ? 1U : 4U});
        stage.expect_words("16 invocations", count_in_two_loops(stage, 16), {3, 4});
    });
}

} // namespace clipwise::conformance
