#include "backends/formats.hpp"

#include <array>

namespace clipwise {
namespace {

constexpr auto floating = ScalarType::floating;
constexpr auto signed_int = ScalarType::signed_int;
constexpr auto unsigned_int = ScalarType::unsigned_int;

struct FormatRow {
    Format format;
    FormatInfo info;
};

constexpr FormatInfo square_unless_told(FormatInfo info) {
    info.block_height = info.block_height == 1 ? info.block_size : info.block_height;
    return info;
}

#define CLIPWISE_ROW(format, ...) (FormatRow{Format::format, square_unless_told({#format, __VA_ARGS__})})
// Bytes, block size, channels, scalar, sRGB, depth, stencil, block height.
constexpr std::array format_rows = {
    CLIPWISE_ROW(none, 0, 1, 0, floating),
    CLIPWISE_ROW(r8_unorm, 1, 1, 1, floating),
    CLIPWISE_ROW(r8_snorm, 1, 1, 1, floating),
    CLIPWISE_ROW(r8_uint, 1, 1, 1, unsigned_int),
    CLIPWISE_ROW(r8_sint, 1, 1, 1, signed_int),
    CLIPWISE_ROW(rg8_unorm, 2, 1, 2, floating),
    CLIPWISE_ROW(rg8_snorm, 2, 1, 2, floating),
    CLIPWISE_ROW(rg8_uint, 2, 1, 2, unsigned_int),
    CLIPWISE_ROW(rg8_sint, 2, 1, 2, signed_int),
    CLIPWISE_ROW(rgba8_unorm, 4, 1, 4, floating),
    CLIPWISE_ROW(rgba8_snorm, 4, 1, 4, floating),
    CLIPWISE_ROW(rgba8_uint, 4, 1, 4, unsigned_int),
    CLIPWISE_ROW(rgba8_sint, 4, 1, 4, signed_int),
    CLIPWISE_ROW(rgba8_srgb, 4, 1, 4, floating, true),
    CLIPWISE_ROW(r16_unorm, 2, 1, 1, floating),
    CLIPWISE_ROW(r16_uint, 2, 1, 1, unsigned_int),
    CLIPWISE_ROW(r16_sint, 2, 1, 1, signed_int),
    CLIPWISE_ROW(r16_float, 2, 1, 1, floating),
    CLIPWISE_ROW(rg16_unorm, 4, 1, 2, floating),
    CLIPWISE_ROW(rg16_uint, 4, 1, 2, unsigned_int),
    CLIPWISE_ROW(rg16_sint, 4, 1, 2, signed_int),
    CLIPWISE_ROW(rg16_float, 4, 1, 2, floating),
    CLIPWISE_ROW(rgba16_unorm, 8, 1, 4, floating),
    CLIPWISE_ROW(rgba16_uint, 8, 1, 4, unsigned_int),
    CLIPWISE_ROW(rgba16_sint, 8, 1, 4, signed_int),
    CLIPWISE_ROW(rgba16_float, 8, 1, 4, floating),
    CLIPWISE_ROW(r32_uint, 4, 1, 1, unsigned_int),
    CLIPWISE_ROW(r32_sint, 4, 1, 1, signed_int),
    CLIPWISE_ROW(r32_float, 4, 1, 1, floating),
    CLIPWISE_ROW(rg32_uint, 8, 1, 2, unsigned_int),
    CLIPWISE_ROW(rg32_sint, 8, 1, 2, signed_int),
    CLIPWISE_ROW(rg32_float, 8, 1, 2, floating),
    CLIPWISE_ROW(rgba32_uint, 16, 1, 4, unsigned_int),
    CLIPWISE_ROW(rgba32_sint, 16, 1, 4, signed_int),
    CLIPWISE_ROW(rgba32_float, 16, 1, 4, floating),
    CLIPWISE_ROW(rgb10a2_unorm, 4, 1, 4, floating),
    CLIPWISE_ROW(rg11b10_float, 4, 1, 3, floating),
    CLIPWISE_ROW(depth16_unorm, 2, 1, 1, floating, false, true),
    CLIPWISE_ROW(depth32_float, 4, 1, 1, floating, false, true),
    CLIPWISE_ROW(depth24_stencil8, 4, 1, 1, floating, false, true, true),
    CLIPWISE_ROW(depth32_float_stencil8, 8, 1, 1, floating, false, true, true),
    CLIPWISE_ROW(bc1_unorm, 8, 4, 4, floating),
    CLIPWISE_ROW(bc1_srgb, 8, 4, 4, floating, true),
    CLIPWISE_ROW(bc2_unorm, 16, 4, 4, floating),
    CLIPWISE_ROW(bc2_srgb, 16, 4, 4, floating, true),
    CLIPWISE_ROW(bc3_unorm, 16, 4, 4, floating),
    CLIPWISE_ROW(bc3_srgb, 16, 4, 4, floating, true),
    CLIPWISE_ROW(bc4_unorm, 8, 4, 1, floating),
    CLIPWISE_ROW(bc4_snorm, 8, 4, 1, floating),
    CLIPWISE_ROW(bc5_unorm, 16, 4, 2, floating),
    CLIPWISE_ROW(bc5_snorm, 16, 4, 2, floating),
    CLIPWISE_ROW(bc6h_ufloat, 16, 4, 3, floating),
    CLIPWISE_ROW(bc6h_float, 16, 4, 3, floating),
    CLIPWISE_ROW(bc7_unorm, 16, 4, 4, floating),
    CLIPWISE_ROW(bc7_srgb, 16, 4, 4, floating, true),
    CLIPWISE_ROW(bgra8_unorm, 4, 1, 4, floating),
    CLIPWISE_ROW(bgra8_srgb, 4, 1, 4, floating, true),
    CLIPWISE_ROW(rgb9e5_float, 4, 1, 3, floating),
    CLIPWISE_ROW(etc2_rgb8_unorm, 8, 4, 3, floating),
    CLIPWISE_ROW(etc2_rgb8_srgb, 8, 4, 3, floating, true),
    CLIPWISE_ROW(etc2_rgb8a1_unorm, 8, 4, 4, floating),
    CLIPWISE_ROW(etc2_rgb8a1_srgb, 8, 4, 4, floating, true),
    CLIPWISE_ROW(etc2_rgba8_unorm, 16, 4, 4, floating),
    CLIPWISE_ROW(etc2_rgba8_srgb, 16, 4, 4, floating, true),
    CLIPWISE_ROW(eac_r11_unorm, 8, 4, 1, floating),
    CLIPWISE_ROW(eac_r11_snorm, 8, 4, 1, floating),
    CLIPWISE_ROW(eac_rg11_unorm, 16, 4, 2, floating),
    CLIPWISE_ROW(eac_rg11_snorm, 16, 4, 2, floating),
    CLIPWISE_ROW(astc_4x4_unorm, 16, 4, 4, floating, false, false, false, 4),
    CLIPWISE_ROW(astc_4x4_srgb, 16, 4, 4, floating, true, false, false, 4),
    CLIPWISE_ROW(astc_5x4_unorm, 16, 5, 4, floating, false, false, false, 4),
    CLIPWISE_ROW(astc_5x4_srgb, 16, 5, 4, floating, true, false, false, 4),
    CLIPWISE_ROW(astc_5x5_unorm, 16, 5, 4, floating, false, false, false, 5),
    CLIPWISE_ROW(astc_5x5_srgb, 16, 5, 4, floating, true, false, false, 5),
    CLIPWISE_ROW(astc_6x5_unorm, 16, 6, 4, floating, false, false, false, 5),
    CLIPWISE_ROW(astc_6x5_srgb, 16, 6, 4, floating, true, false, false, 5),
    CLIPWISE_ROW(astc_6x6_unorm, 16, 6, 4, floating, false, false, false, 6),
    CLIPWISE_ROW(astc_6x6_srgb, 16, 6, 4, floating, true, false, false, 6),
    CLIPWISE_ROW(astc_8x5_unorm, 16, 8, 4, floating, false, false, false, 5),
    CLIPWISE_ROW(astc_8x5_srgb, 16, 8, 4, floating, true, false, false, 5),
    CLIPWISE_ROW(astc_8x6_unorm, 16, 8, 4, floating, false, false, false, 6),
    CLIPWISE_ROW(astc_8x6_srgb, 16, 8, 4, floating, true, false, false, 6),
    CLIPWISE_ROW(astc_8x8_unorm, 16, 8, 4, floating, false, false, false, 8),
    CLIPWISE_ROW(astc_8x8_srgb, 16, 8, 4, floating, true, false, false, 8),
    CLIPWISE_ROW(astc_10x5_unorm, 16, 10, 4, floating, false, false, false, 5),
    CLIPWISE_ROW(astc_10x5_srgb, 16, 10, 4, floating, true, false, false, 5),
    CLIPWISE_ROW(astc_10x6_unorm, 16, 10, 4, floating, false, false, false, 6),
    CLIPWISE_ROW(astc_10x6_srgb, 16, 10, 4, floating, true, false, false, 6),
    CLIPWISE_ROW(astc_10x8_unorm, 16, 10, 4, floating, false, false, false, 8),
    CLIPWISE_ROW(astc_10x8_srgb, 16, 10, 4, floating, true, false, false, 8),
    CLIPWISE_ROW(astc_10x10_unorm, 16, 10, 4, floating, false, false, false, 10),
    CLIPWISE_ROW(astc_10x10_srgb, 16, 10, 4, floating, true, false, false, 10),
    CLIPWISE_ROW(astc_12x10_unorm, 16, 12, 4, floating, false, false, false, 10),
    CLIPWISE_ROW(astc_12x10_srgb, 16, 12, 4, floating, true, false, false, 10),
    CLIPWISE_ROW(astc_12x12_unorm, 16, 12, 4, floating, false, false, false, 12),
    CLIPWISE_ROW(astc_12x12_srgb, 16, 12, 4, floating, true, false, false, 12),
};
#undef CLIPWISE_ROW

struct VertexFormatRow {
    VertexFormat format;
    backend::VertexFormatInfo info;
};

#define CLIPWISE_ROW(format, ...) (VertexFormatRow{VertexFormat::format, {#format, __VA_ARGS__}})
// Bytes, components, scalar.
constexpr std::array vertex_format_rows = {
    CLIPWISE_ROW(float1, 4, 1, floating),          CLIPWISE_ROW(float2, 8, 2, floating),
    CLIPWISE_ROW(float3, 12, 3, floating),         CLIPWISE_ROW(float4, 16, 4, floating),
    CLIPWISE_ROW(half2, 4, 2, floating),           CLIPWISE_ROW(half4, 8, 4, floating),
    CLIPWISE_ROW(unorm8x2, 2, 2, floating),        CLIPWISE_ROW(unorm8x4, 4, 4, floating),
    CLIPWISE_ROW(snorm8x2, 2, 2, floating),        CLIPWISE_ROW(snorm8x4, 4, 4, floating),
    CLIPWISE_ROW(uint8x2, 2, 2, unsigned_int),     CLIPWISE_ROW(uint8x4, 4, 4, unsigned_int),
    CLIPWISE_ROW(sint8x2, 2, 2, signed_int),       CLIPWISE_ROW(sint8x4, 4, 4, signed_int),
    CLIPWISE_ROW(unorm16x2, 4, 2, floating),       CLIPWISE_ROW(unorm16x4, 8, 4, floating),
    CLIPWISE_ROW(snorm16x2, 4, 2, floating),       CLIPWISE_ROW(snorm16x4, 8, 4, floating),
    CLIPWISE_ROW(uint16x2, 4, 2, unsigned_int),    CLIPWISE_ROW(uint16x4, 8, 4, unsigned_int),
    CLIPWISE_ROW(sint16x2, 4, 2, signed_int),      CLIPWISE_ROW(sint16x4, 8, 4, signed_int),
    CLIPWISE_ROW(uint1, 4, 1, unsigned_int),       CLIPWISE_ROW(uint2, 8, 2, unsigned_int),
    CLIPWISE_ROW(uint3, 12, 3, unsigned_int),      CLIPWISE_ROW(uint4, 16, 4, unsigned_int),
    CLIPWISE_ROW(sint1, 4, 1, signed_int),         CLIPWISE_ROW(sint2, 8, 2, signed_int),
    CLIPWISE_ROW(sint3, 12, 3, signed_int),        CLIPWISE_ROW(sint4, 16, 4, signed_int),
    CLIPWISE_ROW(unorm10_10_10_2, 4, 4, floating),
};
#undef CLIPWISE_ROW

template <class Table>
constexpr bool in_enumeration_order(const Table& rows) {
    for (std::size_t index = 0; index < rows.size(); ++index) {
        if (static_cast<std::size_t>(rows[index].format) != index) {
            return false;
        }
    }
    return true;
}
static_assert(in_enumeration_order(format_rows) && in_enumeration_order(vertex_format_rows));

} // namespace

const FormatInfo& format_info(Format format) {
    const auto index = static_cast<std::size_t>(format);
    return format_rows[index < format_rows.size() ? index : 0].info;
}

std::span<const Format> all_formats() {
    static constexpr auto formats = [] {
        std::array<Format, format_rows.size() - 1> list{};
        for (std::size_t index = 0; index < list.size(); ++index) {
            list[index] = format_rows[index + 1].format;
        }
        return list;
    }();
    return formats;
}

namespace backend {

const VertexFormatInfo& vertex_format_info(VertexFormat format) {
    static constexpr VertexFormatInfo unknown{"unknown"};
    const auto index = static_cast<std::size_t>(format);
    return index < vertex_format_rows.size() ? vertex_format_rows[index].info : unknown;
}

bool shaders_can_store(Format format) {
    return format != Format::none && format <= Format::rg11b10_float && format != Format::rgba8_srgb;
}

bool is_bc(Format format) {
    return format_info(format).name.starts_with("bc");
}

Format twin_of(Format format) {
    const auto is_srgb = [](int index) { return format_info(static_cast<Format>(index)).srgb; };
    if (format >= Format::rgba8_unorm && format <= Format::rgba8_srgb) {
        return format == Format::rgba8_unorm  ? Format::rgba8_srgb
               : format == Format::rgba8_srgb ? Format::rgba8_unorm
                                              : Format::none;
    }
    // Each other sRGB format follows its twin.
    const int index = static_cast<int>(format);
    return static_cast<Format>(is_srgb(index) ? index - 1 : is_srgb(index + 1) ? index + 1 : 0);
}

Region whole_level(const TextureInfo& texture, std::uint32_t level) {
    const Size size = texture.size_at(level);
    return {.width = size.width, .height = size.height, .level = level, .layer_count = texture.layers_at(level)};
}

Size blocks_in(Format format, Size texels) {
    const FormatInfo& info = format_info(format);
    return {round_up(texels.width, info.block_size) / info.block_size,
            round_up(texels.height, info.block_height) / info.block_height};
}

Rows rows_of(Format format, const Region& region) {
    const Size blocks = blocks_in(format, {region.width, region.height});
    const std::uint64_t size = std::uint64_t{blocks.width} * format_info(format).block_bytes;
    return {std::uint64_t{blocks.height} * region.layer_count, size, region.row_pitch != 0 ? region.row_pitch : size};
}

std::uint64_t packed_size(Format format, const Region& region) {
    const Rows rows = rows_of(format, region);
    return rows.count * rows.size;
}

std::uint64_t read_size(Format format, const Region& region) {
    if (format_info(format).depth) {
        return packed_size(region.stencil ? Format::r8_uint : Format::r32_float, region);
    }
    return packed_size(format, region);
}

} // namespace backend
} // namespace clipwise
