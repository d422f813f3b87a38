// Binds resources to slots, and checks them against the shaders that use them.
#include "device/recorder.hpp"
#include "device/regions.hpp"
#include "platform/attributes.hpp"

namespace clipwise {
namespace detail {
namespace {

using shader::Binding;

std::string slot_name(std::uint32_t slot) {
    return slot < max_bindings ? joined("binding ", slot)
                               : joined("set ", slot / max_bindings, ", binding ", slot % max_bindings);
}

// Everything that the checks of a texture or sampler depend on, in 8 bits that no buffer's way of use has.
std::uint64_t texture_way(const Binding& binding) {
    return 1U << 7U | static_cast<unsigned>(binding.texture_kind) << 4U | static_cast<unsigned>(binding.scalar) << 2U |
           (binding.multisampled ? 2U : 0U) | (binding.comparison ? 1U : 0U);
}

// Everything that the checks of a slot depend on; never 0.
std::uint64_t demands_of(const Binding& binding) {
    return std::uint64_t{binding.min_size} << 32U | static_cast<std::uint64_t>(binding.storage_format) << 16U |
           (binding.sampled ? 1U << 13U : 0U) | (binding.any_format ? 1U << 31U : 0U) |
           (binding.mixed ? 1U << 30U : 0U) | (binding.sampler_compares ? 1U << 29U : 0U) |
           (binding.written ? 1U << 12U : 0U) | static_cast<unsigned>(binding.kind) << 8U | texture_way(binding);
}

backend::Access access_of(const Binding& binding) {
    switch (binding.kind) {
    case shader::BindingKind::uniform_buffer: return backend::Access::uniform;
    case shader::BindingKind::storage_buffer:
    case shader::BindingKind::storage_texture:
        return binding.written ? backend::Access::storage_write : backend::Access::storage_read;
    default: return backend::Access::sampled;
    }
}

Result<void> resolve_buffer(Recorder& list, const Binding& binding) {
    SlotState& slot = list.pass.slots[binding.slot];
    const BufferRange& range = slot.range;
    const bool uniform = binding.kind == shader::BindingKind::uniform_buffer;
    const std::string_view label = range.buffer != nullptr ? std::string_view(range.buffer->label) : "the bound data";
    if (range.size == 0) {
        return refuse(ErrorCode::shader_mismatch, "it takes a buffer, but a texture or sampler is bound");
    }
    if (range.buffer != nullptr && !has(range.buffer->usage, uniform ? BufferUsage::uniform : BufferUsage::storage)) {
        return refuse(ErrorCode::wrong_usage, label,
                      " was created without BufferUsage::", uniform ? "uniform" : "storage");
    }
    if (range.buffer == nullptr && binding.written) {
        return refuse(ErrorCode::wrong_usage, "bind_data() cannot be written to: declare the block readonly");
    }
    if (range.size < binding.min_size) {
        return refuse(ErrorCode::shader_mismatch, "it takes ", binding.min_size, " bytes, but ", label, " gives ",
                      range.size);
    }
    if (const std::uint32_t most = list.core().limits().max_storage_range; !uniform && range.size > most) {
        return refuse(ErrorCode::limit_exceeded, range.size, " bytes of ", label, " are past max_storage_range, ",
                      most);
    }
    list.use(range.buffer, access_of(binding));
    list.commands.add(backend::command::BindBuffer{backend::Op::bind_buffer, binding.slot, range.native(), range.offset,
                                                   uniform ? backend::round_up(binding.min_size, 16U) : range.size});
    if (uniform) {
        slot.block_size = binding.min_size;
        list.pass.allowed->slot_heads[binding.slot].ticket =
            list.pass.ticket(static_cast<std::uint64_t>(backend::Access::uniform));
    }
    return {};
}

Result<void> check_view_type(const Binding& binding, const ViewState& view) {
    const TextureState& texture = *view.texture;
    const FormatInfo& format = format_info(texture.info.format);
    if (view.native.kind != binding.texture_kind) {
        return refuse(ErrorCode::shader_mismatch, "it takes ", binding.texture_kind, ", but the view of ",
                      texture.label, " is ", view.native.kind);
    }
    if (format.scalar != binding.scalar) {
        return refuse(ErrorCode::shader_mismatch, "it reads ", binding.scalar, ", but ", texture.label, " is ",
                      texture.info.format);
    }
    if (binding.multisampled != (texture.info.samples > 1)) {
        return refuse(ErrorCode::shader_mismatch, "it takes a ", binding.multisampled ? "multi" : "single-",
                      "sampled texture, but ", texture.label, " has ", texture.info.samples, " samples");
    }
    if (binding.comparison && !format.depth) {
        return refuse(ErrorCode::shader_mismatch, "it compares depths, but ", texture.label, " is ",
                      texture.info.format);
    }
    const Format stored = binding.any_format ? texture.info.format : binding.storage_format;
    if (binding.kind == shader::BindingKind::storage_texture &&
        (texture.info.format != stored || view.native.level_count != 1)) {
        return refuse(ErrorCode::shader_mismatch, "it takes one level of ", stored, ", but the view of ", texture.label,
                      " has ", view.native.level_count, " of ", texture.info.format);
    }
    return {};
}

Result<void> check_view(const Recorder& list, const Binding& binding, const ViewState& view) {
    const TextureState& texture = *view.texture;
    const bool storage = binding.kind == shader::BindingKind::storage_texture;
    for (const ViewState* const attachment : list.pass.attachments) {
        if (overlap(*attachment, view)) {
            return refuse(ErrorCode::usage_conflict, texture.label, " is a target of this pass, so its shaders cannot ",
                          storage ? "load or store it" : "sample it");
        }
    }
    if (!has(texture.info.usage, storage ? TextureUsage::storage : TextureUsage::sampled)) {
        return refuse(ErrorCode::wrong_usage, texture.label,
                      " was created without TextureUsage::", storage ? "storage" : "sampled");
    }
    CLIPWISE_CHECK(check_view_type(binding, view));
    if (texture.info.kind == TextureKind::volume && view.native.kind != TextureKind::volume) {
        return refuse(ErrorCode::unsupported, "one slice of ", texture.label, " can be a target, but not a binding");
    }
    const bool as_created =
        view.native.kind == texture.info.kind && view.native.layer_count == texture.info.layers_at(view.native.level);
    if (!as_created && !(storage && view.native.kind == TextureKind::image) &&
        !list.core().capabilities().layer_views) {
        return refuse(ErrorCode::unsupported, "a view of some layers of ", texture.label,
                      ", or of another kind, needs the capability layer_views");
    }
    return {};
}

Result<void> check_filter(const ViewState& view, const SamplerState& sampler) {
    const TextureState& texture = *view.texture;
    if (sampler.filters && !sampler.compares && !texture.support.filtered && texture.info.samples == 1) {
        return refuse(ErrorCode::unsupported, "this device cannot filter ", texture.label, ", which is ",
                      texture.info.format, ", but ", sampler.label, " has a linear filter: use Filter::nearest");
    }
    return {};
}

Result<void> resolve_texture(Recorder& list, const Binding& binding) {
    ViewState* const view = list.pass.view_at(binding.slot);
    SamplerState* const sampler = list.pass.sampler_at(binding.slot);
    const bool combined = binding.kind == shader::BindingKind::sampled_texture;
    const bool needs_view = binding.kind != shader::BindingKind::sampler;
    const bool needs_sampler = combined || !needs_view;
    if ((needs_view && view == nullptr) || (needs_sampler && sampler == nullptr)) {
        return refuse(ErrorCode::shader_mismatch, "it takes ",
                      combined     ? "a texture with a sampler"
                      : needs_view ? "a texture"
                                   : "a sampler",
                      ", but ",
                      list.pass.slots[binding.slot].range.size != 0 ? "a buffer"
                      : view != nullptr                             ? "only a texture"
                                                                    : "only a sampler",
                      " is bound");
    }
    if (needs_view) {
        CLIPWISE_CHECK(check_view(list, binding, *view));
        list.use(*view, access_of(binding));
    }
    if (needs_sampler && sampler->compares != binding.sampler_compares) {
        return refuse(ErrorCode::shader_mismatch, "it takes a sampler ", binding.sampler_compares ? "with" : "without",
                      " a comparison, which ", sampler->label, " is not");
    }
    // A mixed slot is checked with the pairs that it is part of, at each change.
    if (combined && !binding.mixed) {
        if (binding.sampled) {
            CLIPWISE_CHECK(check_filter(*view, *sampler));
        }
        // Only a view that suits every sampler may skip that check.
        if (view->texture->support.filtered || binding.comparison) {
            const std::uint64_t ticket = list.pass.ticket(texture_way(binding));
            list.pass.allowed->slot_heads[binding.slot].ticket = ticket;
            view->ticket.set(ticket);
            sampler->ticket.set(ticket);
        }
    }
    list.commands.add(backend::command::BindTexture{backend::Op::bind_texture, binding.slot,
                                                    needs_view ? &view->native : nullptr,
                                                    needs_sampler ? sampler->native : nullptr});
    return {};
}

Result<void> resolve_slot(Recorder& list, const Binding& binding) {
    SlotHead& head = list.pass.allowed->slot_heads[binding.slot];
    if (list.pass.slots[binding.slot].range.size == 0 && head.view == nullptr && head.sampler == nullptr) {
        return refuse(ErrorCode::missing_binding, "nothing is bound there");
    }
    head.ticket = no_ticket;
    const bool buffer =
        binding.kind == shader::BindingKind::uniform_buffer || binding.kind == shader::BindingKind::storage_buffer;
    return buffer ? resolve_buffer(list, binding) : resolve_texture(list, binding);
}

Result<void> check_constants(const PassState& pass, const Resource& pipeline, std::uint32_t block_size) {
    if (block_size == 0 || pass.allowed->constants_size == block_size ||
        pass.allowed->constants_size == backend::round_up(block_size, 16U)) {
        return {};
    }
    if (pass.allowed->constants_size == Allowance::no_constants) {
        return refuse(ErrorCode::missing_binding, pipeline.label, " takes ", block_size,
                      " bytes of constants, and none are set");
    }
    return refuse(ErrorCode::shader_mismatch, pipeline.label, " takes ", block_size, " bytes of constants, but ",
                  pass.allowed->constants_size, " are set");
}

Result<void> set_slot(Recorder& list, Slot slot, const BufferRange& range, ViewState* view, SamplerState* sampler) {
    if (Access::index(slot) >= backend::slot_count) {
        return refuse(ErrorCode::limit_exceeded, "the slot is past the limit of ", max_sets, " sets of ", max_bindings,
                      " bindings");
    }
    SlotState& state = list.pass.slots[Access::index(slot)];
    SlotHead& head = list.pass.allowed->slot_heads[Access::index(slot)];
    // Binding the same thing again must not break a run of draws that could be merged.
    if (head.view != view || head.sampler != sampler || state.range != range) {
        state = {.range = range};
        head = {.view = view, .sampler = sampler};
        list.pass.changed();
    }
    return {};
}

[[CLIPWISE_NOINLINE]] void bind_buffer_checked(Pass& pass, Slot slot, const Buffer& buffer, std::uint64_t offset,
                                               std::uint64_t size) {
    record_in_pass(pass, "bind", [&](Recorder& list) -> Result<void> {
        const Result<BufferRange> range = list.hold_range(buffer, BufferUsage::none, offset, size, binding_alignment);
        CLIPWISE_CHECK(range);
        return set_slot(list, slot, *range, nullptr, nullptr);
    });
}

} // namespace

Result<void> resolve_bindings(Recorder& list, ProgramState& pipeline) {
    const ProgramLayout& program = pipeline.program;
    if (program.open_formats) {
        choose_formats(list, program);
    }
    if (program.uniforms_size != 0) {
        CLIPWISE_CHECK(list.uniforms.bind(list, pipeline));
    }
    for (const Binding& binding : program.bindings) {
        SlotState& slot = list.pass.slots[binding.slot];
        // Each dispatch lists all that it uses, for the barriers before it.
        if (slot.checked_for == demands_of(binding) && list.pass.kind == PassKind::render) {
            continue;
        }
        if (const Result<void> resolved = resolve_slot(list, binding); !resolved) {
            return about(joined(pipeline.label, " uses \"", binding.name, "\" at ", slot_name(binding.slot)),
                         resolved.error());
        }
        slot.checked_for = demands_of(binding);
    }
    for (const shader::SamplerPair& pair : program.sampler_pairs) {
        CLIPWISE_CHECK(check_filter(*list.pass.view_at(pair.texture_slot), *list.pass.sampler_at(pair.sampler_slot)));
    }
    return check_constants(list.pass, pipeline, program.constants_size);
}

} // namespace detail

void Pass::bind(Slot slot, const Buffer& buffer, std::uint64_t offset, std::uint64_t size) {
    using namespace detail;
    if (BufferState* const state = state_of(buffer); open_ != nullptr && state != nullptr) [[likely]] {
        SlotState& bound = open_->pass.slots[Access::index(slot)];
        const std::uint64_t rest = state->size - offset;
        const std::uint64_t given = size == whole_buffer ? rest : size;
        if (state->ticket.is(allowance_.slot_heads[Access::index(slot)].ticket) && offset < state->size &&
            offset % binding_alignment == 0 && given <= rest && given >= bound.block_size && commands_.has_room())
            [[likely]] {
            if (offset != bound.range.offset || state != bound.range.buffer) {
                commands_.place(backend::command::BindBuffer{backend::Op::bind_buffer, Access::index(slot),
                                                             state->native, offset,
                                                             backend::round_up(bound.block_size, 16U)});
            }
            bound.range = {state, offset, given};
            return;
        }
    }
    bind_buffer_checked(*this, slot, buffer, offset, size);
}

void Pass::bind_checked(Slot slot, detail::ViewHead* head, const Sampler& sampler) {
    using namespace detail;
    auto* const view = static_cast<ViewState*>(head);
    SamplerState* const state = state_of(sampler);
    SlotHead& bound = allowance_.slot_heads[Access::index(slot)];
    // Only the sampler is new to the slot, and it has the ticket too.
    if (view != nullptr && state != nullptr && state != bound.sampler && view->ticket.is(bound.ticket) &&
        state->ticket.is(bound.ticket) && commands_.has_room()) {
        bound.view = view;
        bound.sampler = state;
        commands_.place(backend::command::BindTexture{backend::Op::bind_texture, Access::index(slot), &view->native,
                                                      state->native});
        return;
    }
    record_in_pass(*this, "bind", [&](Recorder& list) -> Result<void> {
        CLIPWISE_CHECK(list.hold(view));
        CLIPWISE_CHECK(list.hold(state, "sampler"));
        return set_slot(list, slot, {}, view, state);
    });
}

void Pass::bind(Slot slot, const TextureView& view) {
    using namespace detail;
    record_in_pass(*this, "bind", [&](Recorder& list) -> Result<void> {
        CLIPWISE_CHECK(list.hold(Access::state(view)));
        return set_slot(list, slot, {}, Access::state(view), nullptr);
    });
}

void Pass::bind(Slot slot, const Sampler& sampler) {
    using namespace detail;
    record_in_pass(*this, "bind", [&](Recorder& list) -> Result<void> {
        CLIPWISE_CHECK(list.hold(state_of(sampler), "sampler"));
        return set_slot(list, slot, {}, nullptr, state_of(sampler));
    });
}

void Pass::bind_data(Slot slot, Bytes data) {
    using namespace detail;
    record_in_pass(*this, "bind_data", [&](Recorder& list) -> Result<void> {
        const Result<BufferRange> range =
            list.keep_data(data, std::max(list.core().facts.properties.binding_alignment, 16U));
        CLIPWISE_CHECK(range);
        return set_slot(list, slot, *range, nullptr, nullptr);
    });
}

} // namespace clipwise
