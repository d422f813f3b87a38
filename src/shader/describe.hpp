// Keeps what a shader declares, in its own words, for the pipeline's reflection.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

/// The names of slots, and the specialisation constants. It comes before anything is specialised or pruned.
void note_declarations(const Module& module, Declarations& declared);

/// The members of the blocks of a pruned module. It also marks the names of all its resources as used.
void describe_blocks(const Module& module, Declarations& declared);

/// The variables of a module's textures, samplers and blocks, in the module's order.
[[nodiscard]] std::vector<Id> resource_variables(const Module& module);

/// What a variable points at, or one element of that if it is an array.
[[nodiscard]] Id element_type(const Module& module, Id variable);

/// The slot that a variable's set and binding make, if it has a binding and they are in range.
[[nodiscard]] std::optional<std::uint32_t> declared_slot(const Module& module, Id variable);

/// With no rows, unless the type is a scalar, vector or matrix.
[[nodiscard]] ValueType value_type(const Module& module, Id type);

} // namespace clipwise::shader
