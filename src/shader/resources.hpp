// The buffers, textures, samplers and constants of a shader.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

/// Adds a pruned module's resources to those of the other stages in `program`, and moves each to its slot in set 0.
/// `elements` are the variables that stand for arrays or their elements.
void reflect_resources(Module& module, const std::map<Id, Element>& elements, Program& program);

} // namespace clipwise::shader
