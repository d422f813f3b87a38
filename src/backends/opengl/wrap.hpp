// Takes in a texture of the application's.
#pragma once

#include "backends/opengl/texture.hpp"

namespace clipwise::backend::opengl {

/// Checks that the texture is as described. The result never deletes it.
[[nodiscard]] Result<std::unique_ptr<Texture>> wrap_texture(Driver& driver, GLuint name, TextureInfo info);

} // namespace clipwise::backend::opengl
