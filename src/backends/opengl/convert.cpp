#include "backends/opengl/convert.hpp"

namespace clipwise::backend::opengl {

GlFormat to_gl(Format format) {
    const auto etc2 = [](GLenum internal) { return GlFormat{.internal = internal, .encoding = Encoding::etc2}; };
    const auto astc = [](GLenum internal) { return GlFormat{.internal = internal, .encoding = Encoding::astc}; };
    switch (format) {
    case Format::r8_unorm: return {GL_R8, GL_RED, GL_UNSIGNED_BYTE, Encoding::unorm};
    case Format::r8_snorm: return {GL_R8_SNORM, GL_RED, GL_BYTE, Encoding::snorm};
    case Format::r8_uint: return {GL_R8UI, GL_RED_INTEGER, GL_UNSIGNED_BYTE, Encoding::integer};
    case Format::r8_sint: return {GL_R8I, GL_RED_INTEGER, GL_BYTE, Encoding::integer};
    case Format::rg8_unorm: return {GL_RG8, GL_RG, GL_UNSIGNED_BYTE, Encoding::unorm};
    case Format::rg8_snorm: return {GL_RG8_SNORM, GL_RG, GL_BYTE, Encoding::snorm};
    case Format::rg8_uint: return {GL_RG8UI, GL_RG_INTEGER, GL_UNSIGNED_BYTE, Encoding::integer};
    case Format::rg8_sint: return {GL_RG8I, GL_RG_INTEGER, GL_BYTE, Encoding::integer};
    case Format::rgba8_unorm: return {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, Encoding::unorm};
    case Format::rgba8_snorm: return {GL_RGBA8_SNORM, GL_RGBA, GL_BYTE, Encoding::snorm};
    case Format::rgba8_uint: return {GL_RGBA8UI, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, Encoding::integer};
    case Format::rgba8_sint: return {GL_RGBA8I, GL_RGBA_INTEGER, GL_BYTE, Encoding::integer};
    case Format::rgba8_srgb: return {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, Encoding::srgb};
    case Format::r16_unorm: return {GL_R16, GL_RED, GL_UNSIGNED_SHORT, Encoding::unorm};
    case Format::r16_uint: return {GL_R16UI, GL_RED_INTEGER, GL_UNSIGNED_SHORT, Encoding::integer};
    case Format::r16_sint: return {GL_R16I, GL_RED_INTEGER, GL_SHORT, Encoding::integer};
    case Format::r16_float: return {GL_R16F, GL_RED, GL_HALF_FLOAT, Encoding::half};
    case Format::rg16_unorm: return {GL_RG16, GL_RG, GL_UNSIGNED_SHORT, Encoding::unorm};
    case Format::rg16_uint: return {GL_RG16UI, GL_RG_INTEGER, GL_UNSIGNED_SHORT, Encoding::integer};
    case Format::rg16_sint: return {GL_RG16I, GL_RG_INTEGER, GL_SHORT, Encoding::integer};
    case Format::rg16_float: return {GL_RG16F, GL_RG, GL_HALF_FLOAT, Encoding::half};
    case Format::rgba16_unorm: return {GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT, Encoding::unorm};
    case Format::rgba16_uint: return {GL_RGBA16UI, GL_RGBA_INTEGER, GL_UNSIGNED_SHORT, Encoding::integer};
    case Format::rgba16_sint: return {GL_RGBA16I, GL_RGBA_INTEGER, GL_SHORT, Encoding::integer};
    case Format::rgba16_float: return {GL_RGBA16F, GL_RGBA, GL_HALF_FLOAT, Encoding::half};
    case Format::r32_uint: return {GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, Encoding::integer};
    case Format::r32_sint: return {GL_R32I, GL_RED_INTEGER, GL_INT, Encoding::integer};
    case Format::r32_float: return {GL_R32F, GL_RED, GL_FLOAT, Encoding::single};
    case Format::rg32_uint: return {GL_RG32UI, GL_RG_INTEGER, GL_UNSIGNED_INT, Encoding::integer};
    case Format::rg32_sint: return {GL_RG32I, GL_RG_INTEGER, GL_INT, Encoding::integer};
    case Format::rg32_float: return {GL_RG32F, GL_RG, GL_FLOAT, Encoding::single};
    case Format::rgba32_uint: return {GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT, Encoding::integer};
    case Format::rgba32_sint: return {GL_RGBA32I, GL_RGBA_INTEGER, GL_INT, Encoding::integer};
    case Format::rgba32_float: return {GL_RGBA32F, GL_RGBA, GL_FLOAT, Encoding::single};
    case Format::rgb10a2_unorm: return {GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, Encoding::rgb10a2};
    case Format::rg11b10_float: return {GL_R11F_G11F_B10F, GL_RGB, GL_UNSIGNED_INT_10F_11F_11F_REV, Encoding::rg11b10};
    case Format::depth16_unorm: return {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, Encoding::depth};
    case Format::depth32_float: return {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, Encoding::depth};
    case Format::depth24_stencil8:
        return {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, Encoding::depth};
    case Format::depth32_float_stencil8:
        return {GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, Encoding::depth};
    case Format::bc1_unorm: return {.internal = GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, .encoding = Encoding::s3tc};
    case Format::bc1_srgb: return {.internal = GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, .encoding = Encoding::s3tc};
    case Format::bc2_unorm: return {.internal = GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, .encoding = Encoding::s3tc};
    case Format::bc2_srgb: return {.internal = GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, .encoding = Encoding::s3tc};
    case Format::bc3_unorm: return {.internal = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, .encoding = Encoding::s3tc};
    case Format::bc3_srgb: return {.internal = GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, .encoding = Encoding::s3tc};
    case Format::bc4_unorm: return {.internal = GL_COMPRESSED_RED_RGTC1, .encoding = Encoding::rgtc};
    case Format::bc4_snorm: return {.internal = GL_COMPRESSED_SIGNED_RED_RGTC1, .encoding = Encoding::rgtc};
    case Format::bc5_unorm: return {.internal = GL_COMPRESSED_RG_RGTC2, .encoding = Encoding::rgtc};
    case Format::bc5_snorm: return {.internal = GL_COMPRESSED_SIGNED_RG_RGTC2, .encoding = Encoding::rgtc};
    case Format::bc6h_ufloat: return {.internal = GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, .encoding = Encoding::bptc};
    case Format::bc6h_float: return {.internal = GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT, .encoding = Encoding::bptc};
    case Format::bc7_unorm: return {.internal = GL_COMPRESSED_RGBA_BPTC_UNORM, .encoding = Encoding::bptc};
    case Format::bc7_srgb: return {.internal = GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM, .encoding = Encoding::bptc};
    case Format::bgra8_unorm: return {GL_RGBA8, GL_BGRA, GL_UNSIGNED_BYTE, Encoding::unorm};
    case Format::bgra8_srgb: return {GL_SRGB8_ALPHA8, GL_BGRA, GL_UNSIGNED_BYTE, Encoding::srgb};
    case Format::rgb9e5_float: return {GL_RGB9_E5, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, Encoding::rgb9e5};
    case Format::etc2_rgb8_unorm: return etc2(GL_COMPRESSED_RGB8_ETC2);
    case Format::etc2_rgb8_srgb: return etc2(GL_COMPRESSED_SRGB8_ETC2);
    case Format::etc2_rgb8a1_unorm: return etc2(GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2);
    case Format::etc2_rgb8a1_srgb: return etc2(GL_COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2);
    case Format::etc2_rgba8_unorm: return etc2(GL_COMPRESSED_RGBA8_ETC2_EAC);
    case Format::etc2_rgba8_srgb: return etc2(GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC);
    case Format::eac_r11_unorm: return etc2(GL_COMPRESSED_R11_EAC);
    case Format::eac_r11_snorm: return etc2(GL_COMPRESSED_SIGNED_R11_EAC);
    case Format::eac_rg11_unorm: return etc2(GL_COMPRESSED_RG11_EAC);
    case Format::eac_rg11_snorm: return etc2(GL_COMPRESSED_SIGNED_RG11_EAC);
    case Format::astc_4x4_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_4x4);
    case Format::astc_4x4_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_4x4);
    case Format::astc_5x4_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_5x4);
    case Format::astc_5x4_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_5x4);
    case Format::astc_5x5_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_5x5);
    case Format::astc_5x5_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_5x5);
    case Format::astc_6x5_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_6x5);
    case Format::astc_6x5_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_6x5);
    case Format::astc_6x6_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_6x6);
    case Format::astc_6x6_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_6x6);
    case Format::astc_8x5_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_8x5);
    case Format::astc_8x5_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_8x5);
    case Format::astc_8x6_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_8x6);
    case Format::astc_8x6_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_8x6);
    case Format::astc_8x8_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_8x8);
    case Format::astc_8x8_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_8x8);
    case Format::astc_10x5_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_10x5);
    case Format::astc_10x5_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_10x5);
    case Format::astc_10x6_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_10x6);
    case Format::astc_10x6_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_10x6);
    case Format::astc_10x8_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_10x8);
    case Format::astc_10x8_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_10x8);
    case Format::astc_10x10_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_10x10);
    case Format::astc_10x10_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_10x10);
    case Format::astc_12x10_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_12x10);
    case Format::astc_12x10_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_12x10);
    case Format::astc_12x12_unorm: return astc(GL_COMPRESSED_RGBA_ASTC_12x12);
    case Format::astc_12x12_srgb: return astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_12x12);
    case Format::none: break;
    }
    return {};
}

