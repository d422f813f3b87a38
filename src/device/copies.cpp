// The commands of a list that move bytes and texels.
#include "device/recorder.hpp"
#include "device/regions.hpp"

namespace clipwise {
namespace detail {
namespace {

// The bytes of a buffer that a region's texels are copied to or from.
Result<BufferRange> texel_range(Recorder& list, const Buffer& buffer, std::uint64_t offset, Format format,
                                const backend::Region& region) {
    return list.hold_range(buffer, BufferUsage::none, offset, backend::rows_of(format, region).reach(),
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

Result<void> check_apart(const TextureState& from, const backend::Region& source, const TextureState& to,
                         const backend::Region& place) {
    const bool volume = from.info.kind == TextureKind::volume;
    if (&from == &to && source.level == place.level &&
        (volume || ranges_meet(source.layer, source.layer_count, place.layer, place.layer_count))) {
        return refuse(ErrorCode::usage_conflict, from.label, " is copied within one level of ",
                      volume ? "a volume" : "one layer");
    }
    return {};
}

Result<void> copy_texture(Recorder& list, TextureState* from, TextureState* to, const TextureRegion& from_region,
                          const TextureRegion& to_region) {
    CLIPWISE_CHECK(list.hold(from, "source texture"));
    CLIPWISE_CHECK(list.hold(to, "destination texture"));
    CLIPWISE_CHECK(check_copy_usage(from, to));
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
    CLIPWISE_CHECK(check_apart(*from, *source, *to, *place));
    list.commands.add(
        backend::command::CopyTexture{backend::Op::copy_texture, from->native, to->native, *source, *place});
    return {};
}

Result<void> check_blit_formats(const TextureState& from, const TextureState& to, Filter filter) {
    if (!known(filter, Filter::linear)) {
        return refuse(ErrorCode::invalid_argument, "the filter is not in its enumeration");
    }
    for (const TextureState* const texture : {&from, &to}) {
        if (format_info(texture->info.format).depth) {
            return refuse(ErrorCode::wrong_usage, texture->label, " holds depth, which can be copied but not blitted");
        }
    }
    if (format_info(from.info.format).scalar != format_info(to.info.format).scalar ||
        (from.info.kind == TextureKind::volume) != (to.info.kind == TextureKind::volume)) {
        return refuse(ErrorCode::target_mismatch, from.label, " is ", from.info.kind, " of ", from.info.format,
                      ", but ", to.label, " is ", to.info.kind, " of ", to.info.format,
                      ": both need one scalar type, and a volume goes only with a volume");
    }
    if (!from.support.sampled) {
        return refuse(ErrorCode::unsupported, from.label, ": this device cannot sample ", from.info.format);
    }
    if (!to.support.target) {
        return refuse(ErrorCode::unsupported, to.label, ": this device cannot draw to ", to.info.format);
    }
    return {};
}

Result<void> blit_texture(Recorder& list, TextureState* from, TextureState* to, const TextureRegion& from_region,
                          TextureRegion to_region, Filter filter) {
    CLIPWISE_CHECK(list.hold(from, "source texture"));
    CLIPWISE_CHECK(list.hold(to, "destination texture"));
    CLIPWISE_CHECK(check_copy_usage(from, to));
    CLIPWISE_CHECK(check_blit_formats(*from, *to, filter));
    const Result<backend::Region> source = texture_region(*from, from_region);
    CLIPWISE_CHECK(source);
    if (const std::uint32_t layers = std::exchange(to_region.layer_count, source->layer_count);
        layers != remaining && layers != source->layer_count) {
        return refuse(ErrorCode::target_mismatch, to->label, ": the region has ", layers, " layers, but the source ",
                      source->layer_count);
    }
    const Result<backend::Region> place = texture_region(*to, to_region);
    CLIPWISE_CHECK(place);
    CLIPWISE_CHECK(check_apart(*from, *source, *to, *place));
    if (source->width == place->width && source->height == place->height) {
        filter = Filter::nearest;
    }
    if (filter == Filter::linear && !from->support.filtered) {
        return refuse(ErrorCode::unsupported, "this device cannot filter ", from->label, ", which is ",
                      from->info.format, ": use Filter::nearest");
    }
    backend::command::Blit blit{backend::Op::blit, filter, nullptr, to->native, *source, *place};
    blit.from_region.layer_count = 1;
    blit.to_region.layer_count = 1;
    for (std::uint32_t done = 0; done < source->layer_count; ++done) {
        const ViewState& view = from->view({source->level, 1, blit.from_region.layer, 1, TextureKind::image});
        if (view.fault) {
            return fail(*view.fault);
        }
        blit.from = &view.native;
        list.commands.add(blit);
        ++blit.from_region.layer;
        ++blit.to_region.layer;
    }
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
        const Result<Upload> upload = prepare_upload(*to, region, data);
        CLIPWISE_CHECK(upload);
        return list.keep_data(upload->texels()).map([&](const BufferRange& from) {
            add_texel_copy(list, backend::Op::copy_buffer_to_texture, from, *to, upload->region);
        });
    });
}

void CommandList::fill(const Buffer& buffer, std::uint32_t word, std::uint64_t offset, std::uint64_t size) {
    using namespace detail;
    record_in_list(recorder_, "fill", [&](Recorder& list) -> Result<void> {
        const Result<BufferRange> range = list.hold_range(buffer, BufferUsage::none, offset, size, 4);
        CLIPWISE_CHECK(range);
        if (range->size % 4 != 0 && offset + range->size != range->buffer->size) {
            return refuse(ErrorCode::invalid_argument, range->buffer->label, ": the size, ", range->size,
                          ", is not a multiple of 4");
        }
        list.commands.add(backend::command::FillBuffer{backend::Op::fill_buffer, word, range->native(), offset,
                                                       backend::round_up<std::uint64_t>(range->size, 4)});
        return {};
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
        const Result<backend::Region> place = upload_region(*texture, to_region);
        CLIPWISE_CHECK(place);
        if (const std::uint32_t texel = format_info(texture->info.format).block_bytes; place->row_pitch % texel != 0) {
            return refuse(ErrorCode::invalid_argument, texture->label, ": the row pitch in a buffer, ",
                          place->row_pitch, ", is not a multiple of ", texel);
        }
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

void CommandList::blit(const Texture& from, const Texture& to, const TextureRegion& from_region,
                       const TextureRegion& to_region, Filter filter) {
    using namespace detail;
    record_in_list(recorder_, "blit", [&](Recorder& list) {
        return blit_texture(list, state_of(from), state_of(to), from_region, to_region, filter);
    });
}

void CommandList::generate_mips(const Texture& texture) {
    using namespace detail;
    record_in_list(recorder_, "generate_mips", [&](Recorder& list) -> Result<void> {
        TextureState* const state = state_of(texture);
        CLIPWISE_CHECK(list.hold(state, "texture"));
        CLIPWISE_CHECK(check_copy_usage(state, state));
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
