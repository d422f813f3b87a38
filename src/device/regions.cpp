#include "device/regions.hpp"

#include "device/messages.hpp"

#include <cstring>
#include <utility>

namespace clipwise::detail {

Result<std::uint64_t> buffer_range(const BufferState& buffer, std::uint64_t offset, std::uint64_t size) {
    if (size == 0) {
        return refuse(ErrorCode::invalid_argument, buffer.label, ": the range has a size of zero");
    }
    if (offset >= buffer.size) {
        return refuse(ErrorCode::out_of_range, buffer.label, ": offset ", offset, " is past the end of its ",
                      buffer.size, " bytes");
    }
    if (size != whole_buffer && size > buffer.size - offset) {
        return refuse(ErrorCode::out_of_range, buffer.label, ": ", size, " bytes at offset ", offset,
                      " run past the end of its ", buffer.size, " bytes");
    }
    return size == whole_buffer ? buffer.size - offset : size;
}

Result<backend::Region> texture_region(const TextureState& texture, TextureRegion region) {
    const backend::TextureInfo& info = texture.info;
    const FormatInfo& format = format_info(info.format);
    if (info.samples > 1) {
        return refuse(ErrorCode::wrong_usage, texture.label,
                      " is multisampled, so it cannot be written, copied or read: resolve it first");
    }
    if (region.width == 0 || region.height == 0 || region.layer_count == 0) {
        return refuse(ErrorCode::invalid_argument, texture.label, ": the region has a size of zero");
    }
    if (region.row_pitch != 0) {
        return refuse(ErrorCode::invalid_argument, texture.label, ": a row pitch is only for uploads");
    }
    if (region.stencil && !format.stencil) {
        return refuse(ErrorCode::invalid_argument, texture.label, ": ", info.format, " has no stencil");
    }
    if (region.level >= info.levels) {
        return refuse(ErrorCode::out_of_range, texture.label, ": level ", region.level, " is past its ", info.levels,
                      " levels");
    }
    const Size size = info.size_at(region.level);
    if (!fit_part(region.x, region.width, size.width) || !fit_part(region.y, region.height, size.height)) {
        const auto shown = [](std::uint32_t length) { return length == remaining ? "remaining" : joined(length); };
        return refuse(ErrorCode::out_of_range, texture.label, ": the region at (", region.x, ", ", region.y,
                      "), of width ", shown(region.width), " and height ", shown(region.height), ", runs past the ",
                      size, " texels of level ", region.level);
    }
    if (!fit_part(region.layer, region.layer_count, info.layers_at(region.level))) {
        return refuse(ErrorCode::out_of_range, texture.label, ": the layers from ", region.layer, " run past its ",
                      info.layers_at(region.level), " layers");
    }
    const auto whole_blocks = [&](std::uint32_t first, std::uint32_t count, std::uint32_t total, std::uint32_t block) {
        return first % block == 0 && (count % block == 0 || first + count == total);
    };
    if (!whole_blocks(region.x, region.width, size.width, format.block_size) ||
        !whole_blocks(region.y, region.height, size.height, format.block_height)) {
        return refuse(ErrorCode::invalid_argument, texture.label, ": a region of ", info.format,
                      " must be whole blocks of ", Size{format.block_size, format.block_height});
    }
    return region;
}

Result<backend::Region> color_region(const TextureState& texture, const TextureRegion& region) {
    if (format_info(texture.info.format).depth) {
        return refuse(ErrorCode::wrong_usage, texture.label,
                      " holds depth, which cannot be uploaded or copied through a buffer");
    }
    return texture_region(texture, region);
}

Result<backend::Region> upload_region(const TextureState& texture, TextureRegion region) {
    CLIPWISE_CHECK(check_copy_usage(nullptr, &texture));
    const std::uint32_t pitch = std::exchange(region.row_pitch, 0);
    Result<backend::Region> resolved = color_region(texture, region);
    CLIPWISE_CHECK(resolved);
    const backend::Rows rows = backend::rows_of(texture.info.format, *resolved);
    // Vulkan and OpenGL count it in 31 bits.
    if (pitch != 0 && (pitch < rows.size || pitch > INT32_MAX)) {
        return refuse(ErrorCode::invalid_argument, texture.label, ": the row pitch, ", pitch, ", is less than the ",
                      rows.size, " bytes of a row, or more than ", INT32_MAX);
    }
    resolved->row_pitch = pitch != rows.size ? pitch : 0;
    return resolved;
}

Result<void> check_copy_usage(const TextureState* from, const TextureState* to) {
    if (from != nullptr && !from->copy_source) {
        return refuse(ErrorCode::wrong_usage, from->label, " was wrapped without VK_IMAGE_USAGE_TRANSFER_SRC_BIT");
    }
    if (to != nullptr && !to->copy_destination) {
        return refuse(ErrorCode::wrong_usage, to->label, " was wrapped without VK_IMAGE_USAGE_TRANSFER_DST_BIT");
    }
    return {};
}

Result<Upload> prepare_upload(const TextureState& texture, const TextureRegion& region, Bytes data) {
    const Result<backend::Region> resolved = upload_region(texture, region);
    CLIPWISE_CHECK(resolved);
    const backend::Rows rows = backend::rows_of(texture.info.format, *resolved);
    if (region.row_pitch == 0 ? data.size() != rows.reach() : data.size() < rows.reach()) {
        return refuse(ErrorCode::invalid_argument, texture.label, ": the region takes ", rows.reach(),
                      " bytes, but the data has ", data.size());
    }
    Upload upload{*resolved, span_of(data).first(backend::host_size(rows.reach()))};
    if (std::exchange(upload.region.row_pitch, 0) != 0) {
        const std::size_t size = backend::host_size(rows.size);
        upload.gathered.resize(backend::host_size(rows.count) * size);
        for (std::size_t row = 0; row < rows.count; ++row) {
            std::memcpy(&upload.gathered[row * size], &upload.given[backend::host_size(row * rows.pitch)], size);
        }
    }
    return upload;
}

Result<backend::Region> readable_region(const TextureState& texture, const TextureRegion& region) {
    CLIPWISE_CHECK(check_copy_usage(&texture, nullptr));
    if (!texture.support.readable) {
        return refuse(ErrorCode::unsupported, texture.label, ": this device cannot read back ", texture.info.format);
    }
    return texture_region(texture, region);
}

bool overlap(const ViewState& a, const ViewState& b) {
    return a.texture == b.texture &&
           ranges_meet(a.native.level, a.native.level_count, b.native.level, b.native.level_count) &&
           (a.texture->info.kind == TextureKind::volume ||
            ranges_meet(a.native.layer, a.native.layer_count, b.native.layer, b.native.layer_count));
}

} // namespace clipwise::detail
