#include "device/texture.hpp"

#include "backends/formats.hpp"
#include "device/access.hpp"
#include "device/adoption.hpp"
#include "device/depth_resolve.hpp"
#include "device/regions.hpp"

#include <bit>

namespace clipwise {
namespace detail {
namespace {

Result<void> check_texture_format(const DeviceCore& core, const TextureDesc& desc) {
    const FormatInfo& format = format_info(desc.format);
    const FormatSupport support = core.support(desc.format);
    if (format.block_bytes == 0) {
        return refuse(ErrorCode::invalid_argument, "it has no format");
    }
    if (!has(TextureUsage::sampled | TextureUsage::target | TextureUsage::storage | TextureUsage::format_views,
             desc.usage)) {
        return refuse(ErrorCode::invalid_argument, "its usage has flags that are not in TextureUsage");
    }
    if (desc.kind == TextureKind::volume && (format.depth || format.block_size > 1)) {
        return refuse(ErrorCode::unsupported, "a volume cannot have the format ", desc.format);
    }
    if (!support.sampled && (has(desc.usage, TextureUsage::sampled) || !support.target)) {
        return refuse(ErrorCode::unsupported, "this device cannot sample ", desc.format);
    }
    if (has(desc.usage, TextureUsage::storage) && !core.capabilities().storage) {
        return refuse(ErrorCode::unsupported, "TextureUsage::storage needs the capability storage");
    }
    CLIPWISE_CHECK(check_whole_blocks(core.capabilities(), desc.format, desc.size));
    if (has(desc.usage, TextureUsage::storage) && !support.storage) {
        return refuse(ErrorCode::unsupported, "this device cannot use ", desc.format, " for storage");
    }
    if (desc.samples != 1 && (!has(desc.usage, TextureUsage::target) || has(desc.usage, TextureUsage::storage) ||
                              desc.kind != TextureKind::image || desc.levels != 1)) {
        return refuse(ErrorCode::invalid_argument, "it has ", desc.samples,
                      " samples: any number but 1 needs an image with one level, for use as a target and not storage");
    }
    return has(desc.usage, TextureUsage::target) ? check_target_format(core, desc.format, desc.samples)
                                                 : Result<void>{};
}

Result<void> check_twin_format(const DeviceCore& core, TextureDesc desc) {
    if (!has(desc.usage, TextureUsage::format_views)) {
        return {};
    }
    if (backend::twin_of(desc.format) == Format::none) {
        return refuse(ErrorCode::invalid_argument, "it has TextureUsage::format_views, but ", desc.format,
                      " has no sRGB or linear form");
    }
    if (!core.support(desc.format).format_views) {
        return refuse(ErrorCode::unsupported, "this device has no format_views of ", desc.format);
    }
    desc.format = backend::twin_of(desc.format);
    desc.usage = has(desc.usage, TextureUsage::target) ? TextureUsage::target : TextureUsage::sampled;
    return check_texture_format(core, desc);
}

Result<void> check_texture_shape(const Capabilities& can, const TextureDesc& desc) {
    const Limits& limits = can.limits;
    if (!known(desc.kind, TextureKind::cube_array)) {
        return refuse(ErrorCode::invalid_argument, "its kind is not in TextureKind");
    }
    if (desc.size.width == 0 || desc.size.height == 0 || desc.layers == 0 || desc.levels == 0) {
        return refuse(ErrorCode::invalid_argument, "its size (", desc.size, "), layers (", desc.layers,
                      ") and levels must not be zero");
    }
    if (desc.kind == TextureKind::image && desc.layers != 1) {
        return refuse(ErrorCode::invalid_argument, "an image has one layer, not ", desc.layers,
                      ": use TextureKind::array or TextureKind::volume");
    }
    if (desc.kind == TextureKind::cube &&
        (desc.size.width != desc.size.height || (desc.layers != 1 && desc.layers != 6))) {
        return refuse(ErrorCode::invalid_argument, "a cube has six square faces, not ", desc.layers, " of ", desc.size);
    }
    if (desc.kind == TextureKind::cube_array && !can.cube_arrays) {
        return refuse(ErrorCode::unsupported, "it needs the capability cube_arrays");
    }
    if (desc.kind == TextureKind::cube_array &&
        (desc.size.width != desc.size.height || (desc.layers != 1 && desc.layers % 6 != 0))) {
        return refuse(ErrorCode::invalid_argument, "a cube array has six square layers for each cube, not ",
                      desc.layers, " of ", desc.size);
    }
    const std::uint32_t max_side = backend::holds_cubes(desc.kind)    ? limits.max_cube_size
                                   : desc.kind == TextureKind::volume ? limits.max_volume_size
                                                                      : limits.max_texture_size;
    if (desc.size.width > max_side || desc.size.height > max_side) {
        return refuse(ErrorCode::limit_exceeded, desc.size, " is past this device's limit of ", max_side,
                      " texels a side for ", desc.kind);
    }
    const std::uint32_t max_layers = desc.kind == TextureKind::volume ? max_side : limits.max_texture_layers;
    if (desc.layers > max_layers) {
        return refuse(ErrorCode::limit_exceeded, desc.layers, " layers is past this device's limit of ", max_layers);
    }
    return {};
}

Result<backend::TextureInfo> describe_texture(const DeviceCore& core, const TextureDesc& desc, std::uint64_t id) {
    CLIPWISE_CHECK(check_texture_shape(core.capabilities(), desc));
    CLIPWISE_CHECK(check_texture_format(core, desc));
    CLIPWISE_CHECK(check_twin_format(core, desc));
    const std::uint32_t depth = desc.kind == TextureKind::volume ? desc.layers : 1;
    const auto chain = static_cast<std::uint32_t>(std::bit_width(std::max({desc.size.width, desc.size.height, depth})));
    if (desc.levels != remaining && desc.levels > chain) {
        return refuse(ErrorCode::out_of_range, desc.levels, " levels is past the ", chain, " that its size allows");
    }
    backend::TextureInfo info{.id = id,
                              .size = desc.size,
                              .format = desc.format,
                              .usage = desc.usage,
                              .kind = desc.kind,
                              .layers = backend::holds_cubes(desc.kind) ? std::max(desc.layers, 6U) : desc.layers,
                              .levels = std::min(desc.levels, chain),
                              .samples = desc.samples,
                              .name = std::string(debug_name(desc.name))};
    const auto level_bytes = [&](std::uint32_t level) {
        return backend::packed_size(info.format, backend::whole_level(info, level)) * info.samples;
    };
    std::uint64_t bytes = 0;
    for (std::uint32_t level = 0; level < info.levels; ++level) {
        bytes += level_bytes(level);
    }
    if (bytes > core.limits().max_buffer_size) {
        return refuse(ErrorCode::limit_exceeded, "its ", bytes, " bytes are past max_buffer_size, ",
                      core.limits().max_buffer_size);
    }
    if (!desc.data.empty() && (format_info(info.format).depth || info.samples > 1)) {
        return refuse(ErrorCode::wrong_usage, "a depth or multisampled texture cannot start with data");
    }
    if (!desc.data.empty() && desc.data.size() != level_bytes(0) && desc.data.size() != bytes) {
        return refuse(ErrorCode::invalid_argument, "level 0 takes ", level_bytes(0), " bytes",
                      info.levels > 1 ? joined(" and all levels take ", bytes) : "", ", but the data has ",
                      desc.data.size());
    }
    return info;
}

template <class Open>
Result<Texture> open_texture(DeviceCore& core, const TextureDesc& desc, const Open& open) {
    const auto build = [&](TextureState& state, std::uint64_t id) -> Result<std::unique_ptr<backend::Texture>> {
        Result<backend::TextureInfo> info = describe_texture(core, desc, id);
        CLIPWISE_CHECK(info);
        state.info = *info;
        state.support = core.support(info->format);
        auto texture = open(std::move(*info));
        CLIPWISE_CHECK(texture);
        state.whole.native = {.texture = texture->get(),
                              .id = core.next_id(),
                              .kind = state.info.kind,
                              .level_count = state.info.levels,
                              .layer_count = state.info.layers,
                              .format = state.info.format};
        return texture;
    };
    return make_resource<TextureState>(core, "texture", desc.name, build).map(Access::own<Texture>);
}

const backend::TextureInfo& info_of(const Texture& texture) {
    static const backend::TextureInfo empty{.layers = 0, .levels = 0, .samples = 0};
    return texture ? state_of(texture)->info : empty;
}

} // namespace

Result<void> check_target_format(const DeviceCore& core, Format format, std::uint32_t samples) {
    const FormatSupport support = core.support(format);
    if (!std::has_single_bit(samples)) {
        return refuse(ErrorCode::invalid_argument, "its sample count, ", samples, ", is not a power of two");
    }
    if (!support.target) {
        return refuse(ErrorCode::unsupported, "this device cannot draw to ", format);
    }
    if ((support.sample_counts & samples) == 0) {
        std::string offered = "1";
        for (std::uint32_t count = 2; count != 0 && count <= support.sample_counts; count *= 2) {
            offered += (support.sample_counts & count) != 0 ? joined(", ", count) : "";
        }
        return refuse(ErrorCode::unsupported, "this device cannot draw to ", format, " with ", samples,
                      " samples; it offers ", offered);
    }
    return {};
}

Result<void> check_whole_blocks(const Capabilities& can, Format format, Size size) {
    if (!can.partial_blocks && backend::is_bc(format) && (size.width % 4 != 0 || size.height % 4 != 0)) {
        return refuse(ErrorCode::unsupported, size, " is not whole blocks of ", format,
                      ", which needs the capability partial_blocks");
    }
    return {};
}

Result<Texture> make_texture(DeviceCore& core, const TextureDesc& desc) {
    return open_texture(core, desc, [&](backend::TextureInfo info) {
        return core.maker().create_texture(std::move(info), span_of(desc.data));
    });
}

Result<Texture> wrap_texture(DeviceCore& core, const TextureDesc& desc, const OpenTexture& open) {
    const auto open_without_data = [&](backend::TextureInfo info) -> Result<std::unique_ptr<backend::Texture>> {
        if (!desc.data.empty()) {
            return refuse(ErrorCode::invalid_argument, "a wrapped texture takes no data: write to it afterwards");
        }
        return open(std::move(info));
    };
    Result<Texture> texture = open_texture(core, desc, open_without_data);
    CLIPWISE_CHECK(texture);
    CLIPWISE_CHECK(prepare_depth_resolve(core, *state_of(*texture)));
    return texture;
}

} // namespace detail

Size Texture::size() const {
    return detail::info_of(*this).size;
}

Format Texture::format() const {
    return detail::info_of(*this).format;
}

std::uint32_t Texture::layers() const {
    return detail::info_of(*this).layers;
}

std::uint32_t Texture::levels() const {
    return detail::info_of(*this).levels;
}

std::uint32_t Texture::samples() const {
    return detail::info_of(*this).samples;
}

Result<Texture> Device::create_texture(const TextureDesc& desc) {
    using namespace detail;
    return on_any_thread(core_, "Device::create_texture", [&](DeviceCore& core) -> Result<Texture> {
        Result<Texture> texture = make_texture(core, desc);
        CLIPWISE_CHECK(texture);
        CLIPWISE_CHECK(prepare_depth_resolve(core, *state_of(*texture)));
        return texture;
    });
}

Result<void> Device::write(const Texture& texture, Bytes data, const TextureRegion& region) {
    using namespace detail;
    return with_device(core_, "Device::write", [&](DeviceCore& core) -> Result<void> {
        const TextureState* const state = state_of(texture);
        CLIPWISE_CHECK(core.check_own(state, "texture"));
        const Result<Upload> upload = prepare_upload(*state, region, data);
        CLIPWISE_CHECK(upload);
        return labelled(*state, core.backend().write(*state->native, upload->region, upload->texels()));
    });
}

} // namespace clipwise
