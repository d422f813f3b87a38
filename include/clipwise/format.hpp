/// @file
/// The formats of texels and of vertex attributes.
#pragma once

#include <clipwise/detail/export.hpp>

#include <cstdint>
#include <span>
#include <string_view>

namespace clipwise {

/// The format of a texture. Channels lie in memory in the order of the name; packed ones start at the lowest bit.
/// Device::format_support() says what a device can do with each.
enum class Format {
    none,
    r8_unorm,
    r8_snorm,
    r8_uint,
    r8_sint,
    rg8_unorm,
    rg8_snorm,
    rg8_uint,
    rg8_sint,
    rgba8_unorm,
    rgba8_snorm,
    rgba8_uint,
    rgba8_sint,
    rgba8_srgb,
    r16_unorm,
    r16_uint,
    r16_sint,
    r16_float,
    rg16_unorm,
    rg16_uint,
    rg16_sint,
    rg16_float,
    rgba16_unorm,
    rgba16_uint,
    rgba16_sint,
    rgba16_float,
    r32_uint,
    r32_sint,
    r32_float,
    rg32_uint,
    rg32_sint,
    rg32_float,
    rgba32_uint,
    rgba32_sint,
    rgba32_float,
    rgb10a2_unorm,
    rg11b10_float,
    depth16_unorm,
    depth32_float,
    depth24_stencil8,
    depth32_float_stencil8,
    bc1_unorm,
    bc1_srgb,
    bc2_unorm,
    bc2_srgb,
    bc3_unorm,
    bc3_srgb,
    bc4_unorm,
    bc4_snorm,
    bc5_unorm,
    bc5_snorm,
    bc6h_ufloat,
    bc6h_float,
    bc7_unorm,
    bc7_srgb,
    bgra8_unorm,
    bgra8_srgb,
    rgb9e5_float,
    etc2_rgb8_unorm,
    etc2_rgb8_srgb,
    etc2_rgb8a1_unorm,
    etc2_rgb8a1_srgb,
    etc2_rgba8_unorm,
    etc2_rgba8_srgb,
    eac_r11_unorm,
    eac_r11_snorm,
    eac_rg11_unorm,
    eac_rg11_snorm,
    astc_4x4_unorm,
    astc_4x4_srgb,
    astc_5x4_unorm,
    astc_5x4_srgb,
    astc_5x5_unorm,
    astc_5x5_srgb,
    astc_6x5_unorm,
    astc_6x5_srgb,
    astc_6x6_unorm,
    astc_6x6_srgb,
    astc_8x5_unorm,
    astc_8x5_srgb,
    astc_8x6_unorm,
    astc_8x6_srgb,
    astc_8x8_unorm,
    astc_8x8_srgb,
    astc_10x5_unorm,
    astc_10x5_srgb,
    astc_10x6_unorm,
    astc_10x6_srgb,
    astc_10x8_unorm,
    astc_10x8_srgb,
    astc_10x10_unorm,
    astc_10x10_srgb,
    astc_12x10_unorm,
    astc_12x10_srgb,
    astc_12x12_unorm,
    astc_12x12_srgb,
};

/// What a shader sees when it reads or writes a format.
enum class ScalarType {
    floating,     ///< `float`, for normalised formats too.
    signed_int,   ///< `int`.
    unsigned_int, ///< `uint`.
};

/// The facts about a format that hold on every device.
struct FormatInfo {
    std::string_view name;                    ///< As spelled in the enumeration.
    std::uint32_t block_bytes = 0;            ///< Bytes of one texel, or of one block when compressed.
    std::uint32_t block_size = 1;             ///< Texels across a block: more than 1 when compressed.
    std::uint32_t channels = 0;               ///< From 1 to 4.
    ScalarType scalar = ScalarType::floating; ///< The type in a shader.
    bool srgb = false;                        ///< Stored sRGB-encoded, and read and written as linear light.
    bool depth = false;                       ///< Holds depth.
    bool stencil = false;                     ///< Holds stencil.
    std::uint32_t block_height = 1;           ///< Texels down a block. Only in ASTC can it differ from `block_size`.
};

/// What one device can do with a format. Every supported format can be copied.
struct FormatSupport {
    bool sampled = false;            ///< Shaders can sample it.
    bool filtered = false;           ///< With a linear filter too. Depth is filtered only by a comparison.
    bool target = false;             ///< Passes can draw to it.
    bool blended = false;            ///< With blending too.
    bool storage = false;            ///< Shaders can load and store it as an image.
    bool readable = false;           ///< Device::read() can read it back.
    std::uint32_t sample_counts = 0; ///< The sample counts of a target, or-ed together: 1 | 4, say.
    bool buffer_texels = false;      ///< Pass::bind_texels() takes it, and shaders can fetch it.
    bool buffer_storage = false;     ///< They can load and store it there too.
    bool format_views = false;       ///< Its textures can have TextureUsage::format_views.
};

/// The facts about a format; those of Format::none for a value outside the enumeration.
[[nodiscard]] CLIPWISE_API const FormatInfo& format_info(Format format);

/// Every format but Format::none.
[[nodiscard]] CLIPWISE_API std::span<const Format> all_formats();

/// The format of a vertex attribute. `unorm`, `snorm`, `half` and `float` feed floats; the others feed integers.
enum class VertexFormat {
    float1,
    float2,
    float3,
    float4,
    half2,
    half4,
    unorm8x2,
    unorm8x4,
    snorm8x2,
    snorm8x4,
    uint8x2,
    uint8x4,
    sint8x2,
    sint8x4,
    unorm16x2,
    unorm16x4,
    snorm16x2,
    snorm16x4,
    uint16x2,
    uint16x4,
    sint16x2,
    sint16x4,
    uint1,
    uint2,
    uint3,
    uint4,
    sint1,
    sint2,
    sint3,
    sint4,
    unorm10_10_10_2,
};

/// The width of an index. In a strip, the largest value restarts the strip; in a list it is reserved.
enum class IndexFormat { uint16, uint32 };

} // namespace clipwise