GlVertexFormat to_gl(VertexFormat format) {
    switch (format) {
    case VertexFormat::float1:
    case VertexFormat::float2:
    case VertexFormat::float3:
    case VertexFormat::float4: return {GL_FLOAT, false};
    case VertexFormat::half2:
    case VertexFormat::half4: return {GL_HALF_FLOAT, false};
    case VertexFormat::unorm8x2:
    case VertexFormat::unorm8x4: return {GL_UNSIGNED_BYTE, true};
    case VertexFormat::snorm8x2:
    case VertexFormat::snorm8x4: return {GL_BYTE, true};
    case VertexFormat::uint8x2:
    case VertexFormat::uint8x4: return {GL_UNSIGNED_BYTE, false};
    case VertexFormat::sint8x2:
    case VertexFormat::sint8x4: return {GL_BYTE, false};
    case VertexFormat::unorm16x2:
    case VertexFormat::unorm16x4: return {GL_UNSIGNED_SHORT, true};
    case VertexFormat::snorm16x2:
    case VertexFormat::snorm16x4: return {GL_SHORT, true};
    case VertexFormat::uint16x2:
    case VertexFormat::uint16x4: return {GL_UNSIGNED_SHORT, false};
    case VertexFormat::sint16x2:
    case VertexFormat::sint16x4: return {GL_SHORT, false};
    case VertexFormat::uint1:
    case VertexFormat::uint2:
    case VertexFormat::uint3:
    case VertexFormat::uint4: return {GL_UNSIGNED_INT, false};
    case VertexFormat::sint1:
    case VertexFormat::sint2:
    case VertexFormat::sint3:
    case VertexFormat::sint4: return {GL_INT, false};
    case VertexFormat::unorm10_10_10_2: return {GL_UNSIGNED_INT_2_10_10_10_REV, true};
    }
    return {GL_NONE, false};
}

