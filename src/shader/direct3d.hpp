// glslang lays HLSL's buffers out much as GLSL's. A program that comes from Direct3D fills them by Direct3D's rules.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Packs each cbuffer into registers, and each structured buffer with no padding at all.
/// `placed` names the cbuffers and structs whose source gives offsets: a block with one of those stays as it is.
void pack_as_direct3d(Module& module, const std::set<std::string>& placed);

} // namespace clipwise::shader
