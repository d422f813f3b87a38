// The elementary functions, built from the few that processors have: exp2, log2, sin, cos, roots and division.
#pragma once

#include "shader/code.hpp"

namespace clipwise::shader {

/// Writes out a GLSL.std.450 call, and gives its value. Gives 0 for any other function.
[[nodiscard]] Id expand_elementary(Code& code, const Instruction& call);

} // namespace clipwise::shader
