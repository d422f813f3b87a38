#include "conformance/subgroup_values.hpp"

namespace clipwise::conformance::scenes::subgroup_extended_types {

void run(Stage& stage) {
    expect_subgroup_values(stage,
                           {
                               {"subgroupBroadcastFirst(int64_t(id + 5) << 40) >> 40", [](int, int) { return 5; }},
                               {"subgroupAllEqual(int64_t(id) << 32)", [](int, int n) { return n == 1 ? 1 : 0; }},
                           });
}

const Scene scene{.summary = "Subgroup operations take numbers that do not have 32 bits",
                  .run = run,
                  .needs = {compute_shaders(), basic_subgroups(),
                            capability("subgroup_extended_types", &Capabilities::subgroup_extended_types),
                            capability("int64", &Capabilities::int64)}};

} // namespace clipwise::conformance::scenes::subgroup_extended_types
