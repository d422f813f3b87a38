/// @file
/// What the scenes of subgroup operations share.
#pragma once

#include "conformance/scene.hpp"
#include "conformance/stage.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace clipwise::conformance {

/// An expression in GLSL, and what it must give invocation `id` of a subgroup of `n`. Both are `int`s there too.
struct SubgroupValue {
    std::string text;            ///< It is converted to `int`.
    int (*right)(int id, int n); ///< The value.
};

/// Runs the expressions in a compute shader, whose workgroup the driver divides as it likes.
void expect_subgroup_values(Stage& stage, const std::vector<SubgroupValue>& values);

/// Draws with votes and ballots in the vertex or the fragment shader.
void expect_subgroups_in(Stage& stage, ShaderStage shader);

/// What both of those need.
[[nodiscard]] inline Feature basic_subgroups() {
    return capability("subgroups", &Capabilities::subgroups);
}

} // namespace clipwise::conformance
