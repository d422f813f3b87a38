// Turns a program's SPIR-V into the GLSL of a context, through SPIRV-Cross.
#pragma once

#include "backends/opengl/adapter.hpp"

namespace clipwise::backend::opengl {

/// The uniform that holds the constants, as an array of uvec4.
inline constexpr const char* constants_uniform = "cw_constants.words[0]";
/// The ivec2 uniform for what the driver does not tell a vertex shader: the part of gl_VertexIndex that gl_VertexID
/// lacks, and the first instance.
inline constexpr const char* bases_uniform = "cw_bases";

/// The int uniform for gl_BaseVertex. OpenGL's own is 0 for a draw without indices, where Vulkan's is the first vertex.
inline constexpr const char* base_vertex_uniform = "cw_base_vertex";

/// The int uniform for gl_DrawID, where a loop stands in for multi-draw.
inline constexpr const char* draw_index_uniform = "cw_draw_index";

/// The int uniform for gl_ViewIndex: a multiview pass is replayed for each layer.
inline constexpr const char* view_uniform = "cw_view";

inline constexpr std::uint32_t no_slot = slot_count;

/// The slots that feed each of OpenGL's binding points.
struct BindingPoints {
    struct TextureUnit {
        std::uint32_t texture_slot = no_slot;
        std::uint32_t sampler_slot = no_slot; // None for a texture that is only fetched from.
        bool texel_buffer = false;

        friend bool operator==(TextureUnit, TextureUnit) = default;
    };
    struct ImageUnit {
        std::uint32_t slot = no_slot;
        bool written = false;
        bool texel_buffer = false;
    };

    std::vector<std::uint32_t> uniform_blocks;
    std::vector<std::uint32_t> storage_blocks;
    std::vector<TextureUnit> textures;
    std::vector<ImageUnit> images;
};

struct GlslStage {
    ShaderStage stage;
    std::string source;
};

/// A uniform block or a sampler, and the binding point that it is to get once the program is linked.
struct NamedPoint {
    std::string name;
    std::uint32_t point = 0;
    bool block = false;
};

struct GlslProgram {
    std::vector<GlslStage> stages;
    BindingPoints points;
    bool needs_first_instance = false;    // In bases_uniform.
    std::vector<NamedPoint> named_points; // Without Features::binding_layouts.
};

/// What this context's GLSL cannot say is unsupported.
[[nodiscard]] Result<GlslProgram> translate(const shader::Program& program, const shader::Adaptation& adaptation,
                                            const Features& features);

} // namespace clipwise::backend::opengl
