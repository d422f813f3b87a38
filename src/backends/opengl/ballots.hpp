// Subgroup operations in GLSL that has only ARB_shader_ballot and ARB_shader_group_vote.
#pragma once

#include <spirv.hpp>

#include <array>
#include <cstdint>
#include <string>

namespace clipwise::backend::opengl {

inline constexpr std::array ballot_extensions{"GL_ARB_shader_ballot", "GL_ARB_shader_group_vote",
                                              "GL_ARB_gpu_shader_int64"};

/// One subgroup operation on one type. The types are in GLSL.
struct BallotCall {
    spv::Op op = spv::OpNop;
    spv::GroupOperation operation = spv::GroupOperationReduce;
    std::string result;
    std::string value; // Of the first argument, if there is one.
    std::uint32_t components = 1;
    bool floating = false;
    bool has_number = false; // A second argument: an invocation, a distance or the size of a cluster.
};

[[nodiscard]] bool takes_group_operation(spv::Op op);

[[nodiscard]] std::string stand_in_name(const BallotCall& call);
/// The function of that name. Shuffles and arithmetic read each invocation in turn. Not for quad operations.
[[nodiscard]] std::string define_stand_in(const BallotCall& call);

/// An expression for a subgroup's built-in; empty for any other.
[[nodiscard]] std::string ballot_builtin(spv::BuiltIn builtin);

/// What gl_SubgroupID and gl_NumSubgroups need in a workgroup of this size, and the statement with which main starts.
[[nodiscard]] std::string subgroup_numbering(std::uint32_t invocations);
inline constexpr const char* number_subgroups = "cw_number_subgroups();";

} // namespace clipwise::backend::opengl
