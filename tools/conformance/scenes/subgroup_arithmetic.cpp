#include "conformance/subgroup_values.hpp"

namespace clipwise::conformance::scenes::subgroup_arithmetic {

void run(Stage& stage) {
    expect_subgroup_values(
        stage, {
                   {"subgroupAdd(id)", [](int, int n) { return n * (n - 1) / 2; }},
                   {"subgroupInclusiveAdd(vec2(id, 0.5)).y * 2", [](int id, int) { return id + 1; }},
                   {"subgroupExclusiveAdd(3u)", [](int id, int) { return 3 * id; }},
                   {"id % 2 == 1 ? subgroupInclusiveAdd(1) : 0", [](int id, int) { return id % 2 * (id + 1) / 2; }},
                   {"subgroupExclusiveMul(id == 0 ? -3 : 1)", [](int id, int) { return id == 0 ? 1 : -3; }},
                   {"subgroupMul(id == 0 ? 6.0 : 1.0)", [](int, int) { return 6; }},
                   {"subgroupMin(-id) + subgroupMax(-id - 1)", [](int, int n) { return -n; }},
                   {"subgroupMin(id + 2u) + subgroupMax(uint(id))", [](int, int n) { return n + 1; }},
                   {"subgroupMin(id + 2.0) + subgroupMax(-4.0 - id)", [](int, int) { return -2; }},
                   {"subgroupAnd(id | 256) + subgroupOr(id) + subgroupXor(id == 0 ? 512 : 0)",
                    [](int, int n) { return 767 + n; }},
                   {"int(subgroupInclusiveAnd(id < 1)) + 2 * int(subgroupExclusiveOr(true))",
                    [](int id, int) { return id == 0 ? 1 : 2; }},
               });
}

const Scene scene{.summary = "A subgroup sums, multiplies and compares the values of its active invocations",
                  .run = run,
                  .needs = {compute_shaders(), basic_subgroups(),
                            capability("subgroup_arithmetic", &Capabilities::subgroup_arithmetic)}};

} // namespace clipwise::conformance::scenes::subgroup_arithmetic
