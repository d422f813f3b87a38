#include "backends/vulkan/pipeline.hpp"

#include "backends/vulkan/binaries.hpp"
#include "backends/vulkan/capabilities.hpp"
#include "backends/vulkan/convert.hpp"
#include "backends/vulkan/driver.hpp"
#include "cache/remember.hpp"

namespace clipwise::backend::vulkan {
namespace {

struct Modules {
    std::vector<OwnedShaderModule> modules;
    std::vector<VkPipelineShaderStageCreateInfo> stages;
};

Result<Modules> compile(Driver& driver, const shader::Program& program, shader::Adaptation adaptation) {
    adaptation.split_mixed = true;
    adaptation.workarounds = driver.context.adapter.workarounds;
    auto adapted = cache::remember(driver.disk.get(), "adapt", shader::adapt, program, adaptation);
    CLIPWISE_CHECK(adapted);
    Modules made;
    for (const shader::Stage& stage : *adapted) {
        const VkShaderModuleCreateInfo info{.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                            .codeSize = stage.spirv.size() * sizeof(std::uint32_t),
                                            .pCode = stage.spirv.data()};
        CLIPWISE_CHECK(made.modules.emplace_back().create(driver.queue, info));
        made.stages.push_back({.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                               .stage = to_vk(stage.stage),
                               .module = made.modules.back().get(),
                               .pName = "main"});
    }
    return made;
}

struct VertexInput {
    std::vector<VkVertexInputBindingDescription> streams;
    std::vector<VkVertexInputAttributeDescription> attributes;
};

VertexInput vertex_input(const PipelineInfo& info) {
    VertexInput input;
    std::uint32_t streams_read = 0;
    for (const AttributeInfo& attribute : info.attributes) {
        input.attributes.push_back({attribute.location, attribute.stream, to_vk(attribute.format), attribute.offset});
        streams_read |= 1U << attribute.stream;
    }
    // A stream that the shader does not read need not be bound.
    for (std::uint32_t index = 0; index < info.streams.size(); ++index) {
        if ((streams_read >> index & 1U) != 0) {
            const bool instanced = info.streams[index].rate == VertexRate::per_instance;
            input.streams.push_back({index, info.streams[index].stride,
                                     instanced ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX});
        }
    }
    return input;
}

VkPipelineRasterizationStateCreateInfo rasterization(const PipelineInfo& info) {
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
            .depthClampEnable = info.depth_clamp,
            .polygonMode = info.wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
            .cullMode = to_vk(info.cull),
            .frontFace = to_vk(info.front_face),
            .depthBiasEnable = info.bias_constant != 0.0f || info.bias_slope != 0.0f,
            .depthBiasConstantFactor = info.bias_constant,
            .depthBiasSlopeFactor = info.bias_slope,
            .lineWidth = 1.0f};
}

VkPipelineDepthStencilStateCreateInfo depth_stencil(const PipelineInfo& info) {
    const auto side = [&](const StencilFace& face) {
        return VkStencilOpState{to_vk(face.fail), to_vk(face.pass),       to_vk(face.depth_fail),
                                to_vk(face.test), info.stencil_read_mask, info.stencil_write_mask};
    };
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
            .depthTestEnable = info.depth_format != Format::none,
            .depthWriteEnable = info.depth_write,
            .depthCompareOp = to_vk(info.depth_compare),
            .stencilTestEnable = info.stencil_test,
            .front = side(info.stencil_front),
            .back = side(info.stencil_back)};
}

std::vector<VkPipelineColorBlendAttachmentState> blending(const PipelineInfo& info) {
    std::vector<VkPipelineColorBlendAttachmentState> states;
    states.reserve(info.color.size());
    for (const ColorState& color : info.color) {
        const Blend& blend = color.blend;
        states.push_back({blend != Blend{}, to_vk(blend.color.source), to_vk(blend.color.destination),
                          to_vk(blend.color.op), to_vk(blend.alpha.source), to_vk(blend.alpha.destination),
                          to_vk(blend.alpha.op), static_cast<VkColorComponentFlags>(color.write)});
    }
    return states;
}

PassShape compatible_pass(const PipelineInfo& info) {
    PassShape shape{.samples = info.samples,
                    .views = info.program.views,
                    .color_count = count_of(info.color),
                    .depth = {info.depth_format}};
    for (std::size_t index = 0; index < info.color.size(); ++index) {
        shape.color[index].format = info.color[index].format;
    }
    return shape;
}

} // namespace

Result<std::unique_ptr<Pipeline>> Pipeline::create(Driver& driver, PipelineInfo info) {
    CLIPWISE_CHECK(check_program(driver.context, info.program));
    CLIPWISE_CHECK(check_vertex_layout(driver.context, info));
    auto layout = driver.layouts.get(info.program);
    CLIPWISE_CHECK(layout);
    auto pipeline = std::make_unique<Pipeline>(std::move(info));
    pipeline->layout_ = *layout;
    auto built = build(driver, pipeline->info, **layout);
    CLIPWISE_CHECK(built);
    pipeline->handle_ = std::move(*built);
    return pipeline;
}

