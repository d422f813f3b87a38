// Windows always has a desktop, so a hidden window gives the context. Its own pixels are undefined while it is hidden.
#include "host.hpp"

#include <glad/gl.h>

bool make_offscreen_context(const Options& options) {
    if (open_window(options, false) == nullptr) {
        return false;
    }
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    const auto attach = [&](GLenum attachment, GLenum format) {
        GLuint storage = 0;
        glCreateRenderbuffers(1, &storage);
        glNamedRenderbufferStorage(storage, format, options.width, options.height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, storage);
    };
    attach(GL_COLOR_ATTACHMENT0, GL_RGBA8);
    attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24);
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}