GLenum to_gl(Compare compare) {
    switch (compare) {
    case Compare::never: return GL_NEVER;
    case Compare::less: return GL_LESS;
    case Compare::equal: return GL_EQUAL;
    case Compare::less_or_equal: return GL_LEQUAL;
    case Compare::greater: return GL_GREATER;
    case Compare::not_equal: return GL_NOTEQUAL;
    case Compare::greater_or_equal: return GL_GEQUAL;
    case Compare::always: return GL_ALWAYS;
    }
    return GL_NONE;
}

GLenum to_gl(BlendFactor factor) {
    switch (factor) {
    case BlendFactor::zero: return GL_ZERO;
    case BlendFactor::one: return GL_ONE;
    case BlendFactor::source: return GL_SRC_COLOR;
    case BlendFactor::one_minus_source: return GL_ONE_MINUS_SRC_COLOR;
    case BlendFactor::source_alpha: return GL_SRC_ALPHA;
    case BlendFactor::one_minus_source_alpha: return GL_ONE_MINUS_SRC_ALPHA;
    case BlendFactor::destination: return GL_DST_COLOR;
    case BlendFactor::one_minus_destination: return GL_ONE_MINUS_DST_COLOR;
    case BlendFactor::destination_alpha: return GL_DST_ALPHA;
    case BlendFactor::one_minus_destination_alpha: return GL_ONE_MINUS_DST_ALPHA;
    case BlendFactor::source_alpha_saturated: return GL_SRC_ALPHA_SATURATE;
    case BlendFactor::constant: return GL_CONSTANT_COLOR;
    case BlendFactor::one_minus_constant: return GL_ONE_MINUS_CONSTANT_COLOR;
    case BlendFactor::second_source: return GL_SRC1_COLOR;
    case BlendFactor::one_minus_second_source: return GL_ONE_MINUS_SRC1_COLOR;
    case BlendFactor::second_source_alpha: return GL_SRC1_ALPHA;
    case BlendFactor::one_minus_second_source_alpha: return GL_ONE_MINUS_SRC1_ALPHA;
    }
    return GL_NONE;
}

