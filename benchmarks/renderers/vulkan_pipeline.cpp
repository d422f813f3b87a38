#include "renderers/vulkan_pipeline.hpp"

namespace bench {
namespace {

VkPipelineShaderStageCreateInfo create_stage(VulkanContext& context, VkShaderStageFlagBits stage, Spirv spirv) {
    if (spirv.empty()) {
        return {};
    }
    VkShaderModule shader = context.create(
        context.vk.vkCreateShaderModule, context.vk.vkDestroyShaderModule,
        {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = spirv.size_bytes(), .pCode = spirv.data()});
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            .stage = stage,
            .module = shader,
            .pName = "main"};
}

} // namespace

VulkanPass::VulkanPass(VulkanContext& context, std::optional<VulkanAttachment> color,
                       std::optional<VulkanAttachment> depth)
    : side((color ? color : depth)->image.side), has_color(color.has_value()), has_depth(depth.has_value()) {
    std::vector<VkAttachmentDescription> attachments;
    std::vector<VkImageView> views;
    const auto add = [&](const std::optional<VulkanAttachment>& attachment, VkImageLayout layout) {
        const VkAttachmentReference reference{static_cast<std::uint32_t>(views.size()), layout};
        if (attachment) {
            const bool stored = attachment->final_layout != layout;
            attachments.push_back({.format = attachment->image.format,
                                   .samples = VK_SAMPLE_COUNT_1_BIT,
                                   .loadOp = attachment->load,
                                   .storeOp = stored ? VK_ATTACHMENT_STORE_OP_STORE : VK_ATTACHMENT_STORE_OP_DONT_CARE,
                                   .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                   .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
                                   .finalLayout = attachment->final_layout});
            views.push_back(attachment->image.view);
            clears_.push_back(attachment->clear);
        }
        return reference;
    };
    const VkAttachmentReference color_reference = add(color, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
    const VkAttachmentReference depth_reference = add(depth, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
    const VkSubpassDescription subpass{.colorAttachmentCount = has_color ? 1U : 0U,
                                       .pColorAttachments = &color_reference,
                                       .pDepthStencilAttachment = has_depth ? &depth_reference : nullptr};

    constexpr VkPipelineStageFlags readers = VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT | VK_PIPELINE_STAGE_TRANSFER_BIT;
    constexpr VkPipelineStageFlags writers = VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                                             VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT |
                                             VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    constexpr VkAccessFlags writes =
        VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
    const std::array<VkSubpassDependency, 2> dependencies = {{
        {VK_SUBPASS_EXTERNAL, 0, readers, writers, 0, writes},
        {0, VK_SUBPASS_EXTERNAL, writers, readers, writes, VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_TRANSFER_READ_BIT},
    }};
    const auto count = static_cast<std::uint32_t>(views.size());
    handle = context.create(context.vk.vkCreateRenderPass, context.vk.vkDestroyRenderPass,
                            {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                             .attachmentCount = count,
                             .pAttachments = attachments.data(),
                             .subpassCount = 1,
                             .pSubpasses = &subpass,
                             .dependencyCount = dependencies.size(),
                             .pDependencies = dependencies.data()});
    framebuffer_ = context.create(context.vk.vkCreateFramebuffer, context.vk.vkDestroyFramebuffer,
                                  {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                   .renderPass = handle,
                                   .attachmentCount = count,
                                   .pAttachments = views.data(),
                                   .width = side,
                                   .height = side,
                                   .layers = 1});
}

void VulkanPass::begin(const VulkanContext& context, VkCommandBuffer commands) const {
    const VkRenderPassBeginInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                     .renderPass = handle,
                                     .framebuffer = framebuffer_,
                                     .renderArea = {{0, 0}, {side, side}},
                                     .clearValueCount = static_cast<std::uint32_t>(clears_.size()),
                                     .pClearValues = clears_.data()};
    context.vk.vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
}

VkPipeline create_pipeline(VulkanContext& context, const VulkanPass& pass, const VulkanPipelineDesc& desc) {
    const std::array stages = {create_stage(context, VK_SHADER_STAGE_VERTEX_BIT, desc.vertex_shader),
                               create_stage(context, VK_SHADER_STAGE_FRAGMENT_BIT, desc.fragment_shader)};
    const VkVertexInputBindingDescription stream{0, desc.stride, VK_VERTEX_INPUT_RATE_VERTEX};
    const VkPipelineVertexInputStateCreateInfo input{.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                                                     .vertexBindingDescriptionCount = 1,
                                                     .pVertexBindingDescriptions = &stream,
                                                     .vertexAttributeDescriptionCount =
                                                         static_cast<std::uint32_t>(desc.attributes.size()),
                                                     .pVertexAttributeDescriptions = desc.attributes.data()};
    const VkPipelineInputAssemblyStateCreateInfo assembly{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const VkViewport whole{0, 0, static_cast<float>(pass.side), static_cast<float>(pass.side), 0, 1};
    const VkRect2D scissor{{0, 0}, {pass.side, pass.side}};
    const VkPipelineViewportStateCreateInfo viewport{.sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                                                     .viewportCount = 1,
                                                     .pViewports = &whole,
                                                     .scissorCount = 1,
                                                     .pScissors = &scissor};
    const VkPipelineRasterizationStateCreateInfo raster{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .cullMode = desc.cull, .lineWidth = 1};
    const VkPipelineMultisampleStateCreateInfo samples{.sType =
                                                           VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                                                       .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    const VkPipelineDepthStencilStateCreateInfo depth{.sType =
                                                          VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
                                                      .depthTestEnable = pass.has_depth ? VK_TRUE : VK_FALSE,
                                                      .depthWriteEnable = VK_TRUE,
                                                      .depthCompareOp = VK_COMPARE_OP_LESS};
    const VkPipelineColorBlendAttachmentState replace{.colorWriteMask = 0xF};
    const VkPipelineColorBlendStateCreateInfo blend{.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                    .attachmentCount = pass.has_color ? 1U : 0U,
                                                    .pAttachments = &replace};
    const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                            .stageCount = desc.fragment_shader.empty() ? 1U : 2U,
                                            .pStages = stages.data(),
                                            .pVertexInputState = &input,
                                            .pInputAssemblyState = &assembly,
                                            .pViewportState = &viewport,
                                            .pRasterizationState = &raster,
                                            .pMultisampleState = &samples,
                                            .pDepthStencilState = &depth,
                                            .pColorBlendState = &blend,
                                            .layout = desc.layout,
                                            .renderPass = pass.handle};
    VkPipeline pipeline = VK_NULL_HANDLE;
    require(context.vk.vkCreateGraphicsPipelines(context.device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline),
            "vkCreateGraphicsPipelines");
    return context.own(pipeline, context.vk.vkDestroyPipeline);
}

VkDescriptorSetLayout create_set_layout(VulkanContext& context,
                                        std::initializer_list<VkDescriptorSetLayoutBinding> bindings) {
    return context.create(context.vk.vkCreateDescriptorSetLayout, context.vk.vkDestroyDescriptorSetLayout,
                          {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                           .bindingCount = static_cast<std::uint32_t>(bindings.size()),
                           .pBindings = bindings.begin()});
}

VkDescriptorSet create_set(VulkanContext& context, VkDescriptorSetLayout layout,
                           std::initializer_list<VulkanBinding> bindings) {
    std::vector<VkDescriptorPoolSize> room;
    for (const VulkanBinding& binding : bindings) {
        room.push_back({binding.type, 1});
    }
    VkDescriptorPool pool = context.create(context.vk.vkCreateDescriptorPool, context.vk.vkDestroyDescriptorPool,
                                           {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                            .maxSets = 1,
                                            .poolSizeCount = static_cast<std::uint32_t>(room.size()),
                                            .pPoolSizes = room.data()});
    const VkDescriptorSetAllocateInfo one_set{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                              .descriptorPool = pool,
                                              .descriptorSetCount = 1,
                                              .pSetLayouts = &layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    require(context.vk.vkAllocateDescriptorSets(context.device, &one_set, &set), "vkAllocateDescriptorSets");
    for (const VulkanBinding& binding : bindings) {
        const VkWriteDescriptorSet write{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                         .dstSet = set,
                                         .dstBinding = binding.binding,
                                         .descriptorCount = 1,
                                         .descriptorType = binding.type,
                                         .pImageInfo = &binding.image,
                                         .pBufferInfo = &binding.buffer};
        context.vk.vkUpdateDescriptorSets(context.device, 1, &write, 0, nullptr);
    }
    return set;
}

} // namespace bench
