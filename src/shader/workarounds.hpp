// Says in another way what a driver's compiler lacks or gets wrong.
#pragma once

#include "shader/program.hpp"

namespace clipwise::shader {

/// A stage that has none of the instructions in question is not even parsed.
void work_around(Stage& stage, Workarounds wanted);

} // namespace clipwise::shader
