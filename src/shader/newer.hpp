// Rewrites what SPIR-V 1.4 to 1.6 and HLSL's compilers add, in the instructions that every backend has.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Lowers copies, selections of composites, signed remainders, sparse lookups and offset fetches, and drops hints.
/// The module has been specialised. Afterwards only loads and stores move values through pointers.
void lower_newer(Module& module);

} // namespace clipwise::shader
