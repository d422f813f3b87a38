// The memory of textures, with stand-ins for glTexStorage.
#pragma once

#include "backends/opengl/driver.hpp"

namespace clipwise::backend::opengl {

/// Whether the calls for a target take a layer, and not a face or nothing.
[[nodiscard]] constexpr bool is_layered(GLenum target) {
    return target == GL_TEXTURE_2D_ARRAY || target == GL_TEXTURE_3D || target == GL_TEXTURE_CUBE_MAP_ARRAY;
}

[[nodiscard]] constexpr GLenum face_target(GLenum target, std::uint32_t layer) {
    return target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + layer : target;
}

/// What a texture binds to: GL_RENDERBUFFER for one with samples, where textures cannot have any.
[[nodiscard]] GLenum target_of(const Features& features, const TextureInfo& texture);

/// Gives a new texture or renderbuffer all its levels, with unknown contents.
void allocate_storage(Driver& driver, BoundTexture texture, const TextureInfo& info, const GlFormat& format);

} // namespace clipwise::backend::opengl