GLenum to_gl(BlendOp op) {
    switch (op) {
    case BlendOp::add: return GL_FUNC_ADD;
    case BlendOp::subtract: return GL_FUNC_SUBTRACT;
    case BlendOp::reverse_subtract: return GL_FUNC_REVERSE_SUBTRACT;
    case BlendOp::minimum: return GL_MIN;
    case BlendOp::maximum: return GL_MAX;
    }
    return GL_NONE;
}

GLenum to_gl(StencilOp op) {
    switch (op) {
    case StencilOp::keep: return GL_KEEP;
    case StencilOp::zero: return GL_ZERO;
    case StencilOp::replace: return GL_REPLACE;
    case StencilOp::invert: return GL_INVERT;
    case StencilOp::increment_clamp: return GL_INCR;
    case StencilOp::decrement_clamp: return GL_DECR;
    case StencilOp::increment_wrap: return GL_INCR_WRAP;
    case StencilOp::decrement_wrap: return GL_DECR_WRAP;
    }
    return GL_NONE;
}

GLenum to_gl(Topology topology) {
    switch (topology) {
    case Topology::triangles: return GL_TRIANGLES;
    case Topology::triangle_strip: return GL_TRIANGLE_STRIP;
    case Topology::lines: return GL_LINES;
    case Topology::line_strip: return GL_LINE_STRIP;
    case Topology::points: return GL_POINTS;
    }
    return GL_NONE;
}

GLenum to_gl(Wrap wrap) {
    switch (wrap) {
    case Wrap::repeat: return GL_REPEAT;
    case Wrap::mirror: return GL_MIRRORED_REPEAT;
    case Wrap::clamp: return GL_CLAMP_TO_EDGE;
    case Wrap::border: return GL_CLAMP_TO_BORDER;
    }
    return GL_NONE;
}

GLenum to_gl(TextureKind kind, std::uint32_t samples) {
    switch (kind) {
    case TextureKind::image: return samples > 1 ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D;
    case TextureKind::array: return GL_TEXTURE_2D_ARRAY;
    case TextureKind::cube: return GL_TEXTURE_CUBE_MAP;
    case TextureKind::cube_array: return GL_TEXTURE_CUBE_MAP_ARRAY;
    case TextureKind::volume: return GL_TEXTURE_3D;
    }
    return GL_NONE;
}

GLenum to_gl(Swizzle swizzle) {
    switch (swizzle) {
    case Swizzle::red: return GL_RED;
    case Swizzle::green: return GL_GREEN;
    case Swizzle::blue: return GL_BLUE;
    case Swizzle::alpha: return GL_ALPHA;
    case Swizzle::zero: return GL_ZERO;
    case Swizzle::one: return GL_ONE;
    }
    return GL_NONE;
}

GLenum to_gl(Filter texels, Filter levels) {
    if (texels == Filter::nearest) {
        return levels == Filter::nearest ? GL_NEAREST_MIPMAP_NEAREST : GL_NEAREST_MIPMAP_LINEAR;
    }
    return levels == Filter::nearest ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR;
}

} // namespace clipwise::backend::opengl
