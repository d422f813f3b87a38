#include "backends/vulkan/convert.hpp"

namespace clipwise::backend::vulkan {

VkFormat to_vk(Format format) {
    switch (format) {
    case Format::none: return VK_FORMAT_UNDEFINED;
    case Format::r8_unorm: return VK_FORMAT_R8_UNORM;
    case Format::r8_snorm: return VK_FORMAT_R8_SNORM;
    case Format::r8_uint: return VK_FORMAT_R8_UINT;
    case Format::r8_sint: return VK_FORMAT_R8_SINT;
    case Format::rg8_unorm: return VK_FORMAT_R8G8_UNORM;
    case Format::rg8_snorm: return VK_FORMAT_R8G8_SNORM;
    case Format::rg8_uint: return VK_FORMAT_R8G8_UINT;
    case Format::rg8_sint: return VK_FORMAT_R8G8_SINT;
    case Format::rgba8_unorm: return VK_FORMAT_R8G8B8A8_UNORM;
    case Format::rgba8_snorm: return VK_FORMAT_R8G8B8A8_SNORM;
    case Format::rgba8_uint: return VK_FORMAT_R8G8B8A8_UINT;
    case Format::rgba8_sint: return VK_FORMAT_R8G8B8A8_SINT;
    case Format::rgba8_srgb: return VK_FORMAT_R8G8B8A8_SRGB;
    case Format::r16_unorm: return VK_FORMAT_R16_UNORM;
    case Format::r16_uint: return VK_FORMAT_R16_UINT;
    case Format::r16_sint: return VK_FORMAT_R16_SINT;
    case Format::r16_float: return VK_FORMAT_R16_SFLOAT;
    case Format::rg16_unorm: return VK_FORMAT_R16G16_UNORM;
    case Format::rg16_uint: return VK_FORMAT_R16G16_UINT;
    case Format::rg16_sint: return VK_FORMAT_R16G16_SINT;
    case Format::rg16_float: return VK_FORMAT_R16G16_SFLOAT;
    case Format::rgba16_unorm: return VK_FORMAT_R16G16B16A16_UNORM;
    case Format::rgba16_uint: return VK_FORMAT_R16G16B16A16_UINT;
    case Format::rgba16_sint: return VK_FORMAT_R16G16B16A16_SINT;
    case Format::rgba16_float: return VK_FORMAT_R16G16B16A16_SFLOAT;
    case Format::r32_uint: return VK_FORMAT_R32_UINT;
    case Format::r32_sint: return VK_FORMAT_R32_SINT;
    case Format::r32_float: return VK_FORMAT_R32_SFLOAT;
    case Format::rg32_uint: return VK_FORMAT_R32G32_UINT;
    case Format::rg32_sint: return VK_FORMAT_R32G32_SINT;
    case Format::rg32_float: return VK_FORMAT_R32G32_SFLOAT;
    case Format::rgba32_uint: return VK_FORMAT_R32G32B32A32_UINT;
    case Format::rgba32_sint: return VK_FORMAT_R32G32B32A32_SINT;
    case Format::rgba32_float: return VK_FORMAT_R32G32B32A32_SFLOAT;
    case Format::rgb10a2_unorm: return VK_FORMAT_A2B10G10R10_UNORM_PACK32;
    case Format::rg11b10_float: return VK_FORMAT_B10G11R11_UFLOAT_PACK32;
    case Format::depth16_unorm: return VK_FORMAT_D16_UNORM;
    case Format::depth32_float: return VK_FORMAT_D32_SFLOAT;
    case Format::depth24_stencil8: return VK_FORMAT_D24_UNORM_S8_UINT;
    case Format::depth32_float_stencil8: return VK_FORMAT_D32_SFLOAT_S8_UINT;
    case Format::bc1_unorm: return VK_FORMAT_BC1_RGBA_UNORM_BLOCK;
    case Format::bc1_srgb: return VK_FORMAT_BC1_RGBA_SRGB_BLOCK;
    case Format::bc2_unorm: return VK_FORMAT_BC2_UNORM_BLOCK;
    case Format::bc2_srgb: return VK_FORMAT_BC2_SRGB_BLOCK;
    case Format::bc3_unorm: return VK_FORMAT_BC3_UNORM_BLOCK;
    case Format::bc3_srgb: return VK_FORMAT_BC3_SRGB_BLOCK;
    case Format::bc4_unorm: return VK_FORMAT_BC4_UNORM_BLOCK;
    case Format::bc4_snorm: return VK_FORMAT_BC4_SNORM_BLOCK;
    case Format::bc5_unorm: return VK_FORMAT_BC5_UNORM_BLOCK;
    case Format::bc5_snorm: return VK_FORMAT_BC5_SNORM_BLOCK;
    case Format::bc6h_ufloat: return VK_FORMAT_BC6H_UFLOAT_BLOCK;
    case Format::bc6h_float: return VK_FORMAT_BC6H_SFLOAT_BLOCK;
    case Format::bc7_unorm: return VK_FORMAT_BC7_UNORM_BLOCK;
    case Format::bc7_srgb: return VK_FORMAT_BC7_SRGB_BLOCK;
    case Format::bgra8_unorm: return VK_FORMAT_B8G8R8A8_UNORM;
    case Format::bgra8_srgb: return VK_FORMAT_B8G8R8A8_SRGB;
    case Format::rgb9e5_float: return VK_FORMAT_E5B9G9R9_UFLOAT_PACK32;
    case Format::etc2_rgb8_unorm: return VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK;
    case Format::etc2_rgb8_srgb: return VK_FORMAT_ETC2_R8G8B8_SRGB_BLOCK;
    case Format::etc2_rgb8a1_unorm: return VK_FORMAT_ETC2_R8G8B8A1_UNORM_BLOCK;
    case Format::etc2_rgb8a1_srgb: return VK_FORMAT_ETC2_R8G8B8A1_SRGB_BLOCK;
    case Format::etc2_rgba8_unorm: return VK_FORMAT_ETC2_R8G8B8A8_UNORM_BLOCK;
    case Format::etc2_rgba8_srgb: return VK_FORMAT_ETC2_R8G8B8A8_SRGB_BLOCK;
    case Format::eac_r11_unorm: return VK_FORMAT_EAC_R11_UNORM_BLOCK;
    case Format::eac_r11_snorm: return VK_FORMAT_EAC_R11_SNORM_BLOCK;
    case Format::eac_rg11_unorm: return VK_FORMAT_EAC_R11G11_UNORM_BLOCK;
    case Format::eac_rg11_snorm: return VK_FORMAT_EAC_R11G11_SNORM_BLOCK;
    case Format::astc_4x4_unorm: return VK_FORMAT_ASTC_4x4_UNORM_BLOCK;
    case Format::astc_4x4_srgb: return VK_FORMAT_ASTC_4x4_SRGB_BLOCK;
    case Format::astc_5x4_unorm: return VK_FORMAT_ASTC_5x4_UNORM_BLOCK;
    case Format::astc_5x4_srgb: return VK_FORMAT_ASTC_5x4_SRGB_BLOCK;
    case Format::astc_5x5_unorm: return VK_FORMAT_ASTC_5x5_UNORM_BLOCK;
    case Format::astc_5x5_srgb: return VK_FORMAT_ASTC_5x5_SRGB_BLOCK;
    case Format::astc_6x5_unorm: return VK_FORMAT_ASTC_6x5_UNORM_BLOCK;
    case Format::astc_6x5_srgb: return VK_FORMAT_ASTC_6x5_SRGB_BLOCK;
    case Format::astc_6x6_unorm: return VK_FORMAT_ASTC_6x6_UNORM_BLOCK;
    case Format::astc_6x6_srgb: return VK_FORMAT_ASTC_6x6_SRGB_BLOCK;
    case Format::astc_8x5_unorm: return VK_FORMAT_ASTC_8x5_UNORM_BLOCK;
    case Format::astc_8x5_srgb: return VK_FORMAT_ASTC_8x5_SRGB_BLOCK;
    case Format::astc_8x6_unorm: return VK_FORMAT_ASTC_8x6_UNORM_BLOCK;
    case Format::astc_8x6_srgb: return VK_FORMAT_ASTC_8x6_SRGB_BLOCK;
    case Format::astc_8x8_unorm: return VK_FORMAT_ASTC_8x8_UNORM_BLOCK;
    case Format::astc_8x8_srgb: return VK_FORMAT_ASTC_8x8_SRGB_BLOCK;
    case Format::astc_10x5_unorm: return VK_FORMAT_ASTC_10x5_UNORM_BLOCK;
    case Format::astc_10x5_srgb: return VK_FORMAT_ASTC_10x5_SRGB_BLOCK;
    case Format::astc_10x6_unorm: return VK_FORMAT_ASTC_10x6_UNORM_BLOCK;
    case Format::astc_10x6_srgb: return VK_FORMAT_ASTC_10x6_SRGB_BLOCK;
    case Format::astc_10x8_unorm: return VK_FORMAT_ASTC_10x8_UNORM_BLOCK;
    case Format::astc_10x8_srgb: return VK_FORMAT_ASTC_10x8_SRGB_BLOCK;
    case Format::astc_10x10_unorm: return VK_FORMAT_ASTC_10x10_UNORM_BLOCK;
    case Format::astc_10x10_srgb: return VK_FORMAT_ASTC_10x10_SRGB_BLOCK;
    case Format::astc_12x10_unorm: return VK_FORMAT_ASTC_12x10_UNORM_BLOCK;
    case Format::astc_12x10_srgb: return VK_FORMAT_ASTC_12x10_SRGB_BLOCK;
    case Format::astc_12x12_unorm: return VK_FORMAT_ASTC_12x12_UNORM_BLOCK;
    case Format::astc_12x12_srgb: return VK_FORMAT_ASTC_12x12_SRGB_BLOCK;
    }
    return VK_FORMAT_UNDEFINED;
}

VkFormat to_vk(VertexFormat format) {
    switch (format) {
    case VertexFormat::float1: return VK_FORMAT_R32_SFLOAT;
    case VertexFormat::float2: return VK_FORMAT_R32G32_SFLOAT;
    case VertexFormat::float3: return VK_FORMAT_R32G32B32_SFLOAT;
    case VertexFormat::float4: return VK_FORMAT_R32G32B32A32_SFLOAT;
    case VertexFormat::half2: return VK_FORMAT_R16G16_SFLOAT;
    case VertexFormat::half4: return VK_FORMAT_R16G16B16A16_SFLOAT;
    case VertexFormat::unorm8x2: return VK_FORMAT_R8G8_UNORM;
    case VertexFormat::unorm8x4: return VK_FORMAT_R8G8B8A8_UNORM;
    case VertexFormat::snorm8x2: return VK_FORMAT_R8G8_SNORM;
    case VertexFormat::snorm8x4: return VK_FORMAT_R8G8B8A8_SNORM;
    case VertexFormat::uint8x2: return VK_FORMAT_R8G8_UINT;
    case VertexFormat::uint8x4: return VK_FORMAT_R8G8B8A8_UINT;
    case VertexFormat::sint8x2: return VK_FORMAT_R8G8_SINT;
    case VertexFormat::sint8x4: return VK_FORMAT_R8G8B8A8_SINT;
    case VertexFormat::unorm16x2: return VK_FORMAT_R16G16_UNORM;
    case VertexFormat::unorm16x4: return VK_FORMAT_R16G16B16A16_UNORM;
    case VertexFormat::snorm16x2: return VK_FORMAT_R16G16_SNORM;
    case VertexFormat::snorm16x4: return VK_FORMAT_R16G16B16A16_SNORM;
    case VertexFormat::uint16x2: return VK_FORMAT_R16G16_UINT;
    case VertexFormat::uint16x4: return VK_FORMAT_R16G16B16A16_UINT;
    case VertexFormat::sint16x2: return VK_FORMAT_R16G16_SINT;
    case VertexFormat::sint16x4: return VK_FORMAT_R16G16B16A16_SINT;
    case VertexFormat::uint1: return VK_FORMAT_R32_UINT;
    case VertexFormat::uint2: return VK_FORMAT_R32G32_UINT;
    case VertexFormat::uint3: return VK_FORMAT_R32G32B32_UINT;
    case VertexFormat::uint4: return VK_FORMAT_R32G32B32A32_UINT;
    case VertexFormat::sint1: return VK_FORMAT_R32_SINT;
    case VertexFormat::sint2: return VK_FORMAT_R32G32_SINT;
    case VertexFormat::sint3: return VK_FORMAT_R32G32B32_SINT;
    case VertexFormat::sint4: return VK_FORMAT_R32G32B32A32_SINT;
    case VertexFormat::unorm10_10_10_2: return VK_FORMAT_A2B10G10R10_UNORM_PACK32;
    }
    return VK_FORMAT_UNDEFINED;
}

VkIndexType to_vk(IndexFormat format) {
    return format == IndexFormat::uint16 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
}

VkImageViewType to_vk(TextureKind kind) {
    switch (kind) {
    case TextureKind::image: return VK_IMAGE_VIEW_TYPE_2D;
    case TextureKind::array: return VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    case TextureKind::cube: return VK_IMAGE_VIEW_TYPE_CUBE;
    case TextureKind::cube_array: return VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
    case TextureKind::volume: return VK_IMAGE_VIEW_TYPE_3D;
    }
    return VK_IMAGE_VIEW_TYPE_2D;
}

VkComponentSwizzle to_vk(Swizzle swizzle) {
    switch (swizzle) {
    case Swizzle::red: return VK_COMPONENT_SWIZZLE_R;
    case Swizzle::green: return VK_COMPONENT_SWIZZLE_G;
    case Swizzle::blue: return VK_COMPONENT_SWIZZLE_B;
    case Swizzle::alpha: return VK_COMPONENT_SWIZZLE_A;
    case Swizzle::zero: return VK_COMPONENT_SWIZZLE_ZERO;
    case Swizzle::one: return VK_COMPONENT_SWIZZLE_ONE;
    }
    return VK_COMPONENT_SWIZZLE_IDENTITY;
}

VkFilter to_vk(Filter filter) {
    return filter == Filter::nearest ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;
}

VkSamplerAddressMode to_vk(Wrap wrap) {
    switch (wrap) {
    case Wrap::repeat: return VK_SAMPLER_ADDRESS_MODE_REPEAT;
    case Wrap::mirror: return VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT;
    case Wrap::clamp: return VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    case Wrap::border: return VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    }
    return VK_SAMPLER_ADDRESS_MODE_REPEAT;
}

VkCompareOp to_vk(Compare compare) {
    switch (compare) {
    case Compare::never: return VK_COMPARE_OP_NEVER;
    case Compare::less: return VK_COMPARE_OP_LESS;
    case Compare::equal: return VK_COMPARE_OP_EQUAL;
    case Compare::less_or_equal: return VK_COMPARE_OP_LESS_OR_EQUAL;
    case Compare::greater: return VK_COMPARE_OP_GREATER;
    case Compare::not_equal: return VK_COMPARE_OP_NOT_EQUAL;
    case Compare::greater_or_equal: return VK_COMPARE_OP_GREATER_OR_EQUAL;
    case Compare::always: return VK_COMPARE_OP_ALWAYS;
    }
    return VK_COMPARE_OP_NEVER;
}

VkPrimitiveTopology to_vk(Topology topology) {
    switch (topology) {
    case Topology::triangles: return VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    case Topology::triangle_strip: return VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP;
    case Topology::lines: return VK_PRIMITIVE_TOPOLOGY_LINE_LIST;
    case Topology::line_strip: return VK_PRIMITIVE_TOPOLOGY_LINE_STRIP;
    case Topology::points: return VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
    }
    return VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
}

VkCullModeFlags to_vk(Cull cull) {
    switch (cull) {
    case Cull::none: return VK_CULL_MODE_NONE;
    case Cull::back: return VK_CULL_MODE_BACK_BIT;
    case Cull::front: return VK_CULL_MODE_FRONT_BIT;
    }
    return VK_CULL_MODE_NONE;
}

// Vulkan judges a winding after the viewport, as the picture shows it, so clip y plays no part.
VkFrontFace to_vk(Winding seen_in_picture) {
    return seen_in_picture == Winding::clockwise ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE;
}

VkBlendFactor to_vk(BlendFactor factor) {
    switch (factor) {
    case BlendFactor::zero: return VK_BLEND_FACTOR_ZERO;
    case BlendFactor::one: return VK_BLEND_FACTOR_ONE;
    case BlendFactor::source: return VK_BLEND_FACTOR_SRC_COLOR;
    case BlendFactor::one_minus_source: return VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR;
    case BlendFactor::source_alpha: return VK_BLEND_FACTOR_SRC_ALPHA;
    case BlendFactor::one_minus_source_alpha: return VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    case BlendFactor::destination: return VK_BLEND_FACTOR_DST_COLOR;
    case BlendFactor::one_minus_destination: return VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR;
    case BlendFactor::destination_alpha: return VK_BLEND_FACTOR_DST_ALPHA;
    case BlendFactor::one_minus_destination_alpha: return VK_BLEND_FACTOR_ONE_MINUS_DST_ALPHA;
    case BlendFactor::source_alpha_saturated: return VK_BLEND_FACTOR_SRC_ALPHA_SATURATE;
    case BlendFactor::constant: return VK_BLEND_FACTOR_CONSTANT_COLOR;
    case BlendFactor::one_minus_constant: return VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR;
    case BlendFactor::second_source: return VK_BLEND_FACTOR_SRC1_COLOR;
    case BlendFactor::one_minus_second_source: return VK_BLEND_FACTOR_ONE_MINUS_SRC1_COLOR;
    case BlendFactor::second_source_alpha: return VK_BLEND_FACTOR_SRC1_ALPHA;
    case BlendFactor::one_minus_second_source_alpha: return VK_BLEND_FACTOR_ONE_MINUS_SRC1_ALPHA;
    }
    return VK_BLEND_FACTOR_ZERO;
}

VkBlendOp to_vk(BlendOp op) {
    switch (op) {
    case BlendOp::add: return VK_BLEND_OP_ADD;
    case BlendOp::subtract: return VK_BLEND_OP_SUBTRACT;
    case BlendOp::reverse_subtract: return VK_BLEND_OP_REVERSE_SUBTRACT;
    case BlendOp::minimum: return VK_BLEND_OP_MIN;
    case BlendOp::maximum: return VK_BLEND_OP_MAX;
    }
    return VK_BLEND_OP_ADD;
}

VkStencilOp to_vk(StencilOp op) {
    switch (op) {
    case StencilOp::keep: return VK_STENCIL_OP_KEEP;
    case StencilOp::zero: return VK_STENCIL_OP_ZERO;
    case StencilOp::replace: return VK_STENCIL_OP_REPLACE;
    case StencilOp::invert: return VK_STENCIL_OP_INVERT;
    case StencilOp::increment_clamp: return VK_STENCIL_OP_INCREMENT_AND_CLAMP;
    case StencilOp::decrement_clamp: return VK_STENCIL_OP_DECREMENT_AND_CLAMP;
    case StencilOp::increment_wrap: return VK_STENCIL_OP_INCREMENT_AND_WRAP;
    case StencilOp::decrement_wrap: return VK_STENCIL_OP_DECREMENT_AND_WRAP;
    }
    return VK_STENCIL_OP_KEEP;
}

VkAttachmentLoadOp to_vk(Load load) {
    switch (load) {
    case Load::clear: return VK_ATTACHMENT_LOAD_OP_CLEAR;
    case Load::keep: return VK_ATTACHMENT_LOAD_OP_LOAD;
    case Load::discard: return VK_ATTACHMENT_LOAD_OP_DONT_CARE;
    }
    return VK_ATTACHMENT_LOAD_OP_CLEAR;
}

VkAttachmentStoreOp to_vk(Store store) {
    return store == Store::keep ? VK_ATTACHMENT_STORE_OP_STORE : VK_ATTACHMENT_STORE_OP_DONT_CARE;
}

VkShaderStageFlagBits to_vk(ShaderStage stage) {
    switch (stage) {
    case ShaderStage::vertex: return VK_SHADER_STAGE_VERTEX_BIT;
    case ShaderStage::fragment: return VK_SHADER_STAGE_FRAGMENT_BIT;
    case ShaderStage::compute: return VK_SHADER_STAGE_COMPUTE_BIT;
    }
    return VK_SHADER_STAGE_VERTEX_BIT;
}

VkDescriptorType to_vk(shader::BindingKind kind) {
    switch (kind) {
    case shader::BindingKind::uniform_buffer: return VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
    case shader::BindingKind::storage_buffer: return VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    case shader::BindingKind::sampled_texture: return VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    case shader::BindingKind::texture: return VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
    case shader::BindingKind::sampler: return VK_DESCRIPTOR_TYPE_SAMPLER;
    case shader::BindingKind::storage_texture: return VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
    case shader::BindingKind::texel_buffer: return VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
    case shader::BindingKind::storage_texel_buffer: return VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER;
    }
    return VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
}

VkBorderColor border_color(Border border, bool integer) {
    switch (border) {
    case Border::black: return integer ? VK_BORDER_COLOR_INT_OPAQUE_BLACK : VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK;
    case Border::white: return integer ? VK_BORDER_COLOR_INT_OPAQUE_WHITE : VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
    default: return integer ? VK_BORDER_COLOR_INT_TRANSPARENT_BLACK : VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
    }
}

VkBufferUsageFlags buffer_usage(BufferUsage usage) {
    const auto when = [&](BufferUsage wanted, VkBufferUsageFlags flag) { return has(usage, wanted) ? flag : 0; };
    return VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
           when(BufferUsage::vertex, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT) |
           when(BufferUsage::index, VK_BUFFER_USAGE_INDEX_BUFFER_BIT) |
           when(BufferUsage::uniform, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT) |
           when(BufferUsage::storage, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT) |
           when(BufferUsage::texel_buffer,
                VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT) |
           when(BufferUsage::indirect, VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT);
}

VkImageUsageFlags image_usage(TextureUsage usage, Format format) {
    const auto when = [&](TextureUsage wanted, VkImageUsageFlags flag) { return has(usage, wanted) ? flag : 0; };
    return VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT |
           when(TextureUsage::sampled, VK_IMAGE_USAGE_SAMPLED_BIT) |
           when(TextureUsage::storage, VK_IMAGE_USAGE_STORAGE_BIT) |
           when(TextureUsage::target, format_info(format).depth ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                                                                : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
}

VkImageAspectFlags all_aspects(Format format) {
    const FormatInfo& info = format_info(format);
    if (info.stencil) {
        return VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;
    }
    return info.depth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
}

} // namespace clipwise::backend::vulkan
