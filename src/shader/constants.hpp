// Takes the push-constant block away, and reads its bytes from rows of four words instead.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

/// ConstantsSource::uniform_words.
void constants_from_words(Module& module, const Program& program);

/// ConstantsSource::instance_attributes. `fragment` is null unless it reads constants.
void constants_from_attributes(Module& vertex, Module* fragment, const Program& program, std::uint32_t first_attribute);

} // namespace clipwise::shader
