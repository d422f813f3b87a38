// Binds resources to slots, and checks them against the shaders that use them.
#include "device/bindings.hpp"

#include "device/regions.hpp"
#include "device/render_pass.hpp"
#include "device/table.hpp"

namespace clipwise {
namespace detail {
namespace {

using shader::Binding;

std::string slot_name(std::uint32_t slot) {
    return slot < max_bindings ? joined("binding ", slot)
                               : joined("set ", slot / max_bindings, ", binding ", slot % max_bindings);
}

// Everything that the checks of a texture or sampler depend on, in 8 bits.
std::uint64_t texture_way(const Binding& binding) {
    return static_cast<unsigned>(binding.texture_kind) << 4U | static_cast<unsigned>(binding.scalar) << 2U |
           (binding.one_row ? 1U << 7U : 0U) | (binding.multisampled ? 2U : 0U) | (binding.comparison ? 1U : 0U);
}

Result<void> resolve_buffer(Recorder& list, const Binding& binding) {
    const BufferRange& range = list.pass.slots[binding.slot].range;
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
    return {};
}

Result<void> check_view_type(const Binding& binding, const ViewState& view) {
    const TextureState& texture = *view.texture;
    const FormatInfo& format = format_info(view.native.format);
    if (view.native.kind != binding.texture_kind) {
        return refuse(ErrorCode::shader_mismatch, "it takes ", binding.texture_kind, ", but the view of ",
                      texture.label, " is ", view.native.kind);
    }
    if (format.scalar != binding.scalar) {
        return refuse(ErrorCode::shader_mismatch, "it reads ", binding.scalar, ", but the view of ", texture.label,
                      " is ", view.native.format);
    }
    if (const Size size = texture.info.size_at(view.native.level); binding.one_row && size.height != 1) {
        return refuse(ErrorCode::shader_mismatch, "it is 1D, which takes a height of 1, but ", texture.label, " is ",
                      size);
    }
    if (view.native.swizzled() && (binding.comparison || binding.kind == shader::BindingKind::storage_texture)) {
        return refuse(ErrorCode::invalid_argument, "it compares or is storage, so the view of ", texture.label,
                      " cannot have a swizzle");
    }
    if (binding.multisampled != (texture.info.samples > 1)) {
        return refuse(ErrorCode::shader_mismatch, "it takes a ", binding.multisampled ? "multi" : "single-",
                      "sampled texture, but ", texture.label, " has ", texture.info.samples, " samples");
    }
    if (binding.comparison && !format.depth) {
        return refuse(ErrorCode::shader_mismatch, "it compares depths, but ", texture.label, " is ",
                      view.native.format);
    }
    const Format stored = binding.any_format ? view.native.format : binding.storage_format;
    if (binding.kind == shader::BindingKind::storage_texture &&
        (view.native.format != stored || view.native.level_count != 1)) {
        return refuse(ErrorCode::shader_mismatch, "it takes one level of ", stored, ", but the view of ", texture.label,
                      " has ", view.native.level_count, " of ", view.native.format);
    }
    return {};
}

// A render pass checks and lists a view once for each way of sampling it.
Result<void> use_view(Recorder& list, const Binding& binding, ViewState& view) {
    const bool once = list.pass.kind == PassKind::render && binding.kind != shader::BindingKind::storage_texture;
    const std::uint64_t stamp = list.pass.use_stamp(texture_way(binding));
    if (once && view.used_as.is(stamp)) {
        return {};
    }
    CLIPWISE_CHECK(check_view(list, binding, view));
    list.use(view, access_of(binding));
    view.used_as.set(once ? stamp : 0);
    return {};
}

Result<void> check_filter(const ViewState& view, const SamplerState& sampler) {
    const TextureState& texture = *view.texture;
    if (sampler.filters && !sampler.compares && !texture.support.filtered && texture.info.samples == 1) {
        return refuse(ErrorCode::unsupported, "this device cannot filter ", texture.label, ", which is ",
                      texture.info.format, ", but ", sampler.label, " has a linear filter: use Filter::nearest");
    }
    // Vulkan leaves the colour undefined.
    if (sampler.black_border && view.native.swizzled()) {
        return refuse(ErrorCode::invalid_argument, "a swizzled view of ", texture.label, " cannot be read with ",
                      sampler.label, ", whose border is black or far_depth");
    }
    return {};
}

Result<void> resolve_lone_texture(Recorder& list, const Binding& binding) {
    const SlotState& slot = list.pass.slots[binding.slot];
    const bool needs_view = binding.kind != shader::BindingKind::sampler;
    if ((needs_view && slot.view == nullptr) || (takes_sampler(binding) && slot.sampler == nullptr)) {
        return refuse(ErrorCode::shader_mismatch, "it takes ",
                      !needs_view              ? "a sampler"
                      : takes_sampler(binding) ? "a texture with a sampler"
                                               : "a texture",
                      ", but ",
                      slot.range.size != 0   ? "a buffer"
                      : slot.view != nullptr ? "only a texture"
                                             : "only a sampler",
                      " is bound");
    }
    return resolve_texture(list, binding, slot.view, slot.sampler);
}

// Both slots have been recorded.
Result<void> check_pair(const PassState& pass, shader::SamplerPair pair) {
    const SlotState& texture = pass.slots[pair.texture_slot];
    const SlotState& sampler = pass.slots[pair.sampler_slot];
    if (!texture.recorded_for->element && !sampler.recorded_for->element) {
        return check_filter(*texture.view, *sampler.sampler);
    }
    for (const auto entry : {&TableState::for_filters, &TableState::for_borders}) {
        CLIPWISE_CHECK(check_filter(*bound_for(pass, *texture.recorded_for, entry).view,
                                    *bound_for(pass, *sampler.recorded_for, entry).sampler));
    }
    return {};
}

Result<void> resolve_slot(Recorder& list, const Binding& binding) {
    if (binding.element) {
        return resolve_element(list, binding);
    }
    const SlotState& slot = list.pass.slots[binding.slot];
    if (is_empty(slot)) {
        return refuse(ErrorCode::missing_binding, "nothing is bound there");
    }
    if (slot.table != nullptr) {
        return refuse(ErrorCode::shader_mismatch, "it is not an array at one binding, but a table is bound");
    }
    switch (binding.kind) {
    case shader::BindingKind::uniform_buffer:
    case shader::BindingKind::storage_buffer: return resolve_buffer(list, binding);
    case shader::BindingKind::texel_buffer:
    case shader::BindingKind::storage_texel_buffer: return resolve_texels(list, binding);
    default: return resolve_lone_texture(list, binding);
    }
}

Result<void> check_constants(const PassState& pass, const Resource& pipeline, std::uint32_t block_size) {
    if (block_size == 0 || pass.constants_size == block_size ||
        pass.constants_size == backend::round_up(block_size, 16U)) {
        return {};
    }
    if (pass.constants_size == 0) {
        return refuse(ErrorCode::missing_binding, pipeline.label, " takes ", block_size,
                      " bytes of constants, and none are set");
    }
    return refuse(ErrorCode::shader_mismatch, pipeline.label, " takes ", block_size, " bytes of constants, but ",
                  pass.constants_size, " are set");
}

Result<void> set_slot(Recorder& list, Slot slot, const BufferRange& range, ViewState* view, SamplerState* sampler) {
    CLIPWISE_CHECK(check_slot(slot));
    const SlotState& state = list.pass.slots[Access::index(slot)];
    // Binding the same thing again must not break a run of draws that could be merged.
    if (state.view != view || state.sampler != sampler || state.range != range || state.texels != Format::none) {
        replace_slot(list.pass, Access::index(slot), {.range = range, .view = view, .sampler = sampler});
    }
    return {};
}

void bind_texture(Pass& pass, Slot slot, ViewState* view, SamplerState* sampler) {
    record_in_pass(pass, "bind", [&](Recorder& list) -> Result<void> {
        CLIPWISE_CHECK(list.hold(view));
        CLIPWISE_CHECK(list.hold(sampler, "sampler"));
        return set_slot(list, slot, {}, view, sampler);
    });
}

bool is_recorded(const SlotState& slot, const Binding& binding) {
    return slot.recorded_for == &binding ||
           (slot.recorded_for != nullptr && demands_of(*slot.recorded_for) == demands_of(binding));
}

} // namespace

Result<void> check_slot(Slot slot) {
    if (Access::index(slot) >= backend::slot_count) {
        return refuse(ErrorCode::limit_exceeded, "the slot is past the limit of ", max_sets, " sets of ", max_bindings,
                      " bindings");
    }
    return {};
}

void replace_slot(PassState& pass, std::uint32_t slot, const SlotState& state) {
    if (pass.slots[slot].table != nullptr) {
        forget_elements(pass, slot);
    }
    pass.slots[slot] = state;
    pass.bindings_checked = false;
}

bool is_empty(const SlotState& slot) {
    return slot.range.size == 0 && slot.view == nullptr && slot.sampler == nullptr && slot.table == nullptr;
}

std::uint64_t demands_of(const Binding& binding) {
    // An element has no size, and is told from any other by its place.
    const std::optional<shader::Element>& element = binding.element;
    const std::uint64_t extent =
        element ? element->index << 8U | element->slot << 2U | (element->whole ? 2U : 1U) : binding.min_size;
    return extent << 32U | static_cast<std::uint64_t>(binding.storage_format) << 16U |
           (binding.sampled ? 1U << 13U : 0U) | (binding.any_format ? 1U << 31U : 0U) |
           (binding.mixed ? 1U << 30U : 0U) | (binding.sampler_compares ? 1U << 29U : 0U) |
           (binding.written ? 1U << 12U : 0U) | static_cast<unsigned>(binding.kind) << 8U | texture_way(binding);
}

backend::Access access_of(const Binding& binding) {
    switch (binding.kind) {
    case shader::BindingKind::uniform_buffer: return backend::Access::uniform;
    case shader::BindingKind::storage_buffer:
    case shader::BindingKind::storage_texel_buffer:
    case shader::BindingKind::storage_texture:
        return binding.written ? backend::Access::storage_write : backend::Access::storage_read;
    default: return backend::Access::sampled;
    }
}

Result<void> check_view(const Recorder& list, const Binding& binding, const ViewState& view) {
    const TextureState& texture = *view.texture;
    const bool storage = binding.kind == shader::BindingKind::storage_texture;
    CLIPWISE_CHECK(check_not_drawn_to(list, view, storage));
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

Result<void> check_sampler(const Binding& binding, const ViewState* view, const SamplerState& sampler) {
    if (sampler.compares != binding.sampler_compares) {
        return refuse(ErrorCode::shader_mismatch, "it takes a sampler ", binding.sampler_compares ? "with" : "without",
                      " a comparison, which ", sampler.label, " is not");
    }
    // A mixed slot is checked with the pairs that it is part of, at each change.
    const bool filters = binding.kind == shader::BindingKind::sampled_texture && !binding.mixed && binding.sampled;
    return filters ? check_filter(*view, sampler) : Result<void>{};
}

Result<void> resolve_texture(Recorder& list, const Binding& binding, ViewState* view, SamplerState* sampler) {
    const bool needs_view = binding.kind != shader::BindingKind::sampler;
    if (needs_view) {
        view = &view_to_bind(list.pass, *view);
        CLIPWISE_CHECK(use_view(list, binding, *view));
    }
    if (takes_sampler(binding)) {
        CLIPWISE_CHECK(check_sampler(binding, view, *sampler));
    }
    list.commands.add(backend::command::BindTexture{backend::Op::bind_texture, binding.slot,
                                                    needs_view ? &view->native : nullptr,
                                                    takes_sampler(binding) ? sampler->native : nullptr});
    return {};
}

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
        if (is_recorded(slot, binding) && list.pass.kind == PassKind::render) {
            continue;
        }
        if (const Result<void> resolved = resolve_slot(list, binding); !resolved) {
            return about(joined(pipeline.label, " uses \"", binding.name, "\" at ", slot_name(own_slot(binding))),
                         resolved.error());
        }
        slot.recorded_for = &binding;
        slot.uniforms = 0;
    }
    for (const shader::SamplerPair& pair : program.sampler_pairs) {
        CLIPWISE_CHECK(check_pair(list.pass, pair));
    }
    return check_constants(list.pass, pipeline, program.constants_size);
}

} // namespace detail

void Pass::bind(Slot slot, const Buffer& buffer, std::uint64_t offset, std::uint64_t size) {
    using namespace detail;
    record_in_pass(*this, "bind", [&](Recorder& list) -> Result<void> {
        const Result<BufferRange> range = list.hold_range(buffer, BufferUsage::none, offset, size, binding_alignment);
        CLIPWISE_CHECK(range);
        return set_slot(list, slot, *range, nullptr, nullptr);
    });
}

void Pass::bind(Slot slot, const Texture& texture, const Sampler& sampler) {
    using namespace detail;
    bind_texture(*this, slot, texture ? &state_of(texture)->whole : nullptr, state_of(sampler));
}

void Pass::bind(Slot slot, const TextureView& view, const Sampler& sampler) {
    using namespace detail;
    bind_texture(*this, slot, Access::state(view), state_of(sampler));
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
