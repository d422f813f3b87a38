// The library's enumerations, as OpenGL's.
#pragma once

#include "backends/opengl/loader.hpp"
#include "backends/resources.hpp"

namespace clipwise::backend::opengl {

/// What decides whether a driver supports a format, and how its channels are stored.
enum class Encoding {
    unorm,
    snorm,
    srgb,
    integer,
    half,
    single,
    rgb10a2,
    rg11b10,
    depth,
    s3tc,
    rgtc,
    bptc,
    rgb9e5,
    etc2,
    astc
};

struct GlFormat {
    GLenum internal = GL_NONE;
    GLenum layout = GL_NONE; // With `type`, its tightly packed texels. Neither is set for compressed formats.
    GLenum type = GL_NONE;
    Encoding encoding = Encoding::unorm;
};

struct GlVertexFormat {
    GLenum type;
    bool normalized;
};

[[nodiscard]] GlFormat to_gl(Format format);
[[nodiscard]] GlVertexFormat to_gl(VertexFormat format);
[[nodiscard]] GLenum to_gl(Compare compare);
[[nodiscard]] GLenum to_gl(BlendFactor factor);
[[nodiscard]] GLenum to_gl(BlendOp op);
[[nodiscard]] GLenum to_gl(StencilOp op);
[[nodiscard]] GLenum to_gl(Topology topology);
[[nodiscard]] GLenum to_gl(Wrap wrap);
[[nodiscard]] GLenum to_gl(TextureKind kind, std::uint32_t samples);
[[nodiscard]] GLenum to_gl(Swizzle swizzle);
[[nodiscard]] GLenum to_gl(Filter texels, Filter levels);

/// A count or position. The device's limits keep those of textures in range, and OpenGL refuses a negative count.
[[nodiscard]] constexpr GLint gl_int(std::uint64_t value) {
    return static_cast<GLint>(value);
}

/// A size or offset in a buffer.
[[nodiscard]] constexpr GLintptr gl_size(std::uint64_t value) {
    return static_cast<GLintptr>(value);
}

/// An offset in a bound buffer, for the calls that take it as a pointer.
[[nodiscard]] inline void* gl_pointer(std::uint64_t offset) {
    return reinterpret_cast<void*>(static_cast<std::uintptr_t>(offset));
}

} // namespace clipwise::backend::opengl
