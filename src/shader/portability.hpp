// Keeps shaders to what every backend runs alike. What counts is what the code uses, not what the module declares.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Refuses the types and modes of a pruned module that some backend lacks. Later passes rely on this: every scalar
/// has 16, 32 or 64 bits, and every pointer leads back to one variable.
void check_features(Module& module);

/// Refuses the instructions, built-ins and decorations that some backend lacks, once the others have been lowered.
/// Leaves the module just the capabilities that it uses.
void check_usage(Module& module);

/// Adds the capabilities of the 16- and 64-bit types that are left once the blocks are lowered.
void declare_numbers(Module& module);

/// Whether the library's own checks know all that this capability allows.
[[nodiscard]] bool is_ordinary(spv::Capability capability);

} // namespace clipwise::shader
