// Subgroup operations: one spelling for each, and what they need of a device.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

/// Writes the instructions of ARB_shader_ballot and ARB_shader_group_vote as those of SPIR-V 1.3, and a broadcast from
/// an invocation that is not constant as a shuffle.
void lower_subgroups(Module& module);

/// The capability that a subgroup's operation or barrier needs; nothing for any other instruction.
[[nodiscard]] std::optional<spv::Capability> subgroup_capability(const Module& module, const Instruction& instruction);

/// Adds what a module uses to `use`, once check_usage() has found its capabilities.
void note_subgroups(Module& module, SubgroupUse& use);

} // namespace clipwise::shader
