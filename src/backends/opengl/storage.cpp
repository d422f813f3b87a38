#include "backends/opengl/storage.hpp"

#include "backends/formats.hpp"

namespace clipwise::backend::opengl {
namespace {

void allocate_samples(const Gl& gl, BoundTexture texture, const TextureInfo& info, GLenum internal) {
    const auto [samples, width, height] =
        std::array{gl_int(info.samples), gl_int(info.size.width), gl_int(info.size.height)};
    if (texture.target == GL_RENDERBUFFER) {
        gl.BindRenderbuffer(GL_RENDERBUFFER, texture.name);
        gl.RenderbufferStorageMultisample(GL_RENDERBUFFER, samples, internal, width, height);
        gl.BindRenderbuffer(GL_RENDERBUFFER, 0);
    } else {
        const auto allocate =
            gl.TexStorage2DMultisample != nullptr ? gl.TexStorage2DMultisample : gl.TexImage2DMultisample;
        allocate(texture.target, samples, internal, width, height, GL_TRUE);
    }
}

// Of a cube, one face.
void allocate_level(const Gl& gl, GLenum target, const TextureInfo& info, const GlFormat& format, Region whole) {
    whole.layer_count = is_layered(target) ? whole.layer_count : 1;
    const auto [level, width, height, depth] =
        std::array{gl_int(whole.level), gl_int(whole.width), gl_int(whole.height), gl_int(whole.layer_count)};
    if (format.layout == GL_NONE) {
        const GLsizei size = gl_int(packed_size(info.format, whole));
        if (is_layered(target)) {
            gl.CompressedTexImage3D(target, level, format.internal, width, height, depth, 0, size, nullptr);
        } else {
            gl.CompressedTexImage2D(target, level, format.internal, width, height, 0, size, nullptr);
        }
    } else if (const GLint internal = gl_int(format.internal); is_layered(target)) {
        gl.TexImage3D(target, level, internal, width, height, depth, 0, format.layout, format.type, nullptr);
    } else {
        gl.TexImage2D(target, level, internal, width, height, 0, format.layout, format.type, nullptr);
    }
}

void allocate_each_level(Driver& driver, GLenum target, const TextureInfo& info, const GlFormat& format) {
    driver.state.bind_buffer(GL_PIXEL_UNPACK_BUFFER, 0); // Or a null pointer would be the start of that buffer.
    // First, or Mesa makes room for one level and then cannot draw to or read the others.
    driver.gl.TexParameteri(target, GL_TEXTURE_MAX_LEVEL, gl_int(info.levels - 1));
    for (std::uint32_t level = 0; level < info.levels; ++level) {
        for (std::uint32_t face = 0; face < (target == GL_TEXTURE_CUBE_MAP ? 6 : 1); ++face) {
            allocate_level(driver.gl, face_target(target, face), info, format, whole_level(info, level));
        }
    }
}

} // namespace

GLenum target_of(const Features& features, const TextureInfo& texture) {
    return texture.samples > 1 && !features.multisampled_textures ? GL_RENDERBUFFER
                                                                  : to_gl(texture.kind, texture.samples);
}

void allocate_storage(Driver& driver, BoundTexture texture, const TextureInfo& info, const GlFormat& format) {
    const Gl& gl = driver.gl;
    const auto [levels, width, height] =
        std::array{gl_int(info.levels), gl_int(info.size.width), gl_int(info.size.height)};
    if (texture.target != GL_RENDERBUFFER) {
        driver.state.edit_texture(texture);
    }
    if (info.samples > 1) {
        allocate_samples(gl, texture, info, format.internal);
    } else if (gl.TexStorage2D == nullptr) {
        allocate_each_level(driver, texture.target, info, format);
    } else if (is_layered(texture.target)) {
        gl.TexStorage3D(texture.target, levels, format.internal, width, height, gl_int(info.layers));
    } else {
        gl.TexStorage2D(texture.target, levels, format.internal, width, height);
    }
}

} // namespace clipwise::backend::opengl
