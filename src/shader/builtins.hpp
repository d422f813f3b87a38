// Reads and amends what a shader does with its built-in variables.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

/// A built-in is a variable of its own, or a member of one such as gl_PerVertex.
struct BuiltinPlace {
    Id variable = 0;
    std::uint32_t member = Target::whole;
};

using Builtins = std::map<spv::BuiltIn, BuiltinPlace>;

[[nodiscard]] bool is_builtin(const Module& module, Id variable);

/// The built-ins of one storage class that a pruned module's code refers to.
[[nodiscard]] Builtins used_builtins(const Module& module, spv::StorageClass storage);

/// Makes the position invariant, gives points a size and clamps written depth. Reflects the built-ins into `program`.
void settle_builtins(Module& module, bool points, Program& program);

/// For a fragment shader that draws to one sample, where OpenGL would ignore the sample masks: bit 0 of gl_SampleMask
/// keeps or discards the fragment, and gl_SampleMaskIn is 1.
void lower_sample_masks(Module& module);

void add_epilogue(Module& module, Epilogue epilogue);

} // namespace clipwise::shader
