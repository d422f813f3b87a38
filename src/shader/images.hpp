// Storage images, whose format may be left to the texture that is bound.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

/// Format::none for one that the library lacks, and for Unknown.
[[nodiscard]] Format format_of(spv::ImageFormat format);

/// Gives a function that takes storage images a copy for each set of them, which names the variables themselves.
void name_images_directly(Module& module);

/// Changes the format of an image variable, after name_images_directly().
void set_format(Module& module, Id variable, Format format);

} // namespace clipwise::shader
