// Render passes, descriptor sets and pipelines for the hand-written loops.
#pragma once

#include "renderers/vulkan_context.hpp"

#include <initializer_list>
#include <optional>

namespace bench {

using Spirv = std::span<const std::uint32_t>;

struct VulkanAttachment {
    VulkanImage image;
    VkImageLayout final_layout; // It is stored unless this is the layout that it is drawn in.
    VkAttachmentLoadOp load = VK_ATTACHMENT_LOAD_OP_CLEAR;
    VkClearValue clear{};
};

/// A render pass with its framebuffer.
class VulkanPass {
public:
    VulkanPass() = default;
    VulkanPass(VulkanContext& context, std::optional<VulkanAttachment> color,
               std::optional<VulkanAttachment> depth = {});

    void begin(const VulkanContext& context, VkCommandBuffer commands) const;

    VkRenderPass handle = VK_NULL_HANDLE;
    std::uint32_t side = 0;
    bool has_color = false;
    bool has_depth = false;

private:
    VkFramebuffer framebuffer_ = VK_NULL_HANDLE;
    std::vector<VkClearValue> clears_;
};

struct VulkanPipelineDesc {
    Spirv vertex_shader;
    Spirv fragment_shader;
    std::uint32_t stride = 0;
    std::vector<VkVertexInputAttributeDescription> attributes;
    VkCullModeFlags cull = VK_CULL_MODE_NONE;
    VkPipelineLayout layout = VK_NULL_HANDLE;
};

[[nodiscard]] VkPipeline create_pipeline(VulkanContext& context, const VulkanPass& pass,
                                         const VulkanPipelineDesc& desc);

/// One binding of a set: a buffer's range, or else a texture.
struct VulkanBinding {
    std::uint32_t binding = 0;
    VkDescriptorType type = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    VkDescriptorBufferInfo buffer{};
    VkDescriptorImageInfo image{};
};

[[nodiscard]] VkDescriptorSetLayout create_set_layout(VulkanContext& context,
                                                      std::initializer_list<VkDescriptorSetLayoutBinding> bindings);
[[nodiscard]] VkDescriptorSet create_set(VulkanContext& context, VkDescriptorSetLayout layout,
                                         std::initializer_list<VulkanBinding> bindings);

} // namespace bench
