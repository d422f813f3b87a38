// The stand-in's versions of OpenGL's functions, which are the same under EGL and WGL.
#include "shim_hooks.hpp"

#include <glad/gl.h>

#include <algorithm>
#include <mutex>
#include <utility>

namespace gl_shim {
namespace {

std::mutex looking_up;
bool out_of_memory = false;
std::array<int, 2> version_asked{}; // Of the latest context.

bool allocation_fails() {
    const bool fails = ++controls.allocations == controls.failing_allocation;
    out_of_memory = out_of_memory || fails;
    return fails;
}

constexpr auto generates = [](auto real, GLsizei count, GLuint* names) {
    if (!allocation_fails()) {
        controls.live_objects += count;
        real(count, names);
    }
};
constexpr auto deletes = [](auto real, GLsizei count, const GLuint* names) {
    controls.live_objects -= count;
    real(count, names);
};
constexpr auto creates = [](auto real, auto... arguments) -> decltype(real(arguments...)) {
    if (allocation_fails()) {
        return {};
    }
    ++controls.live_objects;
    return real(arguments...);
};
constexpr auto destroys = [](auto real, auto... arguments) {
    --controls.live_objects;
    return real(arguments...);
};
constexpr auto allocates = [](auto real, auto... arguments) {
    return allocation_fails() ? decltype(real(arguments...))() : real(arguments...);
};

#define WRAP(function, ...) hooks.wrap<decltype(GladGLContext::function)>("gl" #function, __VA_ARGS__, [] {})
#define COUNT(function)                                                                                                \
    WRAP(function, [](auto real, auto... arguments) {                                                                  \
        ++controls.calls[#function];                                                                                   \
        return real(arguments...);                                                                                     \
    })

void hook_allocations(Hooks& hooks) {
    WRAP(GenBuffers, generates);
    WRAP(GenFramebuffers, generates);
    WRAP(GenQueries, generates);
    WRAP(GenSamplers, generates);
    WRAP(GenTextures, generates);
    WRAP(GenVertexArrays, generates);
    WRAP(DeleteBuffers, deletes);
    WRAP(DeleteFramebuffers, deletes);
    WRAP(DeleteQueries, deletes);
    WRAP(DeleteSamplers, deletes);
    WRAP(DeleteTextures, deletes);
    WRAP(DeleteVertexArrays, deletes);
    WRAP(CreateProgram, creates);
    WRAP(CreateShader, creates);
    WRAP(FenceSync, creates);
    WRAP(DeleteProgram, destroys);
    WRAP(DeleteShader, destroys);
    WRAP(DeleteSync, destroys);
    WRAP(BufferData, allocates);
    WRAP(BufferStorage, allocates);
    WRAP(LinkProgram, allocates);
    WRAP(MapBufferRange, allocates);
    WRAP(TexStorage2D, allocates);
    WRAP(TexStorage2DMultisample, allocates);
    WRAP(TexStorage3D, allocates);
    WRAP(TextureView, allocates);
}

void hook_faults(Hooks& hooks) {
    WRAP(GetError, [](auto real) -> GLenum {
        return controls.lost ? GL_CONTEXT_LOST : std::exchange(out_of_memory, false) ? GL_OUT_OF_MEMORY : real();
    });
    WRAP(ClientWaitSync, [](auto real, auto... arguments) -> GLenum {
        if (controls.lose_at_wait > 0) {
            controls.lost = --controls.lose_at_wait == 0;
            return GL_TIMEOUT_EXPIRED;
        }
        return controls.lost ? GL_TIMEOUT_EXPIRED : real(arguments...);
    });
    WRAP(Flush, [](auto real) {
        if (std::exchange(controls.misuse_at_flush, false)) {
            reinterpret_cast<PFNGLENABLEPROC>(find_real("glEnable"))(GL_TRIANGLES);
        }
        real();
    });
    WRAP(GetIntegerv, [](auto real, GLenum name, GLint* values) {
        real(name, values);
        if (name == GL_GPU_DISJOINT_EXT && std::exchange(controls.disjoint, false)) {
            *values = GL_TRUE;
        }
    });
    WRAP(ProgramBinary, [](auto real, GLuint program, GLenum format, const void* bytes, GLsizei size) {
        real(program, format, bytes, controls.spoils_binaries ? size - 4 : size);
    });
    WRAP(GetStringi, [](auto real, GLenum name, GLuint index) {
        const GLubyte* text = real(name, index);
        const std::string_view extension = reinterpret_cast<const char*>(text);
        const bool hidden = controls.hides_extensions ? extension != "GL_KHR_debug"
                                                      : std::ranges::count(controls.hidden_extensions, extension) != 0;
        return hidden ? reinterpret_cast<const GLubyte*>("GL_hidden") : text;
    });
}

void hook_identity(Hooks& hooks) {
    WRAP(GetString, [](auto real, GLenum name) {
        static std::string text;
        const bool es = version_asked[0] == 3;
        if (name == GL_RENDERER && !controls.renderer[es ? 1 : 0].empty()) {
            text = controls.renderer[es ? 1 : 0];
        } else if (name == GL_VERSION && controls.exact_version) {
            text = (es ? "OpenGL ES " : "") + std::to_string(version_asked[0]) + "." + std::to_string(version_asked[1]);
        } else {
            return real(name);
        }
        return reinterpret_cast<const GLubyte*>(text.c_str());
    });
    WRAP(GetIntegerv, [](auto real, GLenum name, GLint* values) {
        real(name, values);
        if (name == GL_MINOR_VERSION && controls.exact_version) {
            *values = version_asked[1];
        }
    });
}

void hook_watches(Hooks& hooks) {
    WRAP(ShaderSource, [](auto real, GLuint shader, GLsizei count, const GLchar* const* texts, const GLint* lengths) {
        if (controls.on_source) {
            controls.on_source(texts[0]);
        }
        real(shader, count, texts, lengths);
    });
    COUNT(BindBufferRange);
    COUNT(BindFramebuffer);
    COUNT(BindSampler);
    COUNT(BindTexture);
    COUNT(BindVertexArray);
    COUNT(BindVertexBuffer);
    COUNT(BlitFramebuffer);
    COUNT(CompileShader);
    COUNT(CopyImageSubData);
    COUNT(Disable);
    COUNT(DrawArrays);
    COUNT(Enable);
    COUNT(GetProgramBinary);
    COUNT(ProgramBinary);
    COUNT(UseProgram);
    COUNT(Viewport);
    WRAP(MemoryBarrier, [](auto real, GLbitfield bits) {
        controls.barriers.push_back(bits);
        real(bits);
    });
}

} // namespace

Function find_hooked(const char* name) {
    if (std::string_view(name).starts_with("gl")) {
        const std::scoped_lock lock(looking_up);
        controls.looked_up.insert(name);
    }
    Hooks hooks{name, find_real(name)};
    hook_allocations(hooks);
    hook_faults(hooks);
    hook_identity(hooks);
    hook_watches(hooks);
    return hooks.found;
}

void note_context(bool made, int major_version, int minor_version) {
    if (made) {
        ++controls.live_objects;
        ++controls.live_contexts;
        version_asked = {major_version, minor_version};
    }
}

} // namespace gl_shim
