// 1D textures, which OpenGL ES lacks, and which every backend therefore gets as 2D textures of one row.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Makes each 1D image type 2D, and gives its coordinates, gradients and offsets a y.
void lower_rows(Module& module);

} // namespace clipwise::shader
