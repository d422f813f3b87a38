// The workloads by hand on Vulkan: push constants and a draw each, descriptor sets written in advance, staging memory
// mapped once, and no call to spare.
#include "renderers/renderer.hpp"
#include "renderers/spirv.hpp"
#include "renderers/vulkan_context.hpp"

#include <cstddef>
#include <cstring>

namespace bench {
namespace {

std::size_t byte_size(const Pixels& pixels) {
    return pixels.size() * sizeof(Rgba);
}

class RawVulkan final : public Renderer, private VulkanContext {
public:
    explicit RawVulkan(const Scene& scene) : scene_(scene), pixels_(std::size_t{scene.side} * scene.side) {
        const bool draws = draws_triangles(scene.workload);
        target_ = create_image(scene.side, draws ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : VK_IMAGE_USAGE_SAMPLED_BIT);
        staging_ = create_staging(byte_size(pixels_), scene.workload != Workload::upload);
        if (scene.workload == Workload::readback) {
            write_target();
            std::memset(staging_.mapped, 0, byte_size(pixels_));
        }
        if (!draws) {
            return;
        }
        create_render_pass();
        create_layout();
        VkCommandBuffer commands = begin();
        indices_ = create_buffer(commands, VK_BUFFER_USAGE_INDEX_BUFFER_BIT, std::as_bytes(std::span(scene.indices)));
        for (const Material& material : scene.materials) {
            vertices_.push_back(create_buffer(commands, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT,
                                              std::as_bytes(std::span(material.vertices))));
            pipelines_.push_back(create_pipeline(material.shading));
        }
        if (!scene.textures.empty()) {
            create_textures(commands);
        }
        submit_and_wait(commands);
    }

    void frame() override {
        if (scene_.workload == Workload::upload) {
            write_target();
        } else if (scene_.workload == Workload::readback) {
            read_target();
        } else {
            VkCommandBuffer commands = begin();
            record(commands);
            submit_and_wait(commands);
        }
    }

    Pixels picture() override {
        if (scene_.workload != Workload::readback) {
            std::memset(staging_.mapped, 0, byte_size(pixels_));
            read_target();
        }
        return pixels_;
    }

    std::string adapter() const override { return adapter_name; }
    std::size_t driver_draws() const override { return scene_.transforms.size(); }

private:
    void record(VkCommandBuffer commands) const {
        const VkClearValue black{.color = {.float32 = {0, 0, 0, 1}}};
        const VkRenderPassBeginInfo pass{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                         .renderPass = render_pass_,
                                         .framebuffer = framebuffer_,
                                         .renderArea = {{0, 0}, {scene_.side, scene_.side}},
                                         .clearValueCount = 1,
                                         .pClearValues = &black};
        vk.vkCmdBeginRenderPass(commands, &pass, VK_SUBPASS_CONTENTS_INLINE);
        vk.vkCmdBindIndexBuffer(commands, indices_, 0, VK_INDEX_TYPE_UINT16);
        const auto bind_material = [&](std::size_t material) {
            const VkDeviceSize offset = 0;
            vk.vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines_[material]);
            vk.vkCmdBindVertexBuffers(commands, 0, 1, &vertices_[material], &offset);
        };
        bind_material(0);
        for_draw_workload(scene_.workload, [&]<Workload Kind>() {
            std::size_t draw = 0;
            for (const Matrix& transform : scene_.transforms) {
                if (Kind == Workload::switching && draw % draws_per_switch == 0) {
                    bind_material(material_of(draw));
                }
                if constexpr (Kind == Workload::unmergeable) {
                    vk.vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout_, 0, 1,
                                               &sets_[texture_of(draw)], 0, nullptr);
                }
                vk.vkCmdPushConstants(commands, layout_, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(Matrix), &transform);
                vk.vkCmdDrawIndexed(commands, 3, 1, Kind == Workload::many_meshes ? first_index_of(draw) : 0, 0, 0);
                ++draw;
            }
        });
        vk.vkCmdEndRenderPass(commands);
    }

