// Gives locations and slots to the variables that OpenGL-style GLSL and HLSL leave without.
#pragma once

#include "shader/dialect.hpp"

namespace clipwise::shader {

inline constexpr std::uint32_t slot_count = max_sets * max_bindings;

/// Vertex inputs and colour outputs take the lowest free locations in order. Varyings are matched by name.
void assign_locations(std::span<DialectStage> stages);

/// OpenGL and Direct3D number each class of resource by itself, so a resource whose number is taken moves to a later
/// set. One without a number shares the slot of its namesake in the other stage, or takes the lowest free one.
/// If `spare` is set, the highest slot that is left is returned.
[[nodiscard]] std::uint32_t assign_slots(std::span<DialectStage> stages, bool spare);

void set_slot(Module& module, Id variable, std::uint32_t slot);

} // namespace clipwise::shader
