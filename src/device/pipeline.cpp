#include "device/pipeline.hpp"

#include "backends/merged_forms.hpp"
#include "cache/remember.hpp"
#include "device/access.hpp"
#include "device/format_variants.hpp"
#include "device/pipeline_limits.hpp"
#include "device/reflection.hpp"
#include "device/texture.hpp"
#include "device/vertex_layout.hpp"

#include <algorithm>
#include <cmath>

namespace clipwise {
namespace detail {
namespace {

bool known_equation(BlendEquation equation) {
    return known(equation.source, BlendFactor::one_minus_second_source_alpha) &&
           known(equation.destination, BlendFactor::one_minus_second_source_alpha) &&
           known(equation.op, BlendOp::maximum);
}

bool known_face(StencilFace face) {
    return known(face.test, Compare::always) && known(face.pass, StencilOp::decrement_wrap) &&
           known(face.fail, StencilOp::decrement_wrap) && known(face.depth_fail, StencilOp::decrement_wrap);
}

bool known_enumerators(const PipelineDesc& desc) {
    const auto known_color = [](const ColorState& color) {
        return known_equation(color.blend.color) && known_equation(color.blend.alpha) &&
               has(Channels::all, color.write);
    };
    return known(desc.topology, Topology::points) && known(desc.cull, Cull::front) &&
           known(desc.front_face, Winding::clockwise) && known(desc.depth.test, DepthTest::always) &&
           known(desc.depth.bias.direction, BiasDirection::away_from_viewer) && known_face(desc.stencil.front) &&
           known_face(desc.stencil.back.value_or(StencilFace{})) && std::ranges::all_of(desc.color, known_color);
}

bool reads_source_alpha(BlendEquation equation) {
    const auto reads = [](BlendFactor factor) {
        return factor == BlendFactor::source_alpha || factor == BlendFactor::one_minus_source_alpha ||
               factor == BlendFactor::source_alpha_saturated;
    };
    return reads(equation.source) || reads(equation.destination);
}

Result<void> check_color_target(const DeviceCore& core, const ColorState& color, std::uint32_t samples) {
    const FormatInfo& format = format_info(color.format);
    if (format.block_bytes == 0 || format.depth) {
        return refuse(ErrorCode::invalid_argument, color.format, " is not a colour format");
    }
    CLIPWISE_CHECK(check_target_format(core, color.format, samples));
    if (color.blend != Blend{} && !core.support(color.format).blended) {
        return refuse(ErrorCode::unsupported, "this device cannot blend into ", color.format);
    }
    if (color.blend.color.destination == BlendFactor::source_alpha_saturated ||
        color.blend.alpha.destination == BlendFactor::source_alpha_saturated) {
        return refuse(ErrorCode::invalid_argument, "source_alpha_saturated is a factor for the source only");
    }
    return {};
}

Result<void> check_color_output(const shader::Location& output, const PipelineDesc& desc) {
    if (output.location >= desc.color.size()) {
        return refuse(ErrorCode::shader_mismatch, "the pipeline has only ", desc.color.size(), " colour targets");
    }
    const ColorState& color = desc.color[output.location];
    const FormatInfo& format = format_info(color.format);
    if (format.scalar != output.scalar) {
        return refuse(ErrorCode::shader_mismatch, "it is ", output.scalar, ", but ", color.format, " takes ",
                      format.scalar);
    }
    const std::uint32_t stored = static_cast<std::uint32_t>(color.write) & ((1U << format.channels) - 1);
    const bool needs_alpha = reads_source_alpha(color.blend.color) || (desc.alpha_to_coverage && output.location == 0);
    if ((stored >> output.components) != 0 || (needs_alpha && output.components < 4)) {
        return refuse(ErrorCode::shader_mismatch, "it has ", output.components, " components, too few for ",
                      needs_alpha ? "the use of its alpha" : joined("the channels written to ", color.format));
    }
    return {};
}

bool has_second_source(const PipelineDesc& desc) {
    return std::ranges::any_of(desc.color, backend::reads_second_source, &ColorState::blend);
}

bool draws_triangles(const PipelineDesc& desc) {
    return desc.topology == Topology::triangles || desc.topology == Topology::triangle_strip;
}

Result<void> check_fixed_features(const Capabilities& can, const PipelineDesc& desc) {
    if (desc.wireframe && draws_triangles(desc) && !can.wireframe) {
        return refuse(ErrorCode::unsupported, "drawing triangles as lines needs the capability wireframe");
    }
    if (has_second_source(desc) && desc.color.size() != 1) {
        return refuse(ErrorCode::invalid_argument, "it blends with a second source, which allows one colour target, ",
                      "but it has ", desc.color.size());
    }
    if (has_second_source(desc) && !can.dual_source_blend) {
        return refuse(ErrorCode::unsupported, "blending with a second source needs the capability dual_source_blend");
    }
    return {};
}

Result<void> describe_color(const DeviceCore& core, const PipelineDesc& desc, backend::PipelineInfo& info) {
    if (desc.color.size() > std::min(core.limits().max_color_targets, max_color_targets)) {
        return refuse(ErrorCode::limit_exceeded, desc.color.size(), " colour targets is past max_color_targets, ",
                      core.limits().max_color_targets);
    }
    if (desc.fragment_shader.spirv.empty() && !desc.color.empty()) {
        return refuse(ErrorCode::invalid_argument,
                      "it has a colour target but no fragment shader; for depth only, set .color = {}");
    }
    for (const ColorState& color : desc.color) {
        if (const Result<void> checked = check_color_target(core, color, desc.samples); !checked) {
            return about(joined("colour target ", info.color.size()), checked.error());
        }
        // What a shader leaves unwritten is undefined, so it must not reach the target.
        info.color.push_back({color.format, color.blend, Channels::none});
    }
    for (const shader::Location& output : info.program.color_outputs) {
        if (const Result<void> checked = check_color_output(output, desc); !checked) {
            return about(joined("the fragment shader's output \"", output.name, "\" at location ", output.location),
                         checked.error());
        }
        info.color[output.location].write = desc.color[output.location].write;
    }
    const auto differs = [&](const ColorState& color) {
        return color.blend != info.color[0].blend || color.write != info.color[0].write;
    };
    if (std::ranges::any_of(info.color, differs) && !core.capabilities().independent_blend) {
        return refuse(ErrorCode::unsupported,
                      "colour targets that differ in blending or channels need the capability independent_blend");
    }
    const bool writes_first = std::ranges::count(info.program.color_outputs, 0U, &shader::Location::location) != 0;
    if (desc.alpha_to_coverage &&
        (desc.samples == 1 || !writes_first || format_info(desc.color[0].format).scalar != ScalarType::floating)) {
        return refuse(ErrorCode::invalid_argument, "alpha_to_coverage needs several samples and a float output 0");
    }
    return {};
}

Result<void> describe_depth(const DeviceCore& core, const PipelineDesc& desc, backend::PipelineInfo& info) {
    const DepthState& depth = desc.depth;
    const DepthBias& bias = depth.bias;
    if (depth.clamp && !core.capabilities().depth_clamp) {
        return refuse(ErrorCode::unsupported, "depth.clamp needs the capability depth_clamp");
    }
    if (!(bias.constant >= 0 && bias.slope >= 0) || std::isinf(bias.constant) || std::isinf(bias.slope)) {
        return refuse(ErrorCode::invalid_argument, "the depth bias (constant ", bias.constant, ", slope ", bias.slope,
                      ") must be finite and not negative: its direction gives the sign");
    }
    info.depth_clamp = depth.clamp;
    info.stencil_front = desc.stencil.front;
    info.stencil_back = desc.stencil.back.value_or(desc.stencil.front);
    info.stencil_test = info.stencil_front != StencilFace{} || info.stencil_back != StencilFace{};
    info.stencil_read_mask = desc.stencil.read_mask;
    info.stencil_write_mask = desc.stencil.write_mask;
    if (info.stencil_test && !format_info(depth.format).stencil) {
        return refuse(ErrorCode::invalid_argument, "it has a stencil test, but its depth format, ", depth.format,
                      ", has no stencil");
    }
    if (depth.format == Format::none) {
        return desc.color.empty() ? refuse(ErrorCode::invalid_argument, "it has no colour target and no depth format")
                                  : Result<void>{};
    }
    if (!format_info(depth.format).depth) {
        return refuse(ErrorCode::invalid_argument, depth.format, " is not a depth format");
    }
    CLIPWISE_CHECK(check_target_format(core, depth.format, desc.samples));
    const Convention convention = core.facts.convention;
    info.depth_format = depth.format;
    info.depth_compare = convention.depth_compare(depth.test);
    info.depth_write = depth.write;
    if (draws_triangles(desc)) {
        const float toward = convention.toward_viewer_sign();
        const float sign = bias.direction == BiasDirection::toward_viewer ? toward : -toward;
        info.bias_constant = sign * bias.constant;
        info.bias_slope = sign * bias.slope;
    }
    return {};
}

Result<void> check_layers(const Limits& limits, std::uint32_t layers, const shader::Program& program) {
    if (layers == 0) {
        return refuse(ErrorCode::invalid_argument, "it has no layers");
    }
    if (const std::uint32_t most = program.chooses_layer ? limits.max_target_layers : limits.max_views; layers > most) {
        return refuse(ErrorCode::limit_exceeded, layers, " layers is past ",
                      program.chooses_layer ? "max_target_layers, " : "max_views, ", most);
    }
    return {};
}

Result<shader::Program> link_program(const DeviceCore& core, std::span<const shader::StageSource> sources,
                                     shader::LinkOptions options, ProgramState& state) {
    if (sources[0].shader.spirv.empty()) {
        return refuse(ErrorCode::invalid_shader, "it has no ",
                      sources[0].stage == ShaderStage::vertex ? "vertex" : "compute", " shader");
    }
    options.large_tables = core.capabilities().large_tables;
    Result<shader::Program> program = cache::remember(core.facts.disk.get(), "link", shader::link, sources, options);
    CLIPWISE_CHECK(program);
    CLIPWISE_CHECK(check_program(core, *program));
    describe_program(*program, state);
    state.program.open_formats = std::ranges::any_of(program->bindings, &shader::Binding::any_format);
    return program;
}

Result<backend::PipelineInfo> describe_pipeline(const DeviceCore& core, const PipelineDesc& desc,
                                                PipelineState& state) {
    if (!known_enumerators(desc)) {
        return refuse(ErrorCode::invalid_argument, "a field of its description is not in its enumeration");
    }
    CLIPWISE_CHECK(check_fixed_features(core.capabilities(), desc));
    const std::array<shader::StageSource, 2> sources{
        {{ShaderStage::vertex, desc.vertex_shader}, {ShaderStage::fragment, desc.fragment_shader}}};
    Result<shader::Program> program = link_program(
        core, std::span(sources).first(desc.fragment_shader.spirv.empty() ? 1 : 2),
        {core.facts.convention, desc.specialization, desc.topology == Topology::points, desc.samples == 1,
         core.facts.properties.readable_bases, desc.layers, core.capabilities().native_layer, has_second_source(desc)},
        state);
    CLIPWISE_CHECK(program);
    backend::PipelineInfo info{.program = std::move(*program),
                               .topology = desc.topology,
                               .cull = desc.cull,
                               .wireframe = desc.wireframe && draws_triangles(desc),
                               .front_face = desc.front_face,
                               .samples = desc.samples,
                               .alpha_to_coverage = desc.alpha_to_coverage,
                               .name = std::string(debug_name(desc.name))};
    Result<std::vector<StreamLayout>> streams = lay_out_vertices(desc.streams, core.limits(), info);
    CLIPWISE_CHECK(streams);
    CLIPWISE_CHECK(describe_color(core, desc, info));
    CLIPWISE_CHECK(describe_depth(core, desc, info));
    CLIPWISE_CHECK(check_layers(core.limits(), desc.layers, info.program));
    if (core.facts.merge_draws) {
        info.merge = backend::plan_merging(info, core.limits());
    }

    state.zero_bases = info.program.zero_bases;
    state.reads_draw_index = info.program.reads_draw_index;
    state.streams = std::move(*streams);
    state.targets = {.depth = info.depth_format, .samples = info.samples, .layers = desc.layers};
    state.views = info.program.views;
    state.chooses_layer = info.program.chooses_layer;
    state.writes_depth = info.depth_write;
    std::ranges::transform(info.color, state.targets.color.begin(), &ColorState::format);
    return info;
}

} // namespace

Result<Pipeline> make_pipeline(DeviceCore& core, const PipelineDesc& desc) {
    const auto build = [&](PipelineState& state, std::uint64_t) -> Result<std::unique_ptr<backend::Pipeline>> {
        Result<backend::PipelineInfo> info = describe_pipeline(core, desc, state);
        CLIPWISE_CHECK(info);
        return make_pipeline(core, std::move(*info));
    };
    return make_resource<PipelineState>(core, "pipeline", desc.name, build).map(Access::own<Pipeline>);
}

} // namespace detail

Result<Pipeline> Device::create_pipeline(const PipelineDesc& desc) {
    return detail::on_any_thread(core_, "Device::create_pipeline",
                                 [&](detail::DeviceCore& core) { return detail::make_pipeline(core, desc); });
}

Result<ComputePipeline> Device::create_compute_pipeline(const ComputePipelineDesc& desc) {
    using namespace detail;
    return on_any_thread(core_, "Device::create_compute_pipeline", [&](DeviceCore& core) {
        const auto build = [&](ComputePipelineState& state,
                               std::uint64_t) -> Result<std::unique_ptr<backend::ComputePipeline>> {
            if (!core.capabilities().compute) {
                return refuse(ErrorCode::unsupported, "it needs the capability compute");
            }
            const shader::StageSource source{ShaderStage::compute, desc.shader};
            auto program = link_program(core, {&source, 1}, {core.facts.convention, desc.specialization}, state);
            CLIPWISE_CHECK(program);
            return make_pipeline(core,
                                 backend::ComputePipelineInfo{std::move(*program), std::string(debug_name(desc.name))});
        };
        return make_resource<ComputePipelineState>(core, "compute pipeline", desc.name, build)
            .map(Access::own<ComputePipeline>);
    });
}

} // namespace clipwise
