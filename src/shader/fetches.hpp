// A fetch or a size query uses no sampler, even where the shader's language makes it name one.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Takes apart each pair of a separate texture and sampler that is made only to get the texture back.
void unpair_fetches(Module& module);

} // namespace clipwise::shader
