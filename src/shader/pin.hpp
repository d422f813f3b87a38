// Pinned arithmetic: takes from the driver each choice that changes how a result is rounded.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Writes out matrix products, dot, mix and their relatives as multiplies and adds in a fixed order, chooses
/// which of them are fused, and forbids any other fusing, reordering and reduced precision.
void pin_arithmetic(Module& module);

} // namespace clipwise::shader
