#include "conformance/subgroup_values.hpp"

namespace clipwise::conformance::scenes::fragment_subgroups {

void run(Stage& stage) {
    expect_subgroups_in(stage, ShaderStage::fragment);
}

const Scene scene{.summary = "The invocations of a fragment shader vote, and its draws stay apart",
                  .run = run,
                  .needs = {basic_subgroups(), capability("fragment_subgroups", &Capabilities::fragment_subgroups)}};

} // namespace clipwise::conformance::scenes::fragment_subgroups
