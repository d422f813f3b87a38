// A headless OpenGL context and the functions that the hand-written loops call, with nothing of Clipwise.
#pragma once

#include "picture.hpp"

#include <glad/gl.h> // For its types and constants: Windows has no header past OpenGL 1.1.

#include <cstddef>
#include <memory>
#include <string>

namespace bench {

#define BENCH_GL_FUNCTIONS(X)                                                                                          \
    X(PFNGLACTIVETEXTUREPROC, glActiveTexture)                                                                         \
    X(PFNGLATTACHSHADERPROC, glAttachShader)                                                                           \
    X(PFNGLBINDBUFFERPROC, glBindBuffer)                                                                               \
    X(PFNGLBINDBUFFERRANGEPROC, glBindBufferRange)                                                                     \
    X(PFNGLBINDFRAMEBUFFERPROC, glBindFramebuffer)                                                                     \
    X(PFNGLBINDTEXTUREPROC, glBindTexture)                                                                             \
    X(PFNGLBINDVERTEXARRAYPROC, glBindVertexArray)                                                                     \
    X(PFNGLBUFFERDATAPROC, glBufferData)                                                                               \
    X(PFNGLBUFFERSUBDATAPROC, glBufferSubData)                                                                         \
    X(PFNGLCLEARPROC, glClear)                                                                                         \
    X(PFNGLCLEARCOLORPROC, glClearColor)                                                                               \
    X(PFNGLCOMPILESHADERPROC, glCompileShader)                                                                         \
    X(PFNGLCREATEPROGRAMPROC, glCreateProgram)                                                                         \
    X(PFNGLCREATESHADERPROC, glCreateShader)                                                                           \
    X(PFNGLDRAWELEMENTSPROC, glDrawElements)                                                                           \
    X(PFNGLDRAWELEMENTSBASEVERTEXPROC, glDrawElementsBaseVertex)                                                       \
    X(PFNGLENABLEPROC, glEnable)                                                                                       \
    X(PFNGLENABLEVERTEXATTRIBARRAYPROC, glEnableVertexAttribArray)                                                     \
    X(PFNGLFINISHPROC, glFinish)                                                                                       \
    X(PFNGLFRAMEBUFFERTEXTURE2DPROC, glFramebufferTexture2D)                                                           \
    X(PFNGLGENBUFFERSPROC, glGenBuffers)                                                                               \
    X(PFNGLGENFRAMEBUFFERSPROC, glGenFramebuffers)                                                                     \
    X(PFNGLGENTEXTURESPROC, glGenTextures)                                                                             \
    X(PFNGLGENVERTEXARRAYSPROC, glGenVertexArrays)                                                                     \
    X(PFNGLGETERRORPROC, glGetError)                                                                                   \
    X(PFNGLGETPROGRAMIVPROC, glGetProgramiv)                                                                           \
    X(PFNGLGETSTRINGPROC, glGetString)                                                                                 \
    X(PFNGLINVALIDATEFRAMEBUFFERPROC, glInvalidateFramebuffer)                                                         \
    X(PFNGLLINKPROGRAMPROC, glLinkProgram)                                                                             \
    X(PFNGLREADPIXELSPROC, glReadPixels)                                                                               \
    X(PFNGLSHADERSOURCEPROC, glShaderSource)                                                                           \
    X(PFNGLTEXPARAMETERIPROC, glTexParameteri)                                                                         \
    X(PFNGLTEXSTORAGE2DPROC, glTexStorage2D)                                                                           \
    X(PFNGLTEXSUBIMAGE2DPROC, glTexSubImage2D)                                                                         \
    X(PFNGLUNIFORMMATRIX4FVPROC, glUniformMatrix4fv)                                                                   \
    X(PFNGLUSEPROGRAMPROC, glUseProgram)                                                                               \
    X(PFNGLVERTEXATTRIBPOINTERPROC, glVertexAttribPointer)                                                             \
    X(PFNGLVIEWPORTPROC, glViewport)

/// A core context of EGL or WGL, current from its construction. Its objects go with it.
class SystemContext {
public:
    using Function = void (*)();

    SystemContext();
    SystemContext(const SystemContext&) = delete;
    SystemContext& operator=(const SystemContext&) = delete;
    ~SystemContext();

    void make_current() const;
    void release() const;

    /// A function of the current context.
    [[nodiscard]] static Function find(const char* name);

private:
    struct Handles;
    std::unique_ptr<Handles> handles_;
};

/// A context with its functions. What it creates is left bound.
class OpenglContext : public SystemContext {
public:
#define BENCH_GL_MEMBER(type, function) type function = reinterpret_cast<type>(find(#function));
    BENCH_GL_FUNCTIONS(BENCH_GL_MEMBER)
#undef BENCH_GL_MEMBER
    std::string adapter_name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));

    GLuint create_program(const std::string& vertex, const std::string& fragment) const;
    GLuint create_texture(GLsizei side, GLenum texel_format, GLint filter = GL_NEAREST, GLint wrap = GL_CLAMP_TO_EDGE,
                          const Pixels* texels = nullptr) const;
    GLuint create_framebuffer(GLuint color, GLuint depth = 0) const;

    template <class Element>
    GLuint create_buffer(const std::vector<Element>& elements, GLenum usage = GL_STATIC_DRAW) const {
        GLuint buffer = 0;
        glGenBuffers(1, &buffer);
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(elements.size() * sizeof(Element)), elements.data(),
                     usage);
        return buffer;
    }

    void write_texture(GLsizei side, const Pixels& texels) const {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, texels.data());
    }

    void require_no_error() const;
};

[[nodiscard]] inline const void* offset_pointer(std::size_t offset) {
    return reinterpret_cast<const void*>(offset);
}

/// A square picture with its rows in the other order: OpenGL draws with its bottom row first.
[[nodiscard]] Pixels flipped(const Pixels& pixels, std::ptrdiff_t side);

} // namespace bench
