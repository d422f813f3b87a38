// Sizes of texels and vertex attributes, for the device layer and the backends alike.
#pragma once

#include "backends/resources.hpp"

namespace clipwise::backend {

struct VertexFormatInfo {
    std::string_view name;
    std::uint32_t bytes = 0; // 0 for a value outside the enumeration.
    std::uint32_t components = 0;
    ScalarType scalar = ScalarType::floating;
};

[[nodiscard]] const VertexFormatInfo& vertex_format_info(VertexFormat format);

[[nodiscard]] constexpr std::uint32_t index_size(IndexFormat format) {
    return format == IndexFormat::uint16 ? 2 : 4;
}

/// Whether SPIR-V has an image format for it.
[[nodiscard]] bool shaders_can_store(Format format);

/// Whether it is one of BC1 to BC7.
[[nodiscard]] bool is_bc(Format format);

/// The sRGB form of a linear format, or the other way round; Format::none if there is none.
[[nodiscard]] Format twin_of(Format format);

/// All of one level.
[[nodiscard]] Region whole_level(const TextureInfo& texture, std::uint32_t level);

/// The blocks that cover some texels. Those of an uncompressed format are its texels.
[[nodiscard]] Size blocks_in(Format format, Size texels);

/// How a region lies in memory: as rows of blocks, layer after layer.
struct Rows {
    std::uint64_t count;
    std::uint64_t size;
    std::uint64_t pitch;

    /// The bytes from the start of the first to the end of the last.
    [[nodiscard]] std::uint64_t reach() const { return (count - 1) * pitch + size; }
};
[[nodiscard]] Rows rows_of(Format format, const Region& region);

/// The bytes of a tightly packed region, in whole blocks.
[[nodiscard]] std::uint64_t packed_size(Format format, const Region& region);

/// The bytes that reading a region gives: depth is a float a texel, and stencil a byte.
[[nodiscard]] std::uint64_t read_size(Format format, const Region& region);

} // namespace clipwise::backend
