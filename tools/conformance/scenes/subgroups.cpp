#include "conformance/subgroup_values.hpp"

namespace clipwise::conformance::scenes::subgroups {

void run(Stage& stage) {
    expect_subgroup_values(
        stage,
        {
            {"subgroupElect()", [](int id, int) { return id == 0 ? 1 : 0; }},
            {"id > 0 ? int(subgroupElect()) : 0", [](int id, int) { return id == 1 ? 1 : 0; }},
            {"gl_SubgroupSize >= n", [](int, int) { return 1; }},
            {"int(subgroupAll(id < n)) + 2 * int(subgroupAll(id > 0))", [](int, int) { return 1; }},
            {"int(subgroupAny(id == n - 1)) + 2 * int(subgroupAny(id == n))", [](int, int) { return 1; }},
            {"int(subgroupAllEqual(vec2(n))) + 2 * int(subgroupAllEqual(id))",
             [](int, int n) { return n == 1 ? 3 : 1; }},
            {"subgroupBroadcast(ivec2(id, id - 5), 0).y", [](int, int) { return -5; }},
            {"id > 0 ? subgroupBroadcastFirst(id * 1.5) * 2 : 3", [](int, int) { return 3; }},
            {"subgroupBallot(id < 2).x", [](int, int n) { return n == 1 ? 1 : 3; }},
            {"subgroupInverseBallot(uvec4(5, 0, 0, 0))", [](int id, int) { return id == 0 || id == 2 ? 1 : 0; }},
            {"subgroupBallotBitExtract(uvec4(2, 0, 0, 0), id)", [](int id, int) { return id == 1 ? 1 : 0; }},
            {"subgroupBallotInclusiveBitCount(subgroupBallot(id % 2 == 0))", [](int id, int) { return id / 2 + 1; }},
            {"subgroupBallotExclusiveBitCount(subgroupBallot(true))", [](int id, int) { return id; }},
            {"subgroupBallotFindLSB(gl_SubgroupGeMask) + subgroupBallotFindMSB(gl_SubgroupLeMask)",
             [](int id, int) { return 2 * id; }},
            {"subgroupBallotBitCount(gl_SubgroupLtMask | gl_SubgroupEqMask)", [](int id, int) { return id + 1; }},
            {"subgroupBallotBitCount(gl_SubgroupGtMask & subgroupBallot(true))",
             [](int id, int n) { return n - id - 1; }},
        });
}

const Scene scene{.summary = "Subgroups divide a workgroup, and their invocations vote, broadcast and count",
                  .run = run,
                  .needs = {compute_shaders(), basic_subgroups()}};

} // namespace clipwise::conformance::scenes::subgroups