    void write_target() {
        std::memcpy(staging_.mapped, scene_.image.data(), byte_size(scene_.image));
        VkCommandBuffer commands = begin();
        copy_to_image(commands, staging_.buffer, 0, target_, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
        submit_and_wait(commands);
    }

    void read_target() {
        VkCommandBuffer commands = begin();
        copy_from_image(commands, target_, staging_.buffer);
        submit_and_wait(commands);
        std::memcpy(pixels_.data(), staging_.mapped, byte_size(pixels_));
    }

    void create_render_pass() {
        const VkAttachmentDescription attachment{.format = vulkan_format,
                                                 .samples = VK_SAMPLE_COUNT_1_BIT,
                                                 .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                                 .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                                                 .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                                 .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
                                                 .finalLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
        const VkAttachmentReference color{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
        const VkSubpassDescription subpass{.colorAttachmentCount = 1, .pColorAttachments = &color};
        const std::array<VkSubpassDependency, 2> dependencies = {{
            {VK_SUBPASS_EXTERNAL, 0, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT, 0,
             VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT},
            {0, VK_SUBPASS_EXTERNAL, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT,
             VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT, VK_ACCESS_TRANSFER_READ_BIT},
        }};
        render_pass_ = create(vk.vkCreateRenderPass, vk.vkDestroyRenderPass,
                              {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                               .attachmentCount = 1,
                               .pAttachments = &attachment,
                               .subpassCount = 1,
                               .pSubpasses = &subpass,
                               .dependencyCount = dependencies.size(),
                               .pDependencies = dependencies.data()});
        framebuffer_ = create(vk.vkCreateFramebuffer, vk.vkDestroyFramebuffer,
                              {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                               .renderPass = render_pass_,
                               .attachmentCount = 1,
                               .pAttachments = &target_.view,
                               .width = scene_.side,
                               .height = scene_.side,
                               .layers = 1});
    }

    void create_layout() {
        const VkDescriptorSetLayoutBinding material{0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1,
                                                    VK_SHADER_STAGE_FRAGMENT_BIT};
        set_layout_ = create(
            vk.vkCreateDescriptorSetLayout, vk.vkDestroyDescriptorSetLayout,
            {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .bindingCount = 1, .pBindings = &material});
        const VkPushConstantRange constants{VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(Matrix)};
        layout_ = create(vk.vkCreatePipelineLayout, vk.vkDestroyPipelineLayout,
                         {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                          .setLayoutCount = scene_.textures.empty() ? 0U : 1U,
                          .pSetLayouts = &set_layout_,
                          .pushConstantRangeCount = 1,
                          .pPushConstantRanges = &constants});
    }

    VkPipelineShaderStageCreateInfo create_stage(VkShaderStageFlagBits stage, Spirv spirv) {
        VkShaderModule shader = create(vk.vkCreateShaderModule, vk.vkDestroyShaderModule,
                                       {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                        .codeSize = spirv.size_bytes(),
                                        .pCode = spirv.data()});
        return {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                .stage = stage,
                .module = shader,
                .pName = "main"};
    }

    VkPipeline create_pipeline(Shading shading) {
        const std::array stages = {create_stage(VK_SHADER_STAGE_VERTEX_BIT, vertex_spirv()),
                                   create_stage(VK_SHADER_STAGE_FRAGMENT_BIT, fragment_spirv(shading))};
        const VkVertexInputBindingDescription stream{0, sizeof(Vertex), VK_VERTEX_INPUT_RATE_VERTEX};
        const std::array<VkVertexInputAttributeDescription, 2> attributes = {{
            {0, 0, VK_FORMAT_R32G32B32_SFLOAT, offsetof(Vertex, position)},
            {1, 0, VK_FORMAT_R8G8B8A8_UNORM, offsetof(Vertex, color)},
        }};
        const VkPipelineVertexInputStateCreateInfo input{.sType =
                                                             VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                                                         .vertexBindingDescriptionCount = 1,
                                                         .pVertexBindingDescriptions = &stream,
                                                         .vertexAttributeDescriptionCount = attributes.size(),
                                                         .pVertexAttributeDescriptions = attributes.data()};
        const VkPipelineInputAssemblyStateCreateInfo assembly{
            .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
            .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
        const VkViewport whole{0, 0, static_cast<float>(scene_.side), static_cast<float>(scene_.side), 0, 1};
        const VkRect2D scissor{{0, 0}, {scene_.side, scene_.side}};
        const VkPipelineViewportStateCreateInfo viewport{.sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                                                         .viewportCount = 1,
                                                         .pViewports = &whole,
                                                         .scissorCount = 1,
                                                         .pScissors = &scissor};
        const VkPipelineRasterizationStateCreateInfo raster{
            .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
        const VkPipelineMultisampleStateCreateInfo samples{.sType =
                                                               VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                                                           .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
        const VkPipelineColorBlendAttachmentState replace{.colorWriteMask = 0xF};
        const VkPipelineColorBlendStateCreateInfo blend{.sType =
                                                            VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                        .attachmentCount = 1,
                                                        .pAttachments = &replace};
        const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                                .stageCount = stages.size(),
                                                .pStages = stages.data(),
                                                .pVertexInputState = &input,
                                                .pInputAssemblyState = &assembly,
                                                .pViewportState = &viewport,
                                                .pRasterizationState = &raster,
                                                .pMultisampleState = &samples,
                                                .pColorBlendState = &blend,
                                                .layout = layout_,
                                                .renderPass = render_pass_};
        VkPipeline pipeline = VK_NULL_HANDLE;
        require(vk.vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline),
                "vkCreateGraphicsPipelines");
        return own(pipeline, vk.vkDestroyPipeline);
    }

    void create_textures(VkCommandBuffer commands) {
        VkSampler sampler = create(vk.vkCreateSampler, vk.vkDestroySampler,
                                   {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                    .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                                    .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE});
        const VkDescriptorPoolSize room{VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, texture_count};
        VkDescriptorPool pool = create(vk.vkCreateDescriptorPool, vk.vkDestroyDescriptorPool,
                                       {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                        .maxSets = texture_count,
                                        .poolSizeCount = 1,
                                        .pPoolSizes = &room});
        const VkDescriptorSetAllocateInfo one_set{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                                  .descriptorPool = pool,
                                                  .descriptorSetCount = 1,
                                                  .pSetLayouts = &set_layout_};
        for (const Pixels& texels : scene_.textures) {
            const std::size_t offset = sets_.size() * byte_size(texels);
            std::memcpy(static_cast<std::byte*>(staging_.mapped) + offset, texels.data(), byte_size(texels));
            const VulkanImage texture = create_image(texture_side, VK_IMAGE_USAGE_SAMPLED_BIT);
            const VkDescriptorImageInfo sampled{sampler, texture.view, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
            copy_to_image(commands, staging_.buffer, offset, texture, sampled.imageLayout);
            require(vk.vkAllocateDescriptorSets(device, &one_set, &sets_.emplace_back()), "vkAllocateDescriptorSets");
            const VkWriteDescriptorSet write{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                             .dstSet = sets_.back(),
                                             .descriptorCount = 1,
                                             .descriptorType = room.type,
                                             .pImageInfo = &sampled};
            vk.vkUpdateDescriptorSets(device, 1, &write, 0, nullptr);
        }
    }

    const Scene& scene_;
    Pixels pixels_;
    VulkanImage target_{};
    VulkanStaging staging_{};
    VkRenderPass render_pass_ = VK_NULL_HANDLE;
    VkFramebuffer framebuffer_ = VK_NULL_HANDLE;
    VkDescriptorSetLayout set_layout_ = VK_NULL_HANDLE;
    VkPipelineLayout layout_ = VK_NULL_HANDLE;
    VkBuffer indices_ = VK_NULL_HANDLE;
    std::vector<VkBuffer> vertices_;
    std::vector<VkPipeline> pipelines_;
    std::vector<VkDescriptorSet> sets_;
};

} // namespace

std::unique_ptr<Renderer> make_raw_vulkan(const Scene& scene) {
    return std::make_unique<RawVulkan>(scene);
}

} // namespace bench
