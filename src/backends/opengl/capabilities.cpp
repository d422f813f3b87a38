#include "backends/opengl/capabilities.hpp"

#include "backends/formats.hpp"
#include "backends/opengl/ballots.hpp"
#include "backends/opengl/convert.hpp"

#include <bit>

namespace clipwise::backend::opengl {
namespace {

struct StageLimits {
    GLenum vertex;
    GLenum fragment;
    GLenum compute;
    GLenum combined;
};

// How many resources of a kind any pipeline can have. A stage that has none is told by a capability instead.
std::uint32_t pipeline_limit(const Gl& gl, const Features& features, StageLimits names, GLenum binding_points) {
    const std::uint32_t vertex = get_count(gl, names.vertex);
    const std::uint32_t fragment = get_count(gl, names.fragment);
    // What both stages use counts twice.
    const std::uint32_t combined = get_count(gl, names.combined) / (vertex != 0 && fragment != 0 ? 2 : 1);
    std::uint32_t limit =
        std::min({slot_count, combined, features.full_tier ? get_count(gl, names.compute) : slot_count,
                  get_count(gl, binding_points)});
    for (const std::uint32_t stage : {vertex, fragment}) {
        limit = stage != 0 ? std::min(limit, stage) : limit;
    }
    return limit;
}

void query_binding_limits(const Gl& gl, const Features& features, Limits& limits) {
    limits.max_uniform_range = get_count(gl, GL_MAX_UNIFORM_BLOCK_SIZE);
    limits.max_uniform_buffers = pipeline_limit(gl, features,
                                                {GL_MAX_VERTEX_UNIFORM_BLOCKS, GL_MAX_FRAGMENT_UNIFORM_BLOCKS,
                                                 GL_MAX_COMPUTE_UNIFORM_BLOCKS, GL_MAX_COMBINED_UNIFORM_BLOCKS},
                                                GL_MAX_UNIFORM_BUFFER_BINDINGS);
    limits.max_sampled_textures =
        pipeline_limit(gl, features,
                       {GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, GL_MAX_TEXTURE_IMAGE_UNITS,
                        GL_MAX_COMPUTE_TEXTURE_IMAGE_UNITS, GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS},
                       GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);
}

void query_storage(const Gl& gl, const Features& features, Properties& properties) {
    Capabilities& can = properties.capabilities;
    can.storage = true;
    can.vertex_storage =
        get_count(gl, GL_MAX_VERTEX_SHADER_STORAGE_BLOCKS) != 0 && get_count(gl, GL_MAX_VERTEX_IMAGE_UNIFORMS) != 0;
    can.fragment_storage =
        get_count(gl, GL_MAX_FRAGMENT_SHADER_STORAGE_BLOCKS) != 0 && get_count(gl, GL_MAX_FRAGMENT_IMAGE_UNIFORMS) != 0;
    can.limits.max_storage_range = get_count(gl, GL_MAX_SHADER_STORAGE_BLOCK_SIZE);
    can.limits.max_storage_buffers =
        pipeline_limit(gl, features,
                       {GL_MAX_VERTEX_SHADER_STORAGE_BLOCKS, GL_MAX_FRAGMENT_SHADER_STORAGE_BLOCKS,
                        GL_MAX_COMPUTE_SHADER_STORAGE_BLOCKS, GL_MAX_COMBINED_SHADER_STORAGE_BLOCKS},
                       GL_MAX_SHADER_STORAGE_BUFFER_BINDINGS);
    can.limits.max_storage_textures = pipeline_limit(gl, features,
                                                     {GL_MAX_VERTEX_IMAGE_UNIFORMS, GL_MAX_FRAGMENT_IMAGE_UNIFORMS,
                                                      GL_MAX_COMPUTE_IMAGE_UNIFORMS, GL_MAX_COMBINED_IMAGE_UNIFORMS},
                                                     GL_MAX_IMAGE_UNITS);
    properties.binding_alignment =
        std::max(properties.binding_alignment, std::bit_ceil(get_count(gl, GL_SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT)));
}

void query_compute(const Gl& gl, Capabilities& can) {
    Limits& limits = can.limits;
    can.compute = true;
    limits.max_workgroup_invocations = get_count(gl, GL_MAX_COMPUTE_WORK_GROUP_INVOCATIONS);
    limits.max_workgroup_memory = get_count(gl, GL_MAX_COMPUTE_SHARED_MEMORY_SIZE);
    for (GLuint axis = 0; axis < 3; ++axis) {
        GLint size = 0;
        GLint count = 0;
        gl.GetIntegeri_v(GL_MAX_COMPUTE_WORK_GROUP_SIZE, axis, &size);
        gl.GetIntegeri_v(GL_MAX_COMPUTE_WORK_GROUP_COUNT, axis, &count);
        limits.max_workgroup_size[axis] = static_cast<std::uint32_t>(size);
        limits.max_workgroup_count[axis] = static_cast<std::uint32_t>(count);
    }
}

std::uint32_t query_varyings(const Gl& gl, const Features& features) {
    if (features.since(41, 30)) {
        return get_count(gl, GL_MAX_VARYING_VECTORS);
    }
    // gl_Position counts among the outputs.
    return std::min(get_count(gl, GL_MAX_VERTEX_OUTPUT_COMPONENTS) / 4 - 1,
                    get_count(gl, GL_MAX_FRAGMENT_INPUT_COMPONENTS) / 4);
}

Limits query_limits(const Gl& gl, const Features& features) {
    Limits limits;
    std::array<GLint, 2> viewport{};
    gl.GetIntegerv(GL_MAX_VIEWPORT_DIMS, viewport.data());
    limits.max_texture_size =
        static_cast<std::uint32_t>(std::min({get_integer(gl, GL_MAX_TEXTURE_SIZE), viewport[0], viewport[1]}));
    if (!features.multisampled_textures) {
        limits.max_texture_size = std::min(limits.max_texture_size, get_count(gl, GL_MAX_RENDERBUFFER_SIZE));
    }
    limits.max_cube_size = std::min(get_count(gl, GL_MAX_CUBE_MAP_TEXTURE_SIZE), limits.max_texture_size);
    limits.max_volume_size = get_count(gl, GL_MAX_3D_TEXTURE_SIZE);
    limits.max_texture_layers = get_count(gl, GL_MAX_ARRAY_TEXTURE_LAYERS);
    // OpenGL states no limit, but some of its calls take sizes as 32-bit signed numbers.
    limits.max_buffer_size = (std::uint64_t{1} << 31) - 16;
    limits.max_color_targets =
        std::min({max_color_targets, get_count(gl, GL_MAX_DRAW_BUFFERS), get_count(gl, GL_MAX_COLOR_ATTACHMENTS)});
    limits.max_vertex_attributes = get_count(gl, GL_MAX_VERTEX_ATTRIBS);
    limits.max_varyings = query_varyings(gl, features);
    limits.max_vertex_stride = features.webgl ? 252 : max_stride; // WebGL takes 255, and a stride is whole words.
    query_binding_limits(gl, features, limits);
    if (features.version >= 46 || features.has("GL_EXT_texture_filter_anisotropic") ||
        features.has("GL_ARB_texture_filter_anisotropic")) {
        limits.max_anisotropy = get_count(gl, GL_MAX_TEXTURE_MAX_ANISOTROPY);
    }
    std::array<GLfloat, 2> point_sizes{};
    gl.GetFloatv(features.es ? GL_ALIASED_POINT_SIZE_RANGE : GL_POINT_SIZE_RANGE, point_sizes.data());
    limits.max_point_size = point_sizes[1];
    return limits;
}

bool has_timestamps(const Gl& gl, const Features& features) {
    GLint bits = 0;
    if (gl.QueryCounter != nullptr) {
        (features.es ? gl.GetQueryivEXT : gl.GetQueryiv)(GL_TIMESTAMP, GL_QUERY_COUNTER_BITS, &bits);
    }
    return bits != 0;
}

bool can_sample(const Features& features, const FormatInfo& info, Encoding encoding) {
    switch (encoding) {
    case Encoding::unorm:
        return !features.es || info.block_bytes == info.channels || features.has("GL_EXT_texture_norm16");
    case Encoding::s3tc:
        return features.has("GL_EXT_texture_compression_s3tc") &&
               (!info.srgb || features.has("GL_EXT_texture_sRGB") ||
                features.has("GL_EXT_texture_compression_s3tc_srgb"));
    case Encoding::rgtc: return !features.es || features.has("GL_EXT_texture_compression_rgtc");
    case Encoding::bptc:
        return (!features.es && features.version >= 42) || features.has("GL_ARB_texture_compression_bptc") ||
               features.has("GL_EXT_texture_compression_bptc");
    case Encoding::etc2:
        return features.webgl ? features.has("GL_ANGLE_compressed_texture_etc")
                              : features.since(43, 30) || features.has("GL_ARB_ES3_compatibility");
    case Encoding::astc: return features.es_3_2() || features.has("GL_KHR_texture_compression_astc_ldr");
    default: return true;
    }
}

bool can_store(const Features& features, const FormatInfo& info, Encoding encoding) {
    const bool one_word = info.channels == 1 && info.block_bytes == 4;
    const bool unorm16 = encoding == Encoding::unorm && info.block_bytes == 8;
    return !features.es || one_word || (info.channels == 4 && encoding != Encoding::rgb10a2 && !unorm16);
}

bool can_fill_buffer(const Features& features, const FormatInfo& info, Encoding encoding) {
    return encoding == Encoding::integer || encoding == Encoding::half || encoding == Encoding::single ||
           (encoding == Encoding::unorm && (!features.es || info.block_bytes == info.channels));
}

// OpenGL before 4.2 tells only the most samples, and may give more than are asked for. So it is asked for each count.
void try_sample_counts(const Gl& gl, const GlFormat& format, std::span<GLint> counts) {
    const GLint most = get_integer(gl, format.encoding == Encoding::integer ? GL_MAX_INTEGER_SAMPLES
                                       : format.encoding == Encoding::depth ? GL_MAX_DEPTH_TEXTURE_SAMPLES
                                                                            : GL_MAX_COLOR_TEXTURE_SAMPLES);
    constexpr GLenum proxy = GL_PROXY_TEXTURE_2D_MULTISAMPLE;
    for (std::size_t index = 0; index < counts.size() && 2 << index <= most; ++index) {
        gl.TexImage2DMultisample(proxy, 2 << index, format.internal, 1, 1, GL_TRUE);
        gl.GetTexLevelParameteriv(proxy, 0, GL_TEXTURE_SAMPLES, &counts[index]);
    }
}

std::uint32_t sample_counts(const Gl& gl, const Features& features, const GlFormat& format) {
    std::array<GLint, 16> counts{};
    if (gl.GetInternalformativ == nullptr) {
        try_sample_counts(gl, format, counts);
    } else {
        gl.GetInternalformativ(features.multisampled_textures ? GL_TEXTURE_2D_MULTISAMPLE : GL_RENDERBUFFER,
                               format.internal, GL_SAMPLES, gl_int(counts.size()), counts.data());
    }
    std::uint32_t all = 1;
    for (const GLint count : counts) {
        const auto samples = static_cast<std::uint32_t>(count);
        all |= std::has_single_bit(samples) ? samples : 0;
    }
    return all;
}

void query_subgroups(const Gl& gl, const Features& features, Capabilities& can) {
    if (!features.has("GL_KHR_shader_subgroup")) {
        // See ballots.hpp.
        can.subgroups = std::ranges::all_of(ballot_extensions, [&](const char* each) { return features.has(each); });
        can.subgroup_arithmetic = can.subgroup_shuffle = can.subgroup_clustered = can.subgroups;
        can.vertex_subgroups = can.subgroups && !features.lacks_vertex_ballots;
        can.fragment_subgroups = can.subgroups;
        return;
    }
    constexpr GLenum supported_stages = 0x9533;
    constexpr GLenum supported_features = 0x9534;
    enum : std::uint32_t { basic = 1, vote = 2, arithmetic = 4, ballot = 8, shuffles = 48, clustered = 64, quad = 128 };
    const std::uint32_t stages = get_count(gl, supported_stages);
    const std::uint32_t offered = get_count(gl, supported_features);
    const auto offers = [&](std::uint32_t wanted, std::uint32_t stage = GL_COMPUTE_SHADER_BIT) {
        return ((wanted | basic | vote | ballot) & ~offered) == 0 && (stages & stage) != 0;
    };
    can.subgroups = offers(basic);
    can.subgroup_arithmetic = offers(arithmetic);
    can.subgroup_shuffle = offers(shuffles);
    can.subgroup_clustered = offers(clustered);
    can.subgroup_quad = offers(quad);
    can.vertex_subgroups = offers(basic, GL_VERTEX_SHADER_BIT);
    can.fragment_subgroups = offers(basic, GL_FRAGMENT_SHADER_BIT);
}

} // namespace

Properties query_properties(const Gl& gl, const Features& features) {
    const bool desktop = !features.es;
    const bool shader5 = features.since(40, 32);
    Properties properties{.adapter = query_adapter(gl, features)};
    properties.binding_alignment = std::bit_ceil(std::max(16U, get_count(gl, GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT)));
    Capabilities& can = properties.capabilities;
    can.limits = query_limits(gl, features);
    if (features.full_tier) {
        query_storage(gl, features, properties);
        query_compute(gl, can);
        query_subgroups(gl, features, can);
        can.indirect_draws = can.indirect_first_instance = can.indirect_count = true;
        can.float16 = features.has("GL_AMD_gpu_shader_half_float");
        can.int16 = features.has("GL_AMD_gpu_shader_int16");
        can.int64 = features.has("GL_ARB_gpu_shader_int64");
        can.native_layer = features.has("GL_ARB_shader_viewport_layer_array");
    }
    can.depth_clamp = desktop || features.has("GL_EXT_depth_clamp");
    can.independent_blend = gl.BlendFuncSeparatei != nullptr;
    can.border_wrap = desktop || features.es_3_2() || features.has("GL_OES_texture_border_clamp") ||
                      features.has("GL_EXT_texture_border_clamp");
    can.layer_views = true;
    can.interpolate_at = shader5 || features.has("GL_OES_shader_multisample_interpolation");
    can.sample_shading = shader5 || (can.interpolate_at && features.has("GL_OES_sample_variables"));
    // WebGL may have the extension without cull distances.
    can.clip_distances =
        features.has("GL_ARB_cull_distance") ||
        (features.has("GL_EXT_clip_cull_distance") && (!features.webgl || get_count(gl, GL_MAX_CULL_DISTANCES) >= 8));
    can.first_vertex_provokes = desktop;
    can.multi_draw = features.multi_draw;
    can.timers = has_timestamps(gl, features);
    can.gather = features.since(40, 31);
    can.gather_offsets = shader5 || (can.gather && features.has("GL_EXT_gpu_shader5"));
    can.wireframe = gl.PolygonMode != nullptr;
    can.dual_source_blend = desktop || features.has("GL_EXT_blend_func_extended");
    can.cube_arrays = features.since(40, 32);
    can.swizzles = can.partial_blocks = can.inverted_viewports = !features.webgl;
    can.draw_parameters = true;
    can.multisampled_sampling = features.multisampled_textures;
    can.multisampled_views = gl.TextureView != nullptr;
    can.stencil_views = features.stencil_texturing;
    can.float64 = desktop && shader5;
    can.subpixel_bits = get_count(gl, GL_SUBPIXEL_BITS);
    can.limits.max_views = std::min(can.limits.max_texture_layers,
                                    can.native_layer ? get_count(gl, GL_MAX_FRAMEBUFFER_LAYERS) : UINT32_MAX);
    can.limits.max_target_layers = can.limits.max_views;
    can.texel_buffers = gl.TexBufferRange != nullptr;
    can.limits.max_buffer_texels = can.texel_buffers ? get_count(gl, GL_MAX_TEXTURE_BUFFER_SIZE) : 0;
    can.exact_occlusion = desktop;
    // ES cannot blit into several samples.
    can.multisampled_read_only_depth = can.multisampled_sampling && (desktop || gl.CopyImageSubData != nullptr);
    return properties;
}

bool can_filter(const Features& features, Format format) {
    switch (to_gl(format).encoding) {
    case Encoding::integer: return false;
    case Encoding::depth: return !features.es;
    case Encoding::single: return !features.es || features.has("GL_OES_texture_float_linear");
    default: return true;
    }
}

bool can_draw_to(const Gl& gl, const Features& features, const GlFormat& format) {
    const bool floats = !features.es || features.es_3_2() || features.has("GL_EXT_color_buffer_float");
    switch (format.encoding) {
    case Encoding::snorm: {
        if (features.es) {
            return features.has("GL_EXT_render_snorm");
        }
        GLint support = GL_NONE;
        if (features.full_tier) {
            gl.GetInternalformativ(GL_TEXTURE_2D, format.internal, GL_FRAMEBUFFER_RENDERABLE, 1, &support);
        }
        return support == GL_FULL_SUPPORT;
    }
    case Encoding::half: return floats || features.has("GL_EXT_color_buffer_half_float");
    case Encoding::single:
    case Encoding::rg11b10: return floats;
    case Encoding::rgb9e5: return false;
    default: return format.layout != GL_NONE;
    }
}

FormatSupport query_format(const Gl& gl, const Features& features, Format format) {
    const FormatInfo& info = format_info(format);
    const GlFormat native = to_gl(format);
    if (native.internal == GL_NONE || !can_sample(features, info, native.encoding)) {
        return {};
    }
    if (features.misreads_signed_eac && (format == Format::eac_r11_snorm || format == Format::eac_rg11_snorm)) {
        return {};
    }
    const bool integer = native.encoding == Encoding::integer;
    const bool es_single = features.es && native.encoding == Encoding::single;
    FormatSupport support{.sampled = true, .readable = true};
    support.filtered = can_filter(features, format);
    support.target = can_draw_to(gl, features, native);
    support.blended = support.target && !integer && !info.depth && (!es_single || features.has("GL_EXT_float_blend"));
    support.storage = features.full_tier && shaders_can_store(format) && can_store(features, info, native.encoding);
    support.sample_counts = support.target ? sample_counts(gl, features, native) : 0;
    support.buffer_texels =
        gl.TexBufferRange != nullptr && shaders_can_store(format) && can_fill_buffer(features, info, native.encoding);
    support.buffer_storage = support.buffer_texels && support.storage;
    support.format_views = twin_of(format) != Format::none;
    return support;
}

} // namespace clipwise::backend::opengl
