// Large arrays of textures and samplers, in the form that Vulkan's descriptor indexing takes.
#pragma once

#include "shader/program.hpp"

namespace clipwise::shader {

/// Gives each large array the set that Adaptation describes, and keeps its indices inside its table.
void index_freely(Stage& stage, const Program& program);

} // namespace clipwise::shader
