// The commands of a list that move bytes and texels.
#include "device/recorder.hpp"
#include "device/regions.hpp"

namespace clipwise {
namespace detail {
namespace {

// The bytes of a buffer that a region's texels are copied to or from.
Result<BufferRange> texel_range(Recorder& list, const Buffer& buffer, std::uint64_t offset, Format format,
                                const backend::Region& region) {
    return list.hold_range(buffer, BufferUsage::none, offset, backend::packed_size(format, region),
                           std::max(format_info(format).block_bytes, 4U));
}

Result<backend::Region> copy_destination(const TextureState& to, TextureRegion place, const backend::Region& source) {
    const auto agrees = [](std::uint32_t& given, std::uint32_t copied) {
        const std::uint32_t wanted = std::exchange(given, copied);
        return wanted == remaining || wanted == copied;
    };
    if (!agrees(place.width, source.width) || !agrees(place.height, source.height) ||
        !agrees(place.layer_count, source.layer_count)) {
        return refuse(ErrorCode::target_mismatch, to.label, ": the region's size is not that of the source, ",
                      Size{source.width, source.height}, " in ", source.layer_count, " layers");
    }
    return texture_region(to, place);
}

Result<void> copy_texture(Recorder& list, TextureState* from, TextureState* to, const TextureRegion& from_region,
                          const TextureRegion& to_region) {
    CLIPWISE_CHECK(list.hold(from, "source texture"));
    CLIPWISE_CHECK(list.hold(to, "destination texture"));
    if (from->info.format != to->info.format) {
        return refuse(ErrorCode::target_mismatch, from->label, " is ", from->info.kind, " of ", from->info.format,
                      ", but ", to->label, " is ", to->info.kind, " of ", to->info.format);
    }
    if (from_region.stencil || to_region.stencil) {
        return refuse(ErrorCode::invalid_argument, from->label, ": stencil is copied with depth, not alone");
    }
    const Result<backend::Region> source = texture_region(*from, from_region);
    CLIPWISE_CHECK(source);
    const Result<backend::Region> place = copy_destination(*to, to_region, *source);
    CLIPWISE_CHECK(place);
    const Size size{source->width, source->height};
    if (format_info(from->info.format).depth &&
        (size != from->info.size_at(source->level) || size != to->info.size_at(place->level))) {
        return refuse(ErrorCode::invalid_argument, from->label, " holds depth, which is copied in whole levels");
    }
    const bool volume = from->info.kind == TextureKind::volume;
    if (from == to && source->level == place->level &&
        (volume || ranges_meet(source->layer, source->layer_count, place->layer, place->layer_count))) {
        return refuse(ErrorCode::usage_conflict, from->label, " is copied within one level of ",
                      volume ? "a volume" : "one layer");
    }
    list.commands.add(
        backend::command::CopyTexture{backend::Op::copy_texture, from->native, to->native, *source, *place});
    return {};
}

void add_buffer_copy(Recorder& list, const BufferRange& from, const BufferRange& to) {
    list.commands.add(backend::command::CopyBuffer{backend::Op::copy_buffer, from.native(), to.native(), from.offset,
                                                   to.offset, from.size});
}

void add_texel_copy(Recorder& list, backend::Op op, const BufferRange& range, const TextureState& texture,
                    const backend::Region& region) {
    list.commands.add(backend::command::CopyTexels{op, range.native(), range.offset, texture.native, region});
}

} // namespace
} // namespace detail

void CommandList::write(const Buffer& buffer, Bytes data, std::uint64_t offset) {
    using namespace detail;
    record_in_list(recorder_, "write", [&](Recorder& list) -> Result<void> {
        const Result<BufferRange> to = list.hold_range(buffer, BufferUsage::none, offset, data.size(), 1);
        CLIPWISE_CHECK(to);
        return list.keep_data(data).map([&](const BufferRange& from) { add_buffer_copy(list, from, *to); });
    });
}

void CommandList::write(const Texture& texture, Bytes data, const TextureRegion& region) {
    using namespace detail;
    record_in_list(recorder_, "write", [&](Recorder& list) -> Result<void> {
        TextureState* const to = state_of(texture);
        CLIPWISE_CHECK(list.hold(to, "texture"));
        const Result<backend::Region> place = upload_region(*to, region, data);
        CLIPWISE_CHECK(place);
        return list.keep_data(data).map([&](const BufferRange& from) {
            add_texel_copy(list, backend::Op::copy_buffer_to_texture, from, *to, *place);
        });
    });
}

void CommandList::copy(const Buffer& from, const Buffer& to, std::uint64_t from_offset, std::uint64_t to_offset,
                       std::uint64_t size) {
    using namespace detail;
    record_in_list(recorder_, "copy", [&](Recorder& list) -> Result<void> {
        const Result<BufferRange> source = list.hold_range(from, BufferUsage::none, from_offset, size, 1);
        CLIPWISE_CHECK(source);
        const Result<BufferRange> place = list.hold_range(to, BufferUsage::none, to_offset, source->size, 1);
        CLIPWISE_CHECK(place);
        if (source->buffer == place->buffer && ranges_meet(from_offset, source->size, to_offset, source->size)) {
            return refuse(ErrorCode::usage_conflict, source->buffer->label, " is copied between ranges that overlap");
        }
        add_buffer_copy(list, *source, *place);
        return {};
    });
}

void CommandList::copy(const Texture& from, const Texture& to, const TextureRegion& from_region,
                       const TextureRegion& to_region) {
    using namespace detail;
    record_in_list(recorder_, "copy", [&](Recorder& list) {
        return copy_texture(list, state_of(from), state_of(to), from_region, to_region);
    });
}

void CommandList::copy(const Buffer& from, const Texture& to, std::uint64_t from_offset,
                       const TextureRegion& to_region) {
    using namespace detail;
    record_in_list(recorder_, "copy", [&](Recorder& list) -> Result<void> {
        TextureState* const texture = state_of(to);
        CLIPWISE_CHECK(list.hold(texture, "texture"));
        const Result<backend::Region> place = color_region(*texture, to_region);
        CLIPWISE_CHECK(place);
        return texel_range(list, from, from_offset, texture->info.format, *place).map([&](const BufferRange& range) {
            add_texel_copy(list, backend::Op::copy_buffer_to_texture, range, *texture, *place);
        });
    });
}

void CommandList::copy(const Texture& from, const Buffer& to, const TextureRegion& from_region,
                       std::uint64_t to_offset) {
    using namespace detail;
    record_in_list(recorder_, "copy", [&](Recorder& list) -> Result<void> {
        TextureState* const texture = state_of(from);
        CLIPWISE_CHECK(list.hold(texture, "texture"));
        CLIPWISE_CHECK(color_region(*texture, from_region));
        const Result<backend::Region> source = readable_region(*texture, from_region);
        CLIPWISE_CHECK(source);
        return texel_range(list, to, to_offset, texture->info.format, *source).map([&](const BufferRange& range) {
            add_texel_copy(list, backend::Op::copy_texture_to_buffer, range, *texture, *source);
        });
    });
}

void CommandList::generate_mips(const Texture& texture) {
    using namespace detail;
    record_in_list(recorder_, "generate_mips", [&](Recorder& list) -> Result<void> {
        TextureState* const state = state_of(texture);
        CLIPWISE_CHECK(list.hold(state, "texture"));
        if (!state->support.filtered || !state->support.target || format_info(state->info.format).depth) {
            return refuse(ErrorCode::unsupported, state->label, ": this device cannot generate levels of ",
                          state->info.format, ", which is not a filtered colour target");
        }
        if (state->info.levels > 1) {
            list.commands.add(backend::command::GenerateMips{backend::Op::generate_mips, state->native});
        }
        return {};
    });
}

} // namespace clipwise