Result<OwnedPipeline> Pipeline::build(Driver& driver, const PipelineInfo& info, const Layout& layout) {
    const Context& context = driver.context;
    auto shaders = compile(driver, info.program, {.epilogue = context.clip.epilogue});
    CLIPWISE_CHECK(shaders);
    std::unique_lock lock(driver.pipeline_passes_mutex);
    auto pass = driver.pipeline_passes.get(compatible_pass(info));
    lock.unlock();
    CLIPWISE_CHECK(pass);

    const VertexInput input = vertex_input(info);
    const VkPipelineVertexInputStateCreateInfo vertices{.sType =
                                                            VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                                                        .vertexBindingDescriptionCount = count_of(input.streams),
                                                        .pVertexBindingDescriptions = input.streams.data(),
                                                        .vertexAttributeDescriptionCount = count_of(input.attributes),
                                                        .pVertexAttributeDescriptions = input.attributes.data()};
    const VkPipelineInputAssemblyStateCreateInfo assembly{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = to_vk(info.topology),
        .primitiveRestartEnable = info.topology == Topology::triangle_strip || info.topology == Topology::line_strip};

    VkPipelineViewportStateCreateInfo viewport{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
    VkPipelineViewportDepthClipControlCreateInfoEXT clip_control{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT, .negativeOneToOne = VK_TRUE};
    if (context.clip.rasterized.depth_range == DepthRange::minus_one_to_one) {
        chain(viewport, clip_control);
    }

    // OpenGL draws single-sampled lines by the diamond-exit rule, where Vulkan's default is a rectangle.
    VkPipelineRasterizationStateCreateInfo raster = rasterization(info);
    VkPipelineRasterizationLineStateCreateInfoEXT diamond_exit{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO_EXT,
        .lineRasterizationMode = VK_LINE_RASTERIZATION_MODE_BRESENHAM_EXT};
    const bool lines = info.wireframe || info.topology == Topology::lines || info.topology == Topology::line_strip;
    if (lines && context.adapter.bresenham_lines && info.samples == 1 && !info.alpha_to_coverage) {
        chain(raster, diamond_exit);
    }

    const VkPipelineMultisampleStateCreateInfo multisample{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = static_cast<VkSampleCountFlagBits>(info.samples),
        .alphaToCoverageEnable = info.alpha_to_coverage};
    const VkPipelineDepthStencilStateCreateInfo depth = depth_stencil(info);
    const auto outputs = blending(info);
    const VkPipelineColorBlendStateCreateInfo blend{.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                    .attachmentCount = count_of(outputs),
                                                    .pAttachments = outputs.data()};
    constexpr std::array set_by_commands{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR,
                                         VK_DYNAMIC_STATE_STENCIL_REFERENCE, VK_DYNAMIC_STATE_BLEND_CONSTANTS};
    const VkPipelineDynamicStateCreateInfo dynamic{.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                                   .dynamicStateCount = count_of(set_by_commands),
                                                   .pDynamicStates = set_by_commands.data()};
    const VkGraphicsPipelineCreateInfo create{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                              .stageCount = count_of(shaders->stages),
                                              .pStages = shaders->stages.data(),
                                              .pVertexInputState = &vertices,
                                              .pInputAssemblyState = &assembly,
                                              .pViewportState = &viewport,
                                              .pRasterizationState = &raster,
                                              .pMultisampleState = &multisample,
                                              .pDepthStencilState = &depth,
                                              .pColorBlendState = &blend,
                                              .pDynamicState = &dynamic,
                                              .layout = layout.pipeline.get(),
                                              .renderPass = *pass};
    const StoredBinary stored(driver, info);
    VkPipeline made = VK_NULL_HANDLE;
    CLIPWISE_CHECK(
        check(context.vk.vkCreateGraphicsPipelines(context.device, stored.handle(), 1, &create, nullptr, &made),
              "vkCreateGraphicsPipelines"));
    OwnedPipeline owned(driver.queue, made);
    owned.set_name(VK_OBJECT_TYPE_PIPELINE, info.name);
    stored.save();
    return owned;
}

Result<std::unique_ptr<ComputePipeline>> ComputePipeline::create(Driver& driver, ComputePipelineInfo info) {
    const Context& context = driver.context;
    CLIPWISE_CHECK(check_program(context, info.program));
    auto layout = driver.layouts.get(info.program);
    CLIPWISE_CHECK(layout);
    auto shaders = compile(driver, info.program, {});
    CLIPWISE_CHECK(shaders);
    auto pipeline = std::make_unique<ComputePipeline>(std::move(info));
    const VkComputePipelineCreateInfo create{.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                             .stage = shaders->stages.front(),
                                             .layout = (*layout)->pipeline.get()};
    const StoredBinary stored(driver, pipeline->info);
    VkPipeline made = VK_NULL_HANDLE;
    CLIPWISE_CHECK(
        check(context.vk.vkCreateComputePipelines(context.device, stored.handle(), 1, &create, nullptr, &made),
              "vkCreateComputePipelines"));
    pipeline->layout_ = *layout;
    pipeline->handle_ = OwnedPipeline(driver.queue, made);
    pipeline->handle_.set_name(VK_OBJECT_TYPE_PIPELINE, pipeline->info.name);
    stored.save();
    return pipeline;
}

} // namespace clipwise::backend::vulkan
