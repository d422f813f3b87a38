// The library's enumerations as Vulkan's.
#pragma once

#include "backends/commands.hpp"

#include <volk.h>

namespace clipwise::backend::vulkan {

[[nodiscard]] VkFormat to_vk(Format format);
[[nodiscard]] VkFormat to_vk(VertexFormat format);
[[nodiscard]] VkIndexType to_vk(IndexFormat format);
[[nodiscard]] VkImageViewType to_vk(TextureKind kind);
[[nodiscard]] VkComponentSwizzle to_vk(Swizzle swizzle);
[[nodiscard]] VkFilter to_vk(Filter filter);
[[nodiscard]] VkSamplerAddressMode to_vk(Wrap wrap);
[[nodiscard]] VkCompareOp to_vk(Compare compare);
[[nodiscard]] VkPrimitiveTopology to_vk(Topology topology);
[[nodiscard]] VkCullModeFlags to_vk(Cull cull);
[[nodiscard]] VkFrontFace to_vk(Winding seen_in_picture);
[[nodiscard]] VkBlendFactor to_vk(BlendFactor factor);
[[nodiscard]] VkBlendOp to_vk(BlendOp op);
[[nodiscard]] VkStencilOp to_vk(StencilOp op);
[[nodiscard]] VkAttachmentLoadOp to_vk(Load load);
[[nodiscard]] VkAttachmentStoreOp to_vk(Store store);
[[nodiscard]] VkShaderStageFlagBits to_vk(ShaderStage stage);
[[nodiscard]] VkDescriptorType to_vk(shader::BindingKind kind);

[[nodiscard]] VkBorderColor border_color(Border border, bool integer);
[[nodiscard]] VkBufferUsageFlags buffer_usage(BufferUsage usage);
[[nodiscard]] VkImageUsageFlags image_usage(TextureUsage usage, Format format);
[[nodiscard]] VkImageAspectFlags all_aspects(Format format);

} // namespace clipwise::backend::vulkan
