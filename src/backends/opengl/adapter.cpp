#include "backends/opengl/adapter.hpp"

#include <algorithm>

namespace clipwise::backend::opengl {
namespace {

std::string get_string(const Gl& gl, GLenum name) {
    const GLubyte* text = gl.GetString(name);
    return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

} // namespace

std::uint32_t get_count(const Gl& gl, GLenum name) {
    GLint64 value = 0;
    gl.GetInteger64v(name, &value);
    return static_cast<std::uint32_t>(std::clamp<GLint64>(value, 0, INT32_MAX));
}

GLint get_integer(const Gl& gl, GLenum name) {
    GLint value = 0;
    gl.GetIntegerv(name, &value);
    return value;
}

Features query_features(const Gl& gl, bool es, bool webgl) {
    Features features{.es = es, .version = get_integer(gl, GL_MAJOR_VERSION) * 10 + get_integer(gl, GL_MINOR_VERSION)};
    for (GLuint index = get_count(gl, GL_NUM_EXTENSIONS); index-- > 0;) {
        if (const GLubyte* extension = gl.GetStringi(GL_EXTENSIONS, index)) {
            features.extensions.append(reinterpret_cast<const char*>(extension)).push_back(' ');
        }
    }
    features.webgl = webgl;
    features.full_tier = features.since(43, 31);
    features.binding_layouts = features.since(42, 31);
    features.multisampled_textures = features.since(32, 31);
    features.stencil_texturing =
        features.full_tier || features.has("GL_ARB_stencil_texturing") || features.has("GL_ANGLE_stencil_texturing");
    if (!webgl) {
        features.restart_switch = features.since(43, 30) ? GL_PRIMITIVE_RESTART_FIXED_INDEX : GL_PRIMITIVE_RESTART;
    }
    features.base_vertex = gl.DrawElementsInstancedBaseVertex != nullptr;
    features.base_instance = features.base_vertex && gl.DrawArraysInstancedBaseInstance != nullptr;
    features.draw_parameters = features.full_tier && features.has("GL_ARB_shader_draw_parameters");
    features.multi_draw = features.full_tier && features.base_instance && gl.MultiDrawElementsIndirect != nullptr;
    features.misses_pending_draws = get_string(gl, GL_RENDERER).starts_with("llvmpipe");
    const bool zink = get_string(gl, GL_RENDERER).starts_with("zink");
    features.cannot_unpack_blocks = zink;
    features.forgets_read_buffers = zink;
    features.lacks_vertex_ballots = zink;
    features.keeps_count_buffers = zink && get_string(gl, GL_RENDERER).find("llvmpipe") != std::string::npos;
    features.misreads_signed_eac = get_string(gl, GL_RENDERER).find("SwiftShader") != std::string::npos;
    const bool has_fma = features.since(40, 32) || features.has("GL_EXT_gpu_shader5");
    // Mesa's GLSL compiler multiplies the constants of a wide product together in 32 bits.
    features.workarounds = {.shadow_array_offsets = es || features.version < 44,
                            .wide_products =
                                !features.since(40, 31) || get_string(gl, GL_VERSION).find("Mesa") != std::string::npos,
                            .members_of_16_bits = true,
                            .fused_products = !has_fma,
                            .shadow_cube_levels = true,
                            .inner_arrays = !features.full_tier};
    features.texture_units = std::min(get_count(gl, GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS), slot_count);
    return features;
}

AdapterInfo query_adapter(const Gl& gl, const Features& features) {
    AdapterInfo adapter{
        .name = get_string(gl, GL_RENDERER),
        .driver = get_string(gl, GL_VENDOR) + ", " + get_string(gl, GL_VERSION),
        .api_version = std::to_string(features.version / 10) + "." + std::to_string(features.version % 10),
    };
    // OpenGL does not say what kind of hardware it runs on.
    for (const char* rasterizer : {"llvmpipe", "softpipe", "SwiftShader", "Microsoft Basic Render Driver"}) {
        if (adapter.name.find(rasterizer) != std::string::npos) {
            adapter.type = AdapterType::software;
        }
    }
    return adapter;
}

} // namespace clipwise::backend::opengl
