// gl_Layer and gl_ViewIndex: the two ways in which shaders draw to several layers.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

/// Tells the program which way a module takes. The vertex shader comes first. For a device without native_layer,
/// gl_Layer becomes multiview in which each view drops the primitives of the others.
void settle_layers(Module& module, const LinkOptions& options, Program& program);

} // namespace clipwise::shader
