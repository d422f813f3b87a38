// Storage images, whose format may be left to the texture that is bound.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

#include <functional>

namespace clipwise::shader {

/// Format::none for one that the library lacks, and for Unknown.
[[nodiscard]] Format format_of(spv::ImageFormat format);

/// Gives a function that takes storage images a copy for each set of them, which names the variables themselves.
void name_images_directly(Module& module);

/// Changes the format of an image variable, after name_images_directly().
void set_format(Module& module, Id variable, Format format);

/// Shows `change` every image type, and joins those that become the same.
void change_image_types(Module& module, const std::function<void(Instruction&)>& change);

/// glslang guesses a format for HLSL's `Buffer<T>`, and Vulkan would then want the texels to have it.
void forget_sampled_formats(Module& module);

} // namespace clipwise::shader
