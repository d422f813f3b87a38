// Arrays of arrays, for a GLSL that has none.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Puts each array that is an array's element into a struct of its own. A block that has one becomes words first, so
/// no layout changes.
void wrap_inner_arrays(Module& module);

} // namespace clipwise::shader
