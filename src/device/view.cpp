#include "device/access.hpp"
#include "device/regions.hpp"
#include "device/texture.hpp"

#include <algorithm>

namespace clipwise {
namespace detail {
namespace {

TextureKind view_kind(const backend::TextureInfo& texture, const ViewDesc& desc) {
    if (desc.layer == 0 && desc.layer_count == remaining) {
        return desc.kind.value_or(texture.kind);
    }
    return desc.kind.value_or(desc.layer_count == 1 ? TextureKind::image : TextureKind::array);
}

// Replaces each `remaining` as far as the view fits.
Result<void> fit_view(const backend::TextureInfo& texture, backend::View& view) {
    if (view.level_count == 0 || view.layer_count == 0) {
        return refuse(ErrorCode::invalid_argument, "the view has no levels or no layers");
    }
    if (!fit_part(view.level, view.level_count, texture.levels)) {
        return refuse(ErrorCode::out_of_range, "the view's levels from ", view.level, " run past its ", texture.levels,
                      " levels");
    }
    const std::uint32_t layers = texture.layers_at(view.level);
    if (!fit_part(view.layer, view.layer_count, layers)) {
        return refuse(ErrorCode::out_of_range, "the view's layers from ", view.layer, " run past its ", layers,
                      " layers");
    }
    const bool volume = texture.kind == TextureKind::volume;
    const bool cubes = backend::holds_cubes(texture.kind);
    const bool fits = view.kind == TextureKind::image   ? view.layer_count == 1 && (!volume || view.level_count == 1)
                      : view.kind == TextureKind::array ? !volume && texture.samples == 1
                      : view.kind == TextureKind::cube  ? cubes && view.layer_count == 6
                      : view.kind == TextureKind::cube_array ? cubes && view.layer_count % 6 == 0
                      : view.kind == TextureKind::volume     ? volume && view.layer_count == layers
                                                             : false;
    if (!fits) {
        return refuse(ErrorCode::invalid_argument, view.layer_count, " layers and ", view.level_count, " levels of ",
                      texture.kind, " cannot be viewed as ", view.kind);
    }
    return {};
}

Format view_format(Format own, const ViewDesc& desc) {
    if (desc.format != Format::none && desc.format != own) {
        return desc.format;
    }
    return desc.stencil ? Format::r8_uint : own;
}

// Vulkan 1.1 leaves Swizzle::one of depth and stencil undefined, but their alpha is 1.
std::array<Swizzle, 4> view_swizzle(Format own, std::array<Swizzle, 4> swizzle) {
    if (format_info(own).depth) {
        std::ranges::replace(swizzle, Swizzle::one, Swizzle::alpha);
    }
    return swizzle;
}

Result<void> check_reading(const Capabilities& can, const backend::TextureInfo& texture, const backend::View& view) {
    if (view.stencil && !format_info(texture.format).stencil) {
        return refuse(ErrorCode::invalid_argument, texture.format, " has no stencil to view");
    }
    if (view.format != (view.stencil ? Format::r8_uint : texture.format)) {
        if (view.format != backend::twin_of(texture.format)) {
            return refuse(ErrorCode::invalid_argument, texture.format, " cannot be viewed as ", view.format,
                          ", which is not its sRGB or linear form");
        }
        if (!has(texture.usage, TextureUsage::format_views)) {
            return refuse(ErrorCode::wrong_usage, "a view as ", view.format, " needs TextureUsage::format_views");
        }
    }
    if (!std::ranges::all_of(view.swizzle, [](Swizzle channel) { return known(channel, Swizzle::one); })) {
        return refuse(ErrorCode::invalid_argument, "the view's swizzle has a value that is not in Swizzle");
    }
    if (view.stencil && !can.stencil_views) {
        return refuse(ErrorCode::unsupported, "a view of stencil needs the capability stencil_views");
    }
    if (view.swizzled() && !can.swizzles) {
        return refuse(ErrorCode::unsupported, "a swizzle needs the capability swizzles");
    }
    if (texture.samples > 1 && (view.format != texture.format || view.swizzled()) && !can.multisampled_views) {
        return refuse(ErrorCode::unsupported, "a view of its samples with another format, a swizzle or stencil needs "
                                              "the capability multisampled_views");
    }
    return check_whole_blocks(can, texture.format, texture.size_at(view.level));
}

ViewKey key_of(const backend::View& view) {
    return {view.kind,   view.level,   view.level_count, view.layer,   view.layer_count,
            view.format, view.stencil, view.swizzle,     view.attached};
}

} // namespace

ViewState& TextureState::view(const ViewDesc& desc, bool attached) {
    backend::View wanted{.texture = native,
                         .kind = view_kind(info, desc),
                         .level = desc.level,
                         .level_count = desc.level_count,
                         .layer = desc.layer,
                         .layer_count = desc.layer_count,
                         .format = view_format(info.format, desc),
                         .stencil = desc.stencil,
                         .swizzle = view_swizzle(info.format, desc.swizzle)};
    wanted.attached = attached;
    const Result<void> fitted =
        fit_view(info, wanted).and_then([&] { return check_reading(device->capabilities(), info, wanted); });
    if (key_of(wanted) == key_of(whole.native)) {
        return whole;
    }
    const std::lock_guard lock(views_mutex_);
    ViewState& found = views_.try_emplace(key_of(wanted), *this).first->second;
    if (found.native.id == 0) {
        if (!fitted) {
            found.fault = about(label, fitted.error()).value();
        }
        found.desc = desc;
        found.native = wanted;
        found.native.id = device->next_id();
    }
    return found;
}

} // namespace detail

TextureView::TextureView(const Texture& texture)
    : state_(texture ? &detail::state_of(texture)->whole : nullptr), given_(true) {
    retain();
}

void TextureView::retain() const noexcept {
    if (state_ != nullptr) {
        state_->texture->add_reference();
    }
}

void TextureView::release() const noexcept {
    state_->texture->remove_reference();
}

Size TextureView::size() const {
    return state_ != nullptr && !state_->fault ? state_->texture->info.size_at(state_->native.level) : Size{};
}

Format TextureView::format() const {
    return state_ != nullptr ? state_->native.format : Format::none;
}

TextureView Texture::view(const ViewDesc& desc) const try {
    return detail::Access::view(*this ? &detail::state_of(*this)->view(desc) : nullptr);
} catch (...) {
    return detail::Access::view(nullptr);
}

} // namespace clipwise
