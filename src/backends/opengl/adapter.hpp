// The driver behind a context, and the features that it has.
#pragma once

#include "backends/backend.hpp"
#include "backends/opengl/loader.hpp"

#include <string>

namespace clipwise::backend::opengl {

/// The facts that choose between a driver's own feature and its emulation. A feature that is one function needs no
/// flag here: the function is null without it.
struct Features {
    bool es = false;
    int version = 0; // 43 for 4.3.
    std::string extensions;
    bool webgl = false;           // ES 3.0, under WebGL's further rules.
    bool full_tier = false;       // It has compute, storage and indirect draws.
    bool binding_layouts = false; // Shaders can name their binding points.
    bool multisampled_textures = false;
    bool stencil_texturing = false;
    GLenum restart_switch = GL_NONE; // What enables primitive restart; none where it is always on.
    bool base_vertex = false;
    bool base_instance = false;   // With a base vertex too.
    bool draw_parameters = false; // Shaders can read the base instance, and a draw's number in a multi-draw.
    bool multi_draw = false;      // With a base instance too.
    // llvmpipe waits for draws to a texture when it is bound, and so misses those to one that stays bound.
    bool misses_pending_draws = false;
    // Zink unpacks a buffer by drawing, which crashes for a compressed texture.
    bool cannot_unpack_blocks = false;
    // Once a buffer has been read, Zink no longer sees that shaders use it until it is bound again, and so moves
    // copies ahead of them.
    bool forgets_read_buffers = false;
    // Zink offers ARB_shader_ballot even over a Vulkan driver that has no subgroups in vertex shaders.
    bool lacks_vertex_ballots = false;
    // Under Zink, lavapipe lets plain indirect draws heed the count buffer of an earlier command.
    bool keeps_count_buffers = false;
    // SwiftShader decodes signed EAC with the offset of unsigned.
    bool misreads_signed_eac = false;
    shader::Workarounds workarounds;
    std::uint32_t texture_units = 0;

    [[nodiscard]] bool has(std::string_view extension) const { return has_word(extensions, extension); }
    [[nodiscard]] bool es_3_2() const { return es && version >= 32; }
    /// Whether it is at least that version of OpenGL, or that of ES.
    [[nodiscard]] bool since(int desktop, int embedded) const { return version >= (es ? embedded : desktop); }
    /// The first line of a shader of the backend's own.
    [[nodiscard]] std::string glsl_version() const {
        return "#version " + std::to_string(version * 10) + (es ? " es\n" : "\n");
    }
};

[[nodiscard]] GLint get_integer(const Gl& gl, GLenum name);
/// A limit, held between 0 and INT32_MAX.
[[nodiscard]] std::uint32_t get_count(const Gl& gl, GLenum name);

[[nodiscard]] Features query_features(const Gl& gl, bool es, bool webgl);
[[nodiscard]] AdapterInfo query_adapter(const Gl& gl, const Features& features);

} // namespace clipwise::backend::opengl
