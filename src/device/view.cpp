#include "device/access.hpp"
#include "device/regions.hpp"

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
    const bool fits = view.kind == TextureKind::image    ? view.layer_count == 1 && (!volume || view.level_count == 1)
                      : view.kind == TextureKind::array  ? !volume && texture.samples == 1
                      : view.kind == TextureKind::cube   ? texture.kind == TextureKind::cube && view.layer_count == 6
                      : view.kind == TextureKind::volume ? volume && view.layer_count == layers
                                                         : false;
    if (!fits) {
        return refuse(ErrorCode::invalid_argument, view.layer_count, " layers and ", view.level_count, " levels of ",
                      texture.kind, " cannot be viewed as ", view.kind);
    }
    return {};
}

std::array<std::uint32_t, 6> key_of(const backend::View& view) {
    return {static_cast<std::uint32_t>(view.kind),
            view.level,
            view.level_count,
            view.layer,
            view.layer_count,
            view.attached ? 1U : 0U};
}

} // namespace

ViewState& TextureState::view(const ViewDesc& desc, bool attached) {
    backend::View wanted{.texture = native,
                         .kind = view_kind(info, desc),
                         .level = desc.level,
                         .level_count = desc.level_count,
                         .layer = desc.layer,
                         .layer_count = desc.layer_count};
    wanted.attached = attached;
    const Result<void> fitted = fit_view(info, wanted);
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
    return state_ != nullptr ? state_->texture->info.format : Format::none;
}

TextureView Texture::view(const ViewDesc& desc) const try {
    return detail::Access::view(*this ? &detail::state_of(*this)->view(desc) : nullptr);
} catch (...) {
    return detail::Access::view(nullptr);
}

} // namespace clipwise
