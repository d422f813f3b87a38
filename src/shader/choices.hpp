// Textures and samplers that a shader chooses from an array at run time, for drivers that take only constant indices.
#pragma once

#include "shader/code.hpp"

namespace clipwise::shader {

/// Whether the type is a texture, image or sampler.
[[nodiscard]] bool is_opaque(const Module& module, Id type);
/// Whether it is one, or has one in it.
[[nodiscard]] bool holds_textures(const Module& module, Id type);

/// `index` as a uint if it is below `count`, and else 0.
[[nodiscard]] Id index_or_first(Code& code, Id index, Id count);

/// Makes every index into an array of textures or samplers constant, but for unsized arrays and the variables that are
/// `free`. No function then takes such an array, or a struct of textures, or a part of either.
void fix_indices(Module& module, const std::set<Id>& free = {});

} // namespace clipwise::shader
