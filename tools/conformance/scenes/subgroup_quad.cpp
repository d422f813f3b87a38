#include "conformance/subgroup_values.hpp"

namespace clipwise::conformance::scenes::subgroup_quad {

void run(Stage& stage) {
    expect_subgroup_values(stage, {
                                      {"subgroupQuadSwapHorizontal(id)", [](int id, int) { return id ^ 1; }},
                                      {"subgroupQuadSwapVertical(float(id))", [](int id, int) { return id ^ 2; }},
                                      {"subgroupQuadSwapDiagonal(id)", [](int id, int) { return id ^ 3; }},
                                      {"subgroupQuadBroadcast(id, 2)", [](int id, int) { return id / 4 * 4 + 2; }},
                                  });
}

const Scene scene{
    .summary = "The four invocations of a quad swap their values",
    .run = run,
    .needs = {compute_shaders(), basic_subgroups(), capability("subgroup_quad", &Capabilities::subgroup_quad)}};

} // namespace clipwise::conformance::scenes::subgroup_quad
