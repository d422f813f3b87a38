#include "conformance/subgroup_values.hpp"

namespace clipwise::conformance::scenes::vertex_subgroups {

void run(Stage& stage) {
    expect_subgroups_in(stage, ShaderStage::vertex);
}

const Scene scene{.summary = "The invocations of a vertex shader vote, and its draws stay apart",
                  .run = run,
                  .needs = {basic_subgroups(), capability("vertex_subgroups", &Capabilities::vertex_subgroups)}};

} // namespace clipwise::conformance::scenes::vertex_subgroups
