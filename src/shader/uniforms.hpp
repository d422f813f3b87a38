// Moves the loose uniforms of OpenGL-style stages into a block.
#pragma once

#include "shader/dialect.hpp"

namespace clipwise::shader {

/// Lays out one block for the loose uniforms of all stages, and makes their code read it. A texture in a struct or an
/// array becomes a resource of its own, named by its path. Returns each stage's variable for the block, or 0.
[[nodiscard]] std::vector<Id> gather_uniforms(std::span<DialectStage> stages, LooseUniforms& uniforms);

} // namespace clipwise::shader
