#include "backends/opengl/loader.hpp"
#include "backends/opengl/platform/webgl.hpp"

#include <emscripten/em_js.h>
#include <emscripten/html5_webgl.h>

#include <algorithm>
#include <array>

// clang-format off
EM_JS_DEPS(clipwise_webgl_functions, "$GL,glCreateProgram,glCreateShader,glGetUniformLocation");
// A context can be lost in the middle of a call, and Emscripten's own functions would then throw, or lead others to.
EM_JS(GLuint, clipwise_create_program, (), {
    try { return _glCreateProgram(); } catch { return 0; }
});
EM_JS(GLuint, clipwise_create_shader, (GLenum type), {
    const shader = _glCreateShader(type);
    return GL.shaders[shader] ? shader : 0;
});
EM_JS(GLint, clipwise_uniform_location, (GLuint program, const char* name), {
    try {
        return _glGetUniformLocation(program, name);
    } catch (error) {
        if (!GLctx.isContextLost()) {
            throw error;
        }
        return -1;
    }
});
// Emscripten has no C functions for this extension.
EM_JS(void, clipwise_enablei, (GLenum target, GLuint index), {
    GLctx.getExtension("OES_draw_buffers_indexed")?.["enableiOES"](target, index);
});
EM_JS(void, clipwise_disablei, (GLenum target, GLuint index), {
    GLctx.getExtension("OES_draw_buffers_indexed")?.["disableiOES"](target, index);
});
EM_JS(void, clipwise_blend_equationi, (GLuint index, GLenum color, GLenum alpha), {
    GLctx.getExtension("OES_draw_buffers_indexed")?.["blendEquationSeparateiOES"](index, color, alpha);
});
EM_JS(void, clipwise_blend_funci, (GLuint index, GLenum a, GLenum b, GLenum c, GLenum d), {
    GLctx.getExtension("OES_draw_buffers_indexed")?.["blendFuncSeparateiOES"](index, a, b, c, d);
});
EM_JS(void, clipwise_color_maski, (GLuint index, GLboolean r, GLboolean g, GLboolean b, GLboolean a), {
    GLctx.getExtension("OES_draw_buffers_indexed")?.["colorMaskiOES"](index, !!r, !!g, !!b, !!a);
});
// clang-format on

// NOLINTBEGIN(readability-identifier-naming): Emscripten's, whose header clashes with the loader's.
extern "C" {
void glGetBufferSubData(GLenum target, GLintptr offset, GLsizeiptr size, void* data);
void glGetIntegerv(GLenum name, GLint* values);
void glGetInteger64v(GLenum name, GLint64* values);
const GLubyte* glGetString(GLenum name);
void glGetSynciv(GLsync sync, GLenum name, GLsizei count, GLsizei* length, GLint* values);
}
// NOLINTEND(readability-identifier-naming)

