// Copies of functions.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// A copy in which the function and all that it defines have new ids, with the decorations of the old ones.
[[nodiscard]] Function clone(Module& module, const Function& original);

/// Gives a function other parameters, and the type that goes with them.
void set_parameters(Module& module, Function& function, const std::vector<Instruction>& parameters);

} // namespace clipwise::shader
