#include "conformance/subgroup_values.hpp"

namespace clipwise::conformance::scenes::subgroup_shuffle {

void run(Stage& stage) {
    expect_subgroup_values(
        stage, {
                   {"subgroupShuffle(id * 3, n - 1 - id)", [](int id, int n) { return (n - 1 - id) * 3; }},
                   {"subgroupShuffleXor(vec2(0, id), n / 2).y", [](int id, int n) { return id ^ n / 2; }},
                   {"subgroupShuffleUp(id - 9, 1) * int(id > 0)", [](int id, int) { return id > 0 ? id - 10 : 0; }},
                   {"int(subgroupShuffleDown(id % 2 == 0, 1)) * int(id < n - 1)",
                    [](int id, int n) { return id < n - 1 ? id % 2 : 0; }},
               });
}

const Scene scene{
    .summary = "An invocation reads the value of any other in its subgroup",
    .run = run,
    .needs = {compute_shaders(), basic_subgroups(), capability("subgroup_shuffle", &Capabilities::subgroup_shuffle)}};

} // namespace clipwise::conformance::scenes::subgroup_shuffle
