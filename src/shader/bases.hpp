// A draw's first vertex and first instance, as shaders see them.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

/// The input that is this built-in, or 0.
[[nodiscard]] Id builtin_input(const Module& module, spv::BuiltIn builtin);

/// Makes an input an ordinary variable that holds `index` - `base`, and so starts from 0 in every draw.
void count_from_zero(Module& module, Id variable, spv::BuiltIn index, spv::BuiltIn base);

/// Makes an input read 0, and says whether the module has it.
bool read_as_zero(Module& module, spv::BuiltIn builtin);

/// For a device whose shaders cannot read the bases: they read 0, and the program says which must be 0 in its draws.
void assume_zero_bases(Module& module, Program& program);

} // namespace clipwise::shader
