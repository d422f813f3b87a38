// HLSL's `discard` and GLSL's `demote`, after which an invocation goes on for its neighbours' derivatives.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Makes a demoted invocation skip its storage writes, and discards it at the end of the shader.
/// It follows name_images_directly().
void lower_demotion(Module& module);

} // namespace clipwise::shader