namespace clipwise::backend::opengl {
namespace {

struct WebGlExtension {
    const char* name;
    const char* in_es;
    bool (*enable_functions)(EMSCRIPTEN_WEBGL_CONTEXT_HANDLE) = nullptr;
};

constexpr const char* renderer_extension = "GL_WEBGL_debug_renderer_info";

constexpr auto webgl_extensions = std::to_array<WebGlExtension>({
    {"EXT_clip_control", "GL_EXT_clip_control", emscripten_webgl_enable_EXT_clip_control},
    {"EXT_color_buffer_float", "GL_EXT_color_buffer_float"},
    {"EXT_color_buffer_half_float", "GL_EXT_color_buffer_half_float"},
    {"EXT_conservative_depth", "GL_EXT_conservative_depth"},
    {"EXT_depth_clamp", "GL_EXT_depth_clamp"},
    {"EXT_float_blend", "GL_EXT_float_blend"},
    {"EXT_texture_compression_bptc", "GL_EXT_texture_compression_bptc"},
    {"EXT_texture_compression_rgtc", "GL_EXT_texture_compression_rgtc"},
    {"EXT_texture_filter_anisotropic", "GL_EXT_texture_filter_anisotropic"},
    {"EXT_texture_norm16", "GL_EXT_texture_norm16"},
    {"NV_shader_noperspective_interpolation", "GL_NV_shader_noperspective_interpolation"},
    {"OES_draw_buffers_indexed", "GL_OES_draw_buffers_indexed"},
    {"OES_sample_variables", "GL_OES_sample_variables"},
    {"OES_shader_multisample_interpolation", "GL_OES_shader_multisample_interpolation"},
    {"OES_texture_float_linear", "GL_OES_texture_float_linear"},
    {"WEBGL_blend_func_extended", "GL_EXT_blend_func_extended"},
    {"WEBGL_clip_cull_distance", "GL_EXT_clip_cull_distance"},
    {"WEBGL_compressed_texture_astc", "GL_KHR_texture_compression_astc_ldr"},
    {"WEBGL_compressed_texture_etc", "GL_ANGLE_compressed_texture_etc"},
    {"WEBGL_compressed_texture_s3tc", "GL_EXT_texture_compression_s3tc"},
    {"WEBGL_compressed_texture_s3tc_srgb", "GL_EXT_texture_compression_s3tc_srgb"},
    {"WEBGL_debug_renderer_info", renderer_extension},
    {"WEBGL_stencil_texturing", "GL_ANGLE_stencil_texturing"},
});

// One for the program, as Emscripten's current context is.
const std::vector<const char*>* current_extensions = nullptr;

template <class Integer, void (*Get)(GLenum, Integer*)>
void get_or_count_extensions(GLenum name, Integer* values) {
    if (name == GL_NUM_EXTENSIONS) {
        *values = static_cast<Integer>(current_extensions->size());
    } else {
        Get(name, values);
    }
}

const GLubyte* get_extension(GLenum /*name*/, GLuint index) {
    return reinterpret_cast<const GLubyte*>(current_extensions->at(index));
}

// A browser gives its own name for the GPU's, unless it is asked in this way.
const GLubyte* get_unmasked_string(GLenum name) {
    constexpr GLenum unmasked_vendor = 0x9245;
    constexpr GLenum unmasked_renderer = 0x9246;
    if ((name == GL_VENDOR || name == GL_RENDERER) &&
        std::ranges::count(*current_extensions, renderer_extension) != 0) {
        return glGetString(name == GL_VENDOR ? unmasked_vendor : unmasked_renderer);
    }
    return glGetString(name);
}

// WebGL allows no time-out but 0, and Emscripten 4.0's pointer to its own function has the wrong signature.
GLenum poll_sync(GLsync sync, GLbitfield /*flags*/, GLuint64 /*nanoseconds*/) {
    GLint status = GL_SIGNALED;
    glGetSynciv(sync, GL_SYNC_STATUS, 1, nullptr, &status);
    return status == GL_SIGNALED ? GL_ALREADY_SIGNALED : GL_TIMEOUT_EXPIRED;
}

GLenum get_reset_status() {
    return emscripten_is_webgl_context_lost(emscripten_webgl_get_current_context()) ? GL_UNKNOWN_CONTEXT_RESET
                                                                                    : GL_NO_ERROR;
}

template <class Function>
std::pair<std::string_view, Context::Function> named(std::string_view name, Function* function) {
    return {name, reinterpret_cast<Context::Function>(function)};
}

} // namespace

std::vector<const char*> enable_webgl_extensions() {
    const EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context = emscripten_webgl_get_current_context();
    std::vector<const char*> enabled{"GL_EXT_robustness"}; // WebGL is always robust.
    for (const auto& [name, in_es, enable_functions] : webgl_extensions) {
        if (enable_functions != nullptr ? enable_functions(context)
                                        : emscripten_webgl_enable_extension(context, name)) {
            enabled.push_back(in_es);
        }
    }
    return enabled;
}

void set_current_extensions(const std::vector<const char*>* extensions) {
    current_extensions = extensions;
}

Context::Function find_webgl_function(const char* name) {
    for (const auto& [own_name, function] : {
             named("glBlendEquationSeparateiOES", clipwise_blend_equationi),
             named("glBlendFuncSeparateiOES", clipwise_blend_funci),
             named("glClientWaitSync", poll_sync),
             named("glColorMaskiOES", clipwise_color_maski),
             named("glCreateProgram", clipwise_create_program),
             named("glCreateShader", clipwise_create_shader),
             named("glDisableiOES", clipwise_disablei),
             named("glEnableiOES", clipwise_enablei),
             named("glGetBufferSubData", glGetBufferSubData),
             named("glGetGraphicsResetStatusEXT", get_reset_status),
             named("glGetInteger64v", get_or_count_extensions<GLint64, glGetInteger64v>),
             named("glGetIntegerv", get_or_count_extensions<GLint, glGetIntegerv>),
             named("glGetString", get_unmasked_string),
             named("glGetStringi", get_extension),
             named("glGetUniformLocation", clipwise_uniform_location),
         }) {
        if (own_name == name) {
            return function;
        }
    }
    return reinterpret_cast<Context::Function>(emscripten_webgl_get_proc_address(name));
}

} // namespace clipwise::backend::opengl
