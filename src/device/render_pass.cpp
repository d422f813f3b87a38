// Begins and ends render passes, and sets where in their targets they draw.
#include "device/render_pass.hpp"

#include "device/regions.hpp"

#include <bit>
#include <cmath>
#include <new>

namespace clipwise {
namespace detail {
namespace {

bool is_unit(float value) {
    return value >= 0.0f && value <= 1.0f;
}

bool has_nan(Color color) {
    return std::isnan(color.r) || std::isnan(color.g) || std::isnan(color.b) || std::isnan(color.a);
}

// `distance` runs from 0 at the near plane to 1 at the far plane.
float stored_depth(Convention convention, float distance) {
    return convention.near_depth() - convention.toward_viewer_sign() * distance;
}

std::array<std::uint32_t, 4> clear_bits(const FormatInfo& format, Color color) {
    const auto convert = [&](float value) {
        if (format.scalar == ScalarType::floating) {
            return std::bit_cast<std::uint32_t>(value);
        }
        const double values = std::exp2(format.block_bytes * 8.0 / format.channels);
        const double lowest = format.scalar == ScalarType::signed_int ? -values / 2 : 0;
        const double whole = std::clamp(std::round(static_cast<double>(value)), lowest, lowest + values - 1);
        return static_cast<std::uint32_t>(static_cast<std::int64_t>(whole));
    };
    return {convert(color.r), convert(color.g), convert(color.b), convert(color.a)};
}

// Checks what every kind of attachment needs, and adds it to the pass.
Result<const ViewState*> attach(Recorder& list, const TextureView& given, bool depth, bool resolve) {
    ViewState* view = Access::state(given);
    CLIPWISE_CHECK(list.hold(view));
    TextureState& texture = *view->texture;
    if (!has(texture.info.usage, TextureUsage::target)) {
        return refuse(ErrorCode::wrong_usage, texture.label, " was created without TextureUsage::target");
    }
    if (format_info(texture.info.format).depth != depth) {
        return refuse(ErrorCode::target_mismatch, texture.label, " is ", texture.info.format, ", not a ",
                      depth ? "depth" : "colour", " format");
    }
    if (view->native.stencil || view->native.swizzled()) {
        return refuse(ErrorCode::invalid_argument, "the view of ", texture.label,
                      " has a swizzle or shows stencil, which is only for sampling");
    }
    const std::uint32_t layers = view->native.layer_count;
    if (view->native.level_count != 1 || (layers != 1 && texture.info.kind == TextureKind::volume)) {
        return refuse(ErrorCode::invalid_argument, "a target is one level, and one slice of a volume, but the view of ",
                      texture.label, " has ", view->native.level_count, " levels of ", layers,
                      " layers: use Texture::layer() or Texture::level()");
    }
    if (const std::uint32_t most = list.core().limits().max_target_layers; layers > most) {
        return refuse(ErrorCode::limit_exceeded, layers, " layers of ", texture.label, " is past max_target_layers, ",
                      most);
    }
    if (const TextureKind kind = layers == 1 ? TextureKind::image : TextureKind::array; view->native.kind != kind) {
        view = &texture.view({view->native.level, 1, view->native.layer, layers, kind, view->native.format});
    }
    PassState& pass = list.pass;
    const Size size = texture.info.size_at(view->native.level);
    if (pass.attachments.empty()) {
        pass.size = size;
        pass.targets.samples = texture.info.samples;
        pass.targets.layers = layers;
    }
    const std::uint32_t samples = resolve ? 1 : pass.targets.samples;
    if (size != pass.size || texture.info.samples != samples) {
        return refuse(ErrorCode::target_mismatch, texture.label, " is ", size, " with ", texture.info.samples,
                      " samples, but must be ", pass.size, " with ", samples, " to go with ",
                      pass.attachments[0]->texture->label);
    }
    if (layers != pass.targets.layers) {
        return refuse(ErrorCode::target_mismatch, "the view of ", texture.label, " has ", layers,
                      " layers, but must have ", pass.targets.layers, " to go with ",
                      pass.attachments[0]->texture->label);
    }
    for (const ViewState* const other : pass.attachments) {
        if (overlap(*other, *view)) {
            return refuse(ErrorCode::usage_conflict, texture.label, " is a target of this pass twice");
        }
    }
    pass.attachments.push_back(view);
    return view;
}

Result<backend::command::ColorTarget> attach_color(Recorder& list, const ColorAttachment& color) {
    const Result<const ViewState*> view = attach(list, color.target, false, false);
    CLIPWISE_CHECK(view);
    const TextureState& texture = *(*view)->texture;
    const FormatInfo& format = format_info(texture.info.format);
    if (!known(color.load, Load::discard) || !known(color.store, Store::discard) || has_nan(color.clear)) {
        return refuse(ErrorCode::invalid_argument, texture.label,
                      ": the clear colour has a NaN, or load or store is not in its enumeration");
    }
    backend::command::ColorTarget target{&(*view)->native, nullptr, clear_bits(format, color.clear), color.load,
                                         color.store};
    if (!Access::given(color.resolve)) {
        return target;
    }
    if (texture.info.samples == 1 || format.scalar != ScalarType::floating) {
        return refuse(ErrorCode::target_mismatch, texture.label,
                      " cannot be resolved: that needs several samples and a format that is not integer");
    }
    const Result<const ViewState*> resolve = attach(list, color.resolve, false, true);
    CLIPWISE_CHECK(resolve);
    if (color.resolve.format() != color.target.format()) {
        return refuse(ErrorCode::target_mismatch, texture.label, " is ", color.target.format(), ", but resolves into ",
                      (*resolve)->texture->label, ", which is ", color.resolve.format());
    }
    target.resolve = &(*resolve)->native;
    return target;
}

Result<void> attach_depth_resolve(Recorder& list, const DepthAttachment& depth, const ViewState& from) {
    const TextureState& texture = *from.texture;
    if (texture.info.samples == 1) {
        return refuse(ErrorCode::target_mismatch, texture.label, " cannot be resolved: that needs several samples");
    }
    if (!list.core().capabilities().multisampled_sampling) {
        return refuse(ErrorCode::unsupported, "resolving ", texture.label,
                      " needs the capability multisampled_sampling");
    }
    if (!texture.depth_resolver) {
        return refuse(ErrorCode::wrong_usage, texture.label,
                      " was created without TextureUsage::sampled, which a depth resolve needs");
    }
    if (!known(depth.resolve_mode, DepthResolve::farthest)) {
        return refuse(ErrorCode::invalid_argument, texture.label, ": resolve_mode is not in DepthResolve");
    }
    const Result<const ViewState*> to = attach(list, depth.resolve, true, true);
    CLIPWISE_CHECK(to);
    if (depth.resolve.format() != texture.info.format) {
        return refuse(ErrorCode::target_mismatch, texture.label, " is ", texture.info.format, ", but resolves into ",
                      (*to)->texture->label, ", which is ", depth.resolve.format());
    }
    list.pass.depth_resolve = {&from, *to, depth.resolve_mode};
    return list.hold(state_of(texture.depth_resolver), "pipeline");
}

Result<backend::command::DepthTarget> attach_depth(Recorder& list, const DepthAttachment& depth) {
    const Result<const ViewState*> view = attach(list, depth.target, true, false);
    CLIPWISE_CHECK(view);
    const Load load = depth.read_only ? Load::keep : depth.load;
    const Store store = depth.read_only ? Store::keep : depth.store;
    backend::command::DepthTarget target{.view = &(*view)->native,
                                         .clear = stored_depth(list.core().facts.convention, depth.clear),
                                         .clear_stencil = depth.clear_stencil,
                                         .load = load,
                                         .store = store,
                                         .stencil_load = depth.stencil_load.value_or(load),
                                         .stencil_store = depth.stencil_store.value_or(store),
                                         .read_only = depth.read_only};
    if (!known(load, Load::discard) || !known(store, Store::discard) || !known(target.stencil_load, Load::discard) ||
        !known(target.stencil_store, Store::discard) || !is_unit(depth.clear)) {
        return refuse(ErrorCode::invalid_argument, (*view)->texture->label, ": the clear value, ", depth.clear,
                      ", is not from 0 to 1, or a load or store is not in its enumeration");
    }
    list.pass.read_only_depth = depth.read_only ? *view : nullptr;
    if (Access::given(depth.resolve)) {
        CLIPWISE_CHECK(attach_depth_resolve(list, depth, **view));
        target.store = Store::keep; // For the pass that resolves it.
    }
    return target;
}

Result<void> record_viewport(Recorder& list, const Viewport& viewport) {
    if (viewport.width == 0 || viewport.height == 0) {
        return refuse(ErrorCode::invalid_argument, "the viewport has a size of zero");
    }
    if (!is_unit(viewport.depth_near) || !is_unit(viewport.depth_far)) {
        return refuse(ErrorCode::invalid_argument, "the viewport's depths, ", viewport.depth_near, " and ",
                      viewport.depth_far, ", must be from 0 to 1");
    }
    if (viewport.depth_near > viewport.depth_far && !list.core().capabilities().inverted_viewports) {
        return refuse(ErrorCode::unsupported, "a depth_near past depth_far needs the capability inverted_viewports");
    }
    const std::int64_t most = list.core().limits().max_texture_size;
    const auto fits = [&](std::int64_t first, std::int64_t length) {
        return length <= most && first >= -most && first + length < 2 * most;
    };
    if (!fits(viewport.x, viewport.width) || !fits(viewport.y, viewport.height)) {
        return refuse(ErrorCode::limit_exceeded, "the viewport of ", Size{viewport.width, viewport.height}, " at (",
                      viewport.x, ", ", viewport.y, ") is larger, or farther out, than max_texture_size, ", most);
    }
    const Convention convention = list.core().facts.convention;
    float lowest = stored_depth(convention, viewport.depth_near);
    float highest = stored_depth(convention, viewport.depth_far);
    if (convention.near_depth() > convention.far_depth()) {
        std::swap(lowest, highest);
    }
    list.commands.add(backend::command::SetViewport{
        backend::Op::set_viewport, {viewport.x, viewport.y, viewport.width, viewport.height}, lowest, highest});
    return {};
}

Result<void> begin_render_pass(Recorder& list, const RenderPassDesc& desc) {
    using backend::Op;
    namespace command = backend::command;
    CLIPWISE_CHECK(list.begin_pass(PassKind::render, desc.name));
    if (const std::uint32_t most = list.core().limits().max_color_targets;
        desc.color.overflowed() || desc.color.size() > most) {
        return refuse(ErrorCode::limit_exceeded, "it has more colour targets than max_color_targets, ", most);
    }
    PassState& pass = list.pass;
    command::BeginRenderPass begin{.op = Op::begin_render_pass};
    for (const ColorAttachment& color : desc.color) {
        const Result<command::ColorTarget> target = attach_color(list, color);
        if (!target) {
            return about(joined("colour target ", begin.color_count), target.error());
        }
        pass.targets.color[begin.color_count] = color.target.format();
        begin.color[begin.color_count++] = *target;
    }
    if (Access::given(desc.depth.target)) {
        const Result<command::DepthTarget> target = attach_depth(list, desc.depth);
        if (!target) {
            return about("depth target", target.error());
        }
        pass.targets.depth = desc.depth.target.format();
        begin.depth = *target;
    } else if (Access::given(desc.depth.resolve)) {
        return refuse(ErrorCode::invalid_argument, "it resolves depth, but has no depth target");
    }
    if (pass.attachments.empty()) {
        return refuse(ErrorCode::invalid_argument, "it has no target");
    }
    begin.size = pass.size;
    begin.samples = pass.targets.samples;
    begin.layers = pass.targets.layers;
    // Until a pipeline says otherwise.
    begin.views = list.core().capabilities().native_layer ? 1 : begin.layers;
    pass.scissor = {0, 0, pass.size.width, pass.size.height};
    list.commands.add(begin);
    list.commands.add(command::SetScissor{Op::set_scissor, pass.scissor});
    list.commands.add(command::SetStencilReference{Op::set_stencil_reference, 0});
    list.commands.add(command::SetBlendConstant{Op::set_blend_constant, {0, 0, 0, 0}});
    return record_viewport(list, {.width = pass.size.width, .height = pass.size.height});
}

Rect clip_to(Size size, Rect rect) {
    const auto clamp = [](std::int64_t edge, std::int64_t end) { return std::clamp<std::int64_t>(edge, 0, end); };
    const std::int64_t left = clamp(rect.x, size.width);
    const std::int64_t top = clamp(rect.y, size.height);
    return {static_cast<std::int32_t>(left), static_cast<std::int32_t>(top),
            static_cast<std::uint32_t>(clamp(std::int64_t{rect.x} + rect.width, size.width) - left),
            static_cast<std::uint32_t>(clamp(std::int64_t{rect.y} + rect.height, size.height) - top)};
}

std::string targets_text(const TargetLayout& targets) {
    std::string colors;
    for (const Format format : targets.color) {
        colors += format != Format::none ? joined(colors.empty() ? "" : ", ", format) : "";
    }
    return joined("colour {", colors, "}, depth ", targets.depth, " and ", targets.samples, " samples",
                  targets.layers != 1 ? joined(" in ", targets.layers, " layers") : "");
}

backend::command::BeginRenderPass& first_command(Recorder& list) {
    return *std::launder(
        reinterpret_cast<backend::command::BeginRenderPass*>(list.commands.data() + list.pass.begin_command));
}

} // namespace

Result<void> match_targets(Recorder& list, const PipelineState& pipeline) {
    const PassState& pass = list.pass;
    if (pipeline.targets != pass.targets) {
        return refuse(ErrorCode::target_mismatch, pipeline.label, " is for ", targets_text(pipeline.targets),
                      ", but the pass has ", targets_text(pass.targets));
    }
    if (pass.read_only_depth != nullptr && pipeline.writes_depth) {
        return refuse(ErrorCode::target_mismatch, pipeline.label, " writes depth, but ",
                      pass.read_only_depth->texture->label, " is read_only in this pass: set depth.write = false");
    }
    if (pass.targets.layers == 1) {
        return {};
    }
    if (pass.pipeline != nullptr && pass.pipeline->chooses_layer != pipeline.chooses_layer) {
        return refuse(ErrorCode::target_mismatch, "only one of ", pass.pipeline->label, " and ", pipeline.label,
                      " writes gl_Layer, but a pass draws either by gl_Layer or by multiview");
    }
    first_command(list).views = pipeline.views;
    return {};
}

Result<void> check_not_drawn_to(const Recorder& list, const ViewState& view, bool storage) {
    const TextureState& texture = *view.texture;
    if (view.native.attached) {
        if (view.native.stencil) {
            return refuse(
                ErrorCode::usage_conflict, texture.label,
                " is the depth target of this pass, which may write its stencil, so its shaders cannot sample that");
        }
        if (texture.info.samples > 1 && !list.core().capabilities().multisampled_read_only_depth) {
            return refuse(ErrorCode::unsupported, "sampling ", texture.label,
                          " while it is a target needs the capability multisampled_read_only_depth: resolve it first");
        }
        return {};
    }
    for (const ViewState* const attachment : list.pass.attachments) {
        if (overlap(*attachment, view)) {
            const bool could = format_info(texture.info.format).depth && !view.native.stencil &&
                               attachment != list.pass.depth_resolve.to;
            return refuse(ErrorCode::usage_conflict, texture.label, " is a target of this pass, so its shaders cannot ",
                          storage ? "load or store it" : "sample it", could ? " unless it is read_only" : "");
        }
    }
    return {};
}

Result<void> end_render_pass(Recorder& list) {
    const Result<backend::UseRange> uses = list.close_uses();
    CLIPWISE_CHECK(uses);
    const std::uint32_t first_query = list.queries.end_pass(list, first_command(list).views);
    first_command(list).uses = *uses;
    first_command(list).first_query = first_query;
    list.commands.add(backend::command::Bare{backend::Op::end_render_pass});
    const DepthResolveStep& resolve = list.pass.depth_resolve;
    return resolve.from != nullptr ? record_depth_resolve(list, resolve) : Result<void>{};
}

} // namespace detail

RenderPass CommandList::render_pass(const RenderPassDesc& desc) {
    return {recorder_, detail::record_in_list(recorder_, "render_pass", [&](detail::Recorder& list) {
                return detail::begin_render_pass(list, desc);
            })};
}

void RenderPass::set_viewport(const Viewport& viewport) {
    detail::record_in_pass(*this, "set_viewport",
                           [&](detail::Recorder& list) { return detail::record_viewport(list, viewport); });
}

void RenderPass::set_scissor(Rect scissor) {
    detail::record_in_pass(*this, "set_scissor", [&](detail::Recorder& list) {
        const Rect inside = detail::clip_to(list.pass.size, scissor);
        if (inside != std::exchange(list.pass.scissor, inside)) {
            list.commands.add(backend::command::SetScissor{backend::Op::set_scissor, inside});
        }
        return Result<void>{};
    });
}

void RenderPass::set_stencil_reference(std::uint8_t reference) {
    detail::record_in_pass(*this, "set_stencil_reference", [&](detail::Recorder& list) {
        list.commands.add(backend::command::SetStencilReference{backend::Op::set_stencil_reference, reference});
        return Result<void>{};
    });
}

void RenderPass::set_blend_constant(Color color) {
    detail::record_in_pass(*this, "set_blend_constant", [&](detail::Recorder& list) -> Result<void> {
        if (detail::has_nan(color)) {
            return fail(ErrorCode::invalid_argument, "the colour has a NaN");
        }
        list.commands.add(backend::command::SetBlendConstant{backend::Op::set_blend_constant, color});
        return {};
    });
}

} // namespace clipwise
