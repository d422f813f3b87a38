/// @file
/// Backends, their adapters, and what a device can do.
#pragma once

#include <clipwise/detail/export.hpp>
#include <clipwise/result.hpp>

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clipwise {

/// The graphics APIs that a device can run on.
enum class Backend {
    vulkan, ///< Vulkan 1.1 or later.
    opengl, ///< OpenGL 4.3 or later; 3.3 with DeviceDesc::allow_lower_tier.
    gles,   ///< OpenGL ES 3.1 or later; 3.0 with DeviceDesc::allow_lower_tier; WebGL 2 in a browser.
};

/// The backend as it is spelled in the enumeration.
[[nodiscard]] CLIPWISE_API std::string_view name(Backend backend);

/// The backend with this name, in any letter case.
[[nodiscard]] CLIPWISE_API Result<Backend> parse_backend(std::string_view text);

/// The backends that this build of the library has, in the order in which Device::create() tries them.
[[nodiscard]] CLIPWISE_API std::span<const Backend> backends();

/// What kind of hardware an adapter is.
enum class AdapterType { unknown, discrete, integrated, software };

/// A GPU, or a software driver, as one backend sees it.
struct AdapterInfo {
    std::string name;                        ///< As the driver gives it.
    std::string driver;                      ///< The driver's name and version.
    std::string api_version;                 ///< The version of the API that it offers.
    AdapterType type = AdapterType::unknown; ///< See AdapterType.
};

/// The adapters of a backend, in the order that DeviceDesc::adapter counts them. Any thread may ask.
[[nodiscard]] CLIPWISE_API Result<std::vector<AdapterInfo>> adapters(Backend backend);

/// Those of adapters(), and after them those that start only with DeviceDesc::allow_lower_tier. Any thread may ask.
[[nodiscard]] CLIPWISE_API Result<std::vector<AdapterInfo>> adapters_of_any_tier(Backend backend);

/// The largest values that a device takes.
struct Limits {
    std::uint32_t max_texture_size = 0;                 ///< Width or height of an image, array or target.
    std::uint32_t max_cube_size = 0;                    ///< Side of a cube face.
    std::uint32_t max_volume_size = 0;                  ///< Any side of a volume.
    std::uint32_t max_texture_layers = 0;               ///< Layers of an array.
    std::uint64_t max_buffer_size = 0;                  ///< Bytes of one buffer or texture.
    std::uint32_t max_uniform_range = 0;                ///< Bytes of a `uniform` block.
    std::uint32_t max_storage_range = 0;                ///< Bytes bound to a `buffer` block.
    std::uint32_t max_color_targets = 0;                ///< Colour targets of a pass.
    std::uint32_t max_vertex_attributes = 0;            ///< Locations of vertex inputs.
    std::uint32_t max_varyings = 0;                     ///< Locations between the vertex and fragment shader.
    std::uint32_t max_uniform_buffers = 0;              ///< `uniform` blocks of a pipeline.
    std::uint32_t max_storage_buffers = 0;              ///< `buffer` blocks of a pipeline.
    std::uint32_t max_sampled_textures = 0;             ///< Sampled textures of a pipeline.
    std::uint32_t max_storage_textures = 0;             ///< Images of a pipeline.
    std::uint32_t max_anisotropy = 1;                   ///< Of a sampler; 1 when there is no anisotropic filter.
    std::uint32_t max_workgroup_invocations = 0;        ///< Invocations of a workgroup.
    std::uint32_t max_workgroup_memory = 0;             ///< Bytes of `shared` variables.
    std::array<std::uint32_t, 3> max_workgroup_size{};  ///< Along each axis.
    std::array<std::uint32_t, 3> max_workgroup_count{}; ///< Of a dispatch, along each axis.
    float max_point_size = 1.0f;                        ///< `gl_PointSize`.
    std::uint32_t max_views = 1;                        ///< Layers of a multiview pass; 6 or more, unless adopted.
    std::uint32_t max_target_layers = 1;    ///< Layers of a pass that draws by `gl_Layer`; `max_views` or more.
    std::uint32_t max_table_size = 64;      ///< Elements of a TextureTable.
    std::uint32_t max_large_arrays = 0;     ///< Arrays of a pipeline that need Capabilities::large_tables.
    std::uint32_t max_buffer_texels = 0;    ///< Of a range that Pass::bind_texels() binds.
    std::uint32_t max_vertex_stride = 2048; ///< Bytes of one element of a vertex stream.
};

/// What a device can do. Using a feature that reads false gives ErrorCode::unsupported, unless it says otherwise.
struct Capabilities {
    /// The driver runs the convention's clip space itself. If not, a vertex shader epilogue stands in.
    /// Clip y is negated in the shader either way, which is exact.
    bool native_clip = false;
    /// Depth reaches the buffer without passing through [-1,1]. If not, reversed Z works but gains no precision.
    bool precise_reversed_depth = false;
    bool depth_clamp = false;       ///< DepthState::clamp.
    bool independent_blend = false; ///< Colour outputs that differ in blending or write mask.
    bool border_wrap = false;       ///< Wrap::border.
    bool layer_views = false;       ///< Sampling a view of some layers of a texture, or of another kind.
    bool vertex_storage = false;    ///< Reading storage buffers and images in a vertex shader.
    bool fragment_storage = false;  ///< Reading and writing storage buffers and images in a fragment shader.
    bool sample_shading = false;    ///< `gl_SampleID`, `gl_SamplePosition` and `sample` inputs.
    bool clip_distances = false;    ///< `gl_ClipDistance` and `gl_CullDistance`.
    /// The first vertex gives `flat` outputs. If not, see the contract for what stands in.
    bool first_vertex_provokes = false;
    bool indirect_first_instance = false; ///< A `first_instance` other than 0 in indirect arguments.
    bool multi_draw = false;              ///< Several indirect draws are one driver call. If not, they are a loop.
    bool timers = false;                  ///< Device::create_timer().
    std::uint32_t subpixel_bits = 0;      ///< The precision that vertices are snapped to.
    Limits limits;                        ///< See Limits.
    /// `textureGatherOffset` with an offset that is not constant, and `textureGatherOffsets`.
    bool gather_offsets = false;
    /// The driver draws to all layers of a multiview pass at once. If not, the pass is replayed for each layer;
    /// but an adopted Vulkan device then has only one view.
    bool native_multiview = false;
    /// The driver takes `gl_Layer` from a vertex shader. If not, multiview stands in, and each layer drops the
    /// primitives of the others.
    bool native_layer = false;
    bool exact_occlusion = false; ///< OcclusionQueriesDesc::exact.
    /// Sampling a multisampled depth target in the pass that has it as DepthAttachment::read_only.
    bool multisampled_read_only_depth = false;
    bool wireframe = false;          ///< PipelineDesc::wireframe.
    bool dual_source_blend = false;  ///< BlendFactor::second_source and the three after it.
    bool cube_arrays = false;        ///< TextureKind::cube_array.
    bool swizzles = false;           ///< ViewDesc::swizzle.
    bool multisampled_views = false; ///< A view of a multisampled texture with another format, a swizzle or stencil.
    bool float16 = false;            ///< `float16_t` and HLSL's `half` in shaders.
    bool int16 = false;              ///< `int16_t` and `uint16_t` in shaders.
    bool float64 = false;            ///< `double` in shaders.
    bool int64 = false;              ///< `int64_t` and `uint64_t` in shaders.
    bool interpolate_at = false;     ///< `interpolateAtCentroid`, `interpolateAtSample` and `interpolateAtOffset`.
    /// A subgroup's built-ins, barriers, votes, ballots and broadcasts, in a compute shader. The next seven need it.
    bool subgroups = false;
    bool subgroup_arithmetic = false;     ///< Reductions and scans, such as `subgroupAdd`.
    bool subgroup_shuffle = false;        ///< `subgroupShuffle`, and its `Xor`, `Up` and `Down` forms.
    bool subgroup_clustered = false;      ///< `subgroupClusteredAdd` and its like.
    bool subgroup_quad = false;           ///< `subgroupQuadBroadcast` and the swaps, but not in a vertex shader.
    bool subgroup_extended_types = false; ///< Subgroup operations on 16- and 64-bit numbers.
    bool vertex_subgroups = false;        ///< Subgroup operations in a vertex shader.
    bool fragment_subgroups = false;      ///< Subgroup operations in a fragment shader.
    /// Arrays of textures and samplers that are unsized, or longer than `max_sampled_textures` allows.
    bool large_tables = false;
    bool texel_buffers = false;   ///< `samplerBuffer`, `imageBuffer` and their like.
    bool draw_parameters = false; ///< `gl_DrawID`, with `gl_BaseVertex` and `gl_BaseInstance` of any value.
    bool indirect_count = false;  ///< RenderPass::draw_indirect_count() and its indexed form.
    // Only a device of the lower tier can lack the rest: see DeviceDesc::allow_lower_tier.
    bool compute = false;               ///< Compute pipelines.
    bool storage = false;               ///< `buffer` blocks and images in shaders.
    bool indirect_draws = false;        ///< RenderPass::draw_indirect() and its like.
    bool gather = false;                ///< `textureGather`.
    bool multisampled_sampling = false; ///< `sampler2DMS`, and DepthAttachment::resolve.
    bool stencil_views = false;         ///< ViewDesc::stencil.
    bool partial_blocks = false;        ///< A BC texture or view whose first level is not whole blocks.
    bool inverted_viewports = false;    ///< A Viewport whose `depth_near` is greater than its `depth_far`.
};

} // namespace clipwise
