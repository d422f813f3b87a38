// Finishes the SPIR-V of OpenGL-style GLSL and of HLSL, whose locations and slots are settled when a pipeline is made.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace clipwise::compiler {

/// glslang writes binding 0 for a resource that has none, so it is asked to add this to those that have one.
inline constexpr std::uint32_t binding_shift = 1;

/// Undoes binding_shift, orders the variables as the preprocessed source declares them, and adds one of the marks of
/// shader/marks.hpp.
void mark_unplaced(std::vector<std::uint32_t>& spirv, std::string_view preprocessed, std::string_view mark);

/// Only adds a mark.
void mark_module(std::vector<std::uint32_t>& spirv, std::string_view mark);

} // namespace clipwise::compiler
