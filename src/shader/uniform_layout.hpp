// The block that holds loose uniforms: its std140 layout, its first values and its SPIR-V type.
#pragma once

#include "shader/dialect.hpp"

namespace clipwise::shader {

/// Whether a type is or holds numbers, rather than textures alone.
[[nodiscard]] bool holds_numbers(const Module& module, Id type);

/// The numbers of all OpenGL-style stages' loose uniforms. Those that some code uses come first, and make the block.
[[nodiscard]] LooseUniforms lay_out_uniforms(std::span<const DialectStage> stages);

/// A new variable for the block. Every stage declares all of it.
[[nodiscard]] Id declare_uniform_block(Module& module, const LooseUniforms& uniforms);

} // namespace clipwise::shader
