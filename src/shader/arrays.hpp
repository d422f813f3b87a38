// Arrays whose length is a specialisation constant. glslang writes some code and offsets for one length only.
#pragma once

#include "shader/specialize.hpp"

namespace clipwise::shader {

/// Makes copies of whole arrays cover their specialised lengths, and lays blocks out for the arrays' default lengths.
/// Refuses an array that has grown into what follows it.
void settle_arrays(Module& module, const SizedArrays& arrays);

} // namespace clipwise::shader
