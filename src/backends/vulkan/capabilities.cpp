#include "backends/vulkan/capabilities.hpp"

#include "backends/formats.hpp"
#include "backends/vulkan/convert.hpp"

#include <algorithm>
#include <bit>

namespace clipwise::backend::vulkan {
namespace {

// Dynamic offsets have 32 bits.
constexpr std::uint64_t largest_buffer = 0xFFFFFF00;

Limits query_limits(const Adapter& adapter) {
    const VkPhysicalDeviceLimits& vk = adapter.limits;
    const std::uint32_t target_size = std::min(
        {vk.maxFramebufferWidth, vk.maxFramebufferHeight, vk.maxViewportDimensions[0], vk.maxViewportDimensions[1]});
    return {
        .max_texture_size = std::min(vk.maxImageDimension2D, target_size),
        .max_cube_size = std::min(vk.maxImageDimensionCube, target_size),
        .max_volume_size = std::min(vk.maxImageDimension3D, target_size),
        .max_texture_layers = vk.maxImageArrayLayers,
        .max_buffer_size = std::min(adapter.max_buffer_size, largest_buffer),
        .max_uniform_range = vk.maxUniformBufferRange,
        .max_storage_range = vk.maxStorageBufferRange,
        .max_color_targets = std::min({vk.maxColorAttachments, vk.maxFragmentOutputAttachments, max_color_targets}),
        .max_vertex_attributes = vk.maxVertexInputAttributes,
        // Built-in variables count against the same limits: position, point size and eight distances take four.
        .max_varyings = std::min(vk.maxVertexOutputComponents, vk.maxFragmentInputComponents) / 4 - 4,
        .max_uniform_buffers = std::min(vk.maxPerStageDescriptorUniformBuffers, slot_count),
        .max_storage_buffers = std::min(vk.maxPerStageDescriptorStorageBuffers, slot_count),
        .max_sampled_textures =
            std::min({vk.maxPerStageDescriptorSampledImages, vk.maxPerStageDescriptorSamplers, slot_count}),
        .max_storage_textures = std::min(vk.maxPerStageDescriptorStorageImages, slot_count),
        .max_anisotropy =
            adapter.features.samplerAnisotropy == VK_TRUE ? static_cast<std::uint32_t>(vk.maxSamplerAnisotropy) : 1,
        .max_workgroup_invocations = vk.maxComputeWorkGroupInvocations,
        .max_workgroup_memory = vk.maxComputeSharedMemorySize,
        .max_workgroup_size = std::to_array(vk.maxComputeWorkGroupSize),
        .max_workgroup_count = std::to_array(vk.maxComputeWorkGroupCount),
        .max_point_size = adapter.features.largePoints == VK_TRUE ? vk.pointSizeRange[1] : 1.0f,
        .max_views = adapter.max_views,
        .max_target_layers = adapter.vertex_layer ? vk.maxFramebufferLayers : adapter.max_views,
    };
}

std::uint32_t sample_counts(const Context& context, Format format, bool sampled) {
    const FormatInfo& info = format_info(format);
    const TextureUsage usage = sampled ? TextureUsage::target | TextureUsage::sampled : TextureUsage::target;
    VkImageFormatProperties image{};
    if (context.instance.vk.vkGetPhysicalDeviceImageFormatProperties(
            context.adapter.handle, to_vk(format), VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL,
            image_usage(usage, format), 0, &image) != VK_SUCCESS) {
        return 0;
    }
    const VkPhysicalDeviceLimits& limits = context.adapter.limits;
    return image.sampleCounts &
           (info.depth ? limits.framebufferDepthSampleCounts : limits.framebufferColorSampleCounts) &
           (info.stencil ? limits.framebufferStencilSampleCounts : ~0U);
}

bool can_decompress(const VkPhysicalDeviceFeatures& features, const FormatInfo& format) {
    return (format.name.starts_with("bc")     ? features.textureCompressionBC
            : format.name.starts_with("astc") ? features.textureCompressionASTC_LDR
                                              : features.textureCompressionETC2) == VK_TRUE;
}

struct SpirvCapability {
    std::uint32_t number;
    const char* name;
    VkBool32 available;
};

auto spirv_capabilities(const Adapter& adapter) {
    const VkPhysicalDeviceFeatures& has = adapter.features;
    return std::to_array<SpirvCapability>({
        {0, "Matrix", VK_TRUE},
        {1, "Shader", VK_TRUE},
        {2, "Geometry (for gl_PrimitiveID)", has.geometryShader},
        {25, "ImageGatherExtended", has.shaderImageGatherExtended},
        {32, "ClipDistance", has.shaderClipDistance},
        {33, "CullDistance", has.shaderCullDistance},
        {34, "ImageCubeArray", has.imageCubeArray},
        {35, "SampleRateShading", has.sampleRateShading},
        {45, "SampledCubeArray", has.imageCubeArray},
        {46, "SampledBuffer", VK_TRUE},
        {47, "ImageBuffer", VK_TRUE},
        {49, "StorageImageExtendedFormats", VK_TRUE},
        {50, "ImageQuery", VK_TRUE},
        {51, "DerivativeControl", VK_TRUE},
        {4427, "DrawParameters", adapter.draw_parameters ? VK_TRUE : VK_FALSE},
        {4439, "MultiView", adapter.multiview ? VK_TRUE : VK_FALSE},
        {5302, "RuntimeDescriptorArray", adapter.descriptor_indexing ? VK_TRUE : VK_FALSE},
        {5254, "ShaderViewportIndexLayerEXT", adapter.vertex_layer ? VK_TRUE : VK_FALSE},
    });
}

// Those of 16- and 64-bit types, interpolation and subgroups, which the device layer checks against Capabilities.
bool is_checked_above(std::uint32_t capability) {
    return (capability >= 9 && capability <= 11) || capability == 22 || capability == 52 ||
           (capability >= 61 && capability <= 68) || capability == 4433;
}

void query_shader_features(const Adapter& adapter, Capabilities& can) {
    const VkPhysicalDeviceFeatures& has = adapter.features;
    can.float16 = adapter.storage_16_bit && adapter.float16;
    can.int16 = adapter.storage_16_bit && has.shaderInt16 == VK_TRUE;
    can.float64 = has.shaderFloat64 == VK_TRUE;
    can.int64 = has.shaderInt64 == VK_TRUE;
    can.interpolate_at = has.sampleRateShading == VK_TRUE &&
                         (!adapter.subset || adapter.subset->shaderSampleRateInterpolationFunctions == VK_TRUE);
    const auto offers = [&](VkSubgroupFeatureFlags wanted, VkShaderStageFlags stage = VK_SHADER_STAGE_COMPUTE_BIT) {
        wanted |= VK_SUBGROUP_FEATURE_BASIC_BIT | VK_SUBGROUP_FEATURE_VOTE_BIT | VK_SUBGROUP_FEATURE_BALLOT_BIT;
        return (wanted & ~adapter.subgroups.supportedOperations) == 0 &&
               (adapter.subgroups.supportedStages & stage) != 0;
    };
    can.subgroups = offers(0);
    can.subgroup_arithmetic = offers(VK_SUBGROUP_FEATURE_ARITHMETIC_BIT);
    can.subgroup_shuffle = offers(VK_SUBGROUP_FEATURE_SHUFFLE_BIT | VK_SUBGROUP_FEATURE_SHUFFLE_RELATIVE_BIT);
    can.subgroup_clustered = offers(VK_SUBGROUP_FEATURE_CLUSTERED_BIT);
    can.subgroup_quad = offers(VK_SUBGROUP_FEATURE_QUAD_BIT);
    can.subgroup_extended_types = can.subgroups && adapter.subgroup_extended_types;
    can.vertex_subgroups = offers(0, VK_SHADER_STAGE_VERTEX_BIT);
    can.fragment_subgroups = offers(0, VK_SHADER_STAGE_FRAGMENT_BIT);
}

} // namespace

TableLimits table_limits(const Adapter& adapter) {
    // The arrays share the device's descriptors with each other, and with the slots and targets.
    const std::uint32_t arrays = std::min(adapter.limits.maxBoundDescriptorSets - 1, 7U);
    const std::uint32_t spare = adapter.table_descriptors - std::min(adapter.table_descriptors, 2 * slot_count);
    const std::uint32_t size =
        std::min(std::bit_floor(spare / arrays), adapter.ignores_variable_counts ? 1U << 12U : 1U << 16U);
    return adapter.descriptor_indexing && size > slot_count ? TableLimits{arrays, size} : TableLimits{};
}

Properties query_properties(const Context& context) {
    const Adapter& adapter = context.adapter;
    const VkPhysicalDeviceFeatures& features = adapter.features;
    const VkDeviceSize alignment =
        std::max(adapter.limits.minUniformBufferOffsetAlignment, adapter.limits.minStorageBufferOffsetAlignment);
    Properties properties{
        .adapter = adapter.info,
        .capabilities = {.native_clip = context.clip.native,
                         .precise_reversed_depth = context.clip.precise_reversed_depth,
                         .depth_clamp = features.depthClamp == VK_TRUE,
                         .independent_blend = features.independentBlend == VK_TRUE,
                         .border_wrap = true,
                         .layer_views = true,
                         .vertex_storage = true,
                         .fragment_storage = features.fragmentStoresAndAtomics == VK_TRUE,
                         .sample_shading = features.sampleRateShading == VK_TRUE,
                         .clip_distances = features.shaderClipDistance == VK_TRUE,
                         .first_vertex_provokes = true,
                         .indirect_first_instance = features.drawIndirectFirstInstance == VK_TRUE,
                         .multi_draw = features.multiDrawIndirect == VK_TRUE,
                         .timers = adapter.timestamp_bits != 0,
                         .subpixel_bits = adapter.limits.subPixelPrecisionBits,
                         .limits = query_limits(adapter),
                         .gather_offsets = features.shaderImageGatherExtended == VK_TRUE,
                         .native_multiview = adapter.multiview,
                         .native_layer = adapter.vertex_layer,
                         .exact_occlusion = features.occlusionQueryPrecise == VK_TRUE,
                         .multisampled_read_only_depth = true,
                         .wireframe = features.fillModeNonSolid == VK_TRUE,
                         .dual_source_blend = features.dualSrcBlend == VK_TRUE,
                         .cube_arrays = features.imageCubeArray == VK_TRUE,
                         .swizzles = !adapter.subset || adapter.subset->imageViewFormatSwizzle == VK_TRUE,
                         .multisampled_views = true,
                         .compute = true,
                         .storage = true,
                         .indirect_draws = true,
                         .gather = true,
                         .multisampled_sampling = true,
                         .stencil_views = true,
                         .partial_blocks = true,
                         .inverted_viewports = true},
        .binding_alignment = static_cast<std::uint32_t>(alignment),
        .readable_bases = adapter.draw_parameters,
        .multi_draw =
            adapter.features.multiDrawIndirect == VK_TRUE && adapter.features.drawIndirectFirstInstance == VK_TRUE};
    // In the loop that stands in for multi-draw, gl_DrawID would stay 0.
    properties.capabilities.draw_parameters = adapter.draw_parameters && properties.capabilities.multi_draw;
    properties.capabilities.indirect_count = adapter.indirect_count;
    properties.max_indirect_draws = adapter.limits.maxDrawIndirectCount;
    query_shader_features(adapter, properties.capabilities);
    properties.capabilities.texel_buffers = true;
    properties.capabilities.limits.max_buffer_texels = adapter.limits.maxTexelBufferElements;
    if (const TableLimits tables = table_limits(adapter); tables.arrays != 0) {
        properties.capabilities.large_tables = true;
        properties.capabilities.limits.max_large_arrays = tables.arrays;
        properties.capabilities.limits.max_table_size = tables.size;
    }
    return properties;
}

FormatSupport query_format(const Context& context, Format format) {
    const FormatInfo& info = format_info(format);
    if (info.block_bytes == 0 || (info.block_size > 1 && !can_decompress(context.adapter.features, info))) {
        return {};
    }
    // SwiftShader decodes signed EAC with the offset of unsigned, and a compressed view in its image's format.
    const bool misreads = context.adapter.misreads_blocks && info.block_size > 1;
    if (misreads && (format == Format::eac_r11_snorm || format == Format::eac_rg11_snorm)) {
        return {};
    }
    const VkFormatProperties properties = context.format_properties(to_vk(format));
    const VkFormatFeatureFlags features = properties.optimalTilingFeatures;
    const auto offers = [&](VkFormatFeatureFlags wanted) { return (features & wanted) == wanted; };
    if (!offers(VK_FORMAT_FEATURE_TRANSFER_SRC_BIT | VK_FORMAT_FEATURE_TRANSFER_DST_BIT)) {
        return {};
    }
    FormatSupport support{.sampled = offers(VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT), .readable = true};
    support.filtered = support.sampled && offers(VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT);
    support.storage = offers(VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT) && shaders_can_store(format);
    if (offers(info.depth ? VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT : VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT)) {
        support.sample_counts = sample_counts(context, format, support.sampled);
    }
    support.target = support.sample_counts != 0;
    support.blended =
        support.target && info.scalar == ScalarType::floating && offers(VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT);
    // A view's format must suit every usage of its buffer, and a buffer for texels has both.
    constexpr VkFormatFeatureFlags texels =
        VK_FORMAT_FEATURE_UNIFORM_TEXEL_BUFFER_BIT | VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_BIT;
    support.buffer_texels = shaders_can_store(format) && (properties.bufferFeatures & texels) == texels;
    support.buffer_storage = support.buffer_texels;
    support.format_views = twin_of(format) != Format::none && !misreads;
    return support;
}

Result<void> check_program(const Context& context, const shader::Program& program) {
    const auto known = spirv_capabilities(context.adapter);
    for (const std::uint32_t number : program.capabilities) {
        const auto found = std::ranges::find(known, number, &SpirvCapability::number);
        if (found == known.end() ? !is_checked_above(number) : found->available == VK_FALSE) {
            return fail(ErrorCode::unsupported, "a shader needs the SPIR-V capability " +
                                                    (found == known.end() ? std::to_string(number) : found->name) +
                                                    ", which this device lacks");
        }
    }
    const VkPhysicalDeviceLimits& limits = context.adapter.limits;
    if (program.clip_distances > limits.maxClipDistances || program.cull_distances > limits.maxCullDistances ||
        program.clip_distances + program.cull_distances > limits.maxCombinedClipAndCullDistances) {
        return fail(ErrorCode::limit_exceeded, "the vertex shader has more clip and cull distances than the device's " +
                                                   std::to_string(limits.maxCombinedClipAndCullDistances));
    }
    constexpr std::uint32_t fragment = 1U << static_cast<std::uint32_t>(ShaderStage::fragment);
    std::size_t fragment_outputs = program.color_outputs.size();
    for (const shader::Binding& binding : program.bindings) {
        const bool storage = binding.kind == shader::BindingKind::storage_buffer || is_image(binding);
        fragment_outputs += storage && (binding.stages & fragment) != 0 ? 1 : 0;
    }
    if (fragment_outputs > limits.maxFragmentCombinedOutputResources) {
        return fail(ErrorCode::limit_exceeded,
                    "the fragment shader has more colour outputs and storage resources than the device's " +
                        std::to_string(limits.maxFragmentCombinedOutputResources));
    }
    return {};
}

Result<void> check_vertex_layout(const Context& context, const PipelineInfo& pipeline) {
    const Adapter& adapter = context.adapter;
    for (const StreamInfo& stream : pipeline.streams) {
        if (stream.stride > adapter.limits.maxVertexInputBindingStride) {
            return fail(ErrorCode::limit_exceeded, "a vertex stride is past the device's " +
                                                       std::to_string(adapter.limits.maxVertexInputBindingStride));
        }
        if (stream.stride % adapter.vertex_stride_alignment != 0) {
            return fail(ErrorCode::unsupported, "this device needs vertex strides that are multiples of " +
                                                    std::to_string(adapter.vertex_stride_alignment));
        }
    }
    for (const AttributeInfo& attribute : pipeline.attributes) {
        const VertexFormatInfo& format = vertex_format_info(attribute.format);
        if ((context.format_properties(to_vk(attribute.format)).bufferFeatures & VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT) ==
            0) {
            return fail(ErrorCode::unsupported, "this device lacks the vertex format " + std::string(format.name));
        }
        if (attribute.offset > adapter.limits.maxVertexInputAttributeOffset) {
            return fail(ErrorCode::limit_exceeded, "a vertex attribute's offset is past the device's " +
                                                       std::to_string(adapter.limits.maxVertexInputAttributeOffset));
        }
    }
    return {};
}

} // namespace clipwise::backend::vulkan
