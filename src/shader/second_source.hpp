// The second output of dual-source blending. GLSL gives it index 1, and HLSL location 1.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

/// Moves an output with index 1 to location 1, so that other passes need not know of indices. If blending does not
/// read it, it ceases to be an output.
void lift_second_source(Module& module, bool blended);

/// Makes the output at location 1 the second source, and takes it out of `outputs`. The interface is flat.
void place_second_source(Module& fragment, std::vector<Location>& outputs);

} // namespace clipwise::shader
