#include "device/depth_resolve.hpp"

#include "device/pipeline.hpp"
#include "device/recorder.hpp"
#include "shader/own_shaders.hpp"

namespace clipwise::detail {

Result<void> prepare_depth_resolve(DeviceCore& core, TextureState& texture) {
    const backend::TextureInfo& info = texture.info;
    if (info.samples == 1 || !format_info(info.format).depth || !has(info.usage, TextureUsage::sampled) ||
        !core.capabilities().multisampled_sampling) {
        return {};
    }
    const std::vector<std::uint32_t> vertex = shader::covering_vertex_shader();
    const std::vector<std::uint32_t> fragment = shader::depth_resolve_shader();
    Result<Pipeline> pipeline =
        make_pipeline(core, PipelineDesc{.vertex_shader = vertex,
                                         .fragment_shader = fragment,
                                         .color = {},
                                         .depth = {.format = info.format, .test = DepthTest::always},
                                         .name = "depth resolve"});
    if (!pipeline) {
        return about(texture.label, pipeline.error());
    }
    texture.depth_resolver = std::move(*pipeline);
    return {};
}

Result<void> record_depth_resolve(Recorder& list, const DepthResolveStep& step) {
    using backend::Op;
    namespace command = backend::command;
    const TextureState& source = *step.from->texture;
    const Rect whole{0, 0, source.info.size.width, source.info.size.height};
    const float toward = list.core().facts.convention.toward_viewer_sign();
    const shader::DepthResolveConstants constants{step.mode == DepthResolve::first_sample ? 1 : source.info.samples,
                                                  step.mode == DepthResolve::farthest ? -toward : toward};
    list.use(*step.from, backend::Access::sampled);
    const Result<backend::UseRange> uses = list.close_uses();
    CLIPWISE_CHECK(uses);
    ByteStream& out = list.commands;
    out.add(command::BeginRenderPass{.op = Op::begin_render_pass,
                                     .depth = {.view = &step.to->native,
                                               .load = Load::discard,
                                               .store = Store::keep,
                                               .stencil_load = Load::keep,
                                               .stencil_store = Store::keep},
                                     .size = source.info.size,
                                     .samples = 1,
                                     .uses = *uses});
    out.add(command::SetViewport{Op::set_viewport, whole, 0.0f, 1.0f});
    out.add(command::SetScissor{Op::set_scissor, whole});
    out.add(command::SetStencilReference{Op::set_stencil_reference, 0});
    out.add(command::SetBlendConstant{Op::set_blend_constant, {}});
    out.add(command::SetPipeline{Op::set_pipeline, state_of(source.depth_resolver)->native});
    out.add(command::BindTexture{Op::bind_texture, 0, &step.from->native, nullptr});
    out.add(command::SetConstants{Op::set_constants, sizeof(constants)});
    out.add(constants);
    out.add(command::Draw{Op::draw, 3, 0, 0});
    out.add(command::Bare{Op::end_render_pass});
    return {};
}

} // namespace clipwise::detail
