// Gives every block a layout that all backends agree on.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// A uniform block stays if it is plain std140, and a buffer block if it is plain std430: OpenGL ES can declare nothing
/// else. Any other becomes an array of words at the same binding, so this follows reflection.
void lower_blocks(Module& module);

} // namespace clipwise::shader
