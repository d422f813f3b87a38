// Checks ranges of buffers and regions of textures, for the device's calls and for recorded ones alike.
#pragma once

#include "backends/formats.hpp"
#include "device/states.hpp"

#include <span>
#include <vector>

namespace clipwise::detail {

[[nodiscard]] inline std::span<const std::byte> span_of(Bytes data) {
    return {static_cast<const std::byte*>(data.pointer()), data.size()};
}

/// The size of a range that lies inside the buffer and is not empty. `size` may be whole_buffer.
[[nodiscard]] Result<std::uint64_t> buffer_range(const BufferState& buffer, std::uint64_t offset, std::uint64_t size);

/// The region with no `remaining` left, if it lies inside a single-sampled texture, in whole blocks.
[[nodiscard]] Result<backend::Region> texture_region(const TextureState& texture, TextureRegion region);

/// The same, for a colour texture.
[[nodiscard]] Result<backend::Region> color_region(const TextureState& texture, const TextureRegion& region);

/// The same, and it may have a row pitch, which is 0 if it leaves no gaps.
[[nodiscard]] Result<backend::Region> upload_region(const TextureState& texture, TextureRegion region);

/// The same, for a texture that the device can read back.
[[nodiscard]] Result<backend::Region> readable_region(const TextureState& texture, const TextureRegion& region);

/// Checks that texels can be copied out of one texture and into another. Either may be null.
[[nodiscard]] Result<void> check_copy_usage(const TextureState* from, const TextureState* to);

/// Texels for a region that has no row pitch.
struct Upload {
    backend::Region region;
    std::span<const std::byte> given;
    std::vector<std::byte> gathered{}; // The rows of `given`, if it has gaps.

    [[nodiscard]] std::span<const std::byte> texels() const { return gathered.empty() ? given : std::span(gathered); }
};

/// Checks that `data` fills a region of a colour texture, and packs its rows tightly.
[[nodiscard]] Result<Upload> prepare_upload(const TextureState& texture, const TextureRegion& region, Bytes data);

/// Whether two views share a level of a layer. The slices of a volume's level count as one.
[[nodiscard]] bool overlap(const ViewState& a, const ViewState& b);

/// Whether [a, a + a_count) and [b, b + b_count) meet.
[[nodiscard]] constexpr bool ranges_meet(std::uint64_t a, std::uint64_t a_count, std::uint64_t b,
                                         std::uint64_t b_count) {
    return a < b + b_count && b < a + a_count;
}

/// Whether a part that is not empty fits in `total`, and if so replaces a `count` of `remaining`.
[[nodiscard]] constexpr bool fit_part(std::uint32_t first, std::uint32_t& count, std::uint32_t total) {
    if (first >= total || (count != remaining && count > total - first)) {
        return false;
    }
    count = count == remaining ? total - first : count;
    return true;
}

} // namespace clipwise::detail
