// Takes the push-constant block away, and reads its bytes from rows of four words instead.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

/// ConstantsSource::uniform_words.
void constants_from_words(Module& module, const Program& program);

} // namespace clipwise::shader
