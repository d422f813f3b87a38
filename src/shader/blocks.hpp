// Gives every block a layout that all backends agree on.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Refuses a block with an offset or stride that is missing or not a whole number of words. Any other layout will do,
/// even one that packs a member into another's padding as Direct3D does.
void check_layouts(const Module& module);

/// A uniform block stays if it is plain std140, and a buffer block if it is plain std430: OpenGL ES can declare nothing
/// else. Any other becomes an array of words at the same binding, so this follows reflection.
void lower_blocks(Module& module);

} // namespace clipwise::shader
