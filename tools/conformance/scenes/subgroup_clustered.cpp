#include "conformance/subgroup_values.hpp"

namespace clipwise::conformance::scenes::subgroup_clustered {

void run(Stage& stage) {
    expect_subgroup_values(stage, {
                                      {"subgroupClusteredAdd(id, 2)", [](int id, int) { return id / 2 * 4 + 1; }},
                                      {"subgroupClusteredMax(float(id), 4)", [](int id, int) { return id | 3; }},
                                      {"subgroupClusteredOr(id, 1)", [](int id, int) { return id; }},
                                  });
}

const Scene scene{.summary = "Arithmetic over clusters keeps to each cluster",
                  .run = run,
                  .needs = {compute_shaders(), basic_subgroups(),
                            capability("subgroup_clustered", &Capabilities::subgroup_clustered)}};

} // namespace clipwise::conformance::scenes::subgroup_clustered
