// Gives the inputs and outputs of a shader the one form that all backends agree on.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Leaves one variable for each location: a scalar or a vector of 32-bit numbers. Blocks, structs, arrays and matrices
/// are taken apart, and the variables that share a location by layout(component) are joined. 16-bit numbers are
/// widened, and each 64-bit one becomes two uints. The passes of interface.hpp need this done.
void flatten_interface(Module& module);

} // namespace clipwise::shader
