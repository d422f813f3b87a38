#include "renderers/opengl_context.hpp"

#include <algorithm>
#include <stdexcept>

namespace bench {

GLuint OpenglContext::create_program(const std::string& vertex, const std::string& fragment) const {
    const GLuint program = glCreateProgram();
    const auto attach = [&](GLenum stage, const char* source) {
        const GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, nullptr);
        glCompileShader(shader);
        glAttachShader(program, shader);
    };
    attach(GL_VERTEX_SHADER, vertex.c_str());
    attach(GL_FRAGMENT_SHADER, fragment.c_str());
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked != GL_TRUE) {
        throw std::runtime_error("the hand-written OpenGL shaders did not link");
    }
    return program;
}

GLuint OpenglContext::create_texture(GLsizei side, GLenum texel_format, GLint filter, GLint wrap,
                                     const Pixels* texels) const {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 1, texel_format, side, side);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
    if (texels != nullptr) {
        write_texture(side, *texels);
    }
    return texture;
}

GLuint OpenglContext::create_framebuffer(GLuint color, GLuint depth) const {
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, color, 0);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth, 0);
    return framebuffer;
}

void OpenglContext::require_no_error() const {
    if (const GLenum error = glGetError(); error != GL_NO_ERROR) {
        throw std::runtime_error("hand-written OpenGL raised error " + std::to_string(error));
    }
}

Pixels flipped(const Pixels& pixels, std::ptrdiff_t side) {
    Pixels result(pixels.size());
    for (std::ptrdiff_t row = 0; row < side; ++row) {
        std::copy_n(pixels.end() - (row + 1) * side, side, result.begin() + row * side);
    }
    return result;
}

} // namespace bench
