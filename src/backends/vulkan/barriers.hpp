// Tracks how each buffer and subresource was last used, and places the barriers that its next use needs.
#pragma once

#include "backends/vulkan/queue.hpp"

namespace clipwise::backend::vulkan {

class Buffer;
class Texture;

/// One way of touching memory. The layout matters only to textures.
struct Usage {
    VkPipelineStageFlags stages = 0;
    VkAccessFlags access = 0;
    VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED;
};

namespace usages {
inline constexpr Usage copy_from{VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT,
                                 VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
inline constexpr Usage copy_to{VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                               VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL};
inline constexpr Usage copy_within{VK_PIPELINE_STAGE_TRANSFER_BIT, copy_from.access | copy_to.access,
                                   VK_IMAGE_LAYOUT_GENERAL};
inline constexpr Usage color_target{VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                                    VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
                                    VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
inline constexpr Usage depth_target{
    VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
    VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
    VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
// Its stencil may be written, and shaders may sample its depth.
inline constexpr Usage read_only_depth{
    depth_target.stages | VK_PIPELINE_STAGE_VERTEX_SHADER_BIT | VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
    depth_target.access | VK_ACCESS_SHADER_READ_BIT, VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL};
inline constexpr Usage anything{VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                                VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT, VK_IMAGE_LAYOUT_GENERAL};
} // namespace usages

[[nodiscard]] inline VkImageLayout sampled_layout(const View& view) {
    return view.attached ? usages::read_only_depth.layout : VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
}

/// What has happened to a buffer or subresource since it was last written.
struct History {
    VkPipelineStageFlags write_stages = 0;
    VkAccessFlags write_access = 0;
    VkPipelineStageFlags read_stages = 0; // The write is visible to each of these stages, for each of these accesses.
    VkAccessFlags read_access = 0;
    VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED;
    std::uint64_t written_in = 0; // The step of the last write.
};

struct Subresources {
    std::uint32_t level = 0;
    std::uint32_t level_count = 1;
    std::uint32_t layer = 0; // Layers are ignored for a volume, whose levels are its only subresources.
    std::uint32_t layer_count = 1;
};

/// Declare all that one step (a pass, dispatch or copy) uses, then call record() once before it.
class Barriers {
public:
    explicit Barriers(Queue& queue) : queue_(queue) {}

    /// A step that both writes and reads something declares the write first, with the read's access in it.
    void use(Buffer& buffer, const Usage& usage);
    void use(Texture& texture, Subresources range, const Usage& usage);
    void use(const View& view, const Usage& usage);
    void use(std::span<const Use> uses, VkPipelineStageFlags shader_stages);
    /// For an image whose History is kept elsewhere.
    void use(VkImage image, const VkImageSubresourceRange& range, History& history, const Usage& usage);
    /// Lets the CPU read what transfers have written, once the batch is complete.
    void expose_to_host();

    void record();

    /// How often a texture that a table only samples has been used in another way.
    [[nodiscard]] std::uint64_t table_changes() const { return table_changes_; }

private:
    void order(History& history, const Usage& usage);

    Queue& queue_;
    std::uint64_t step_ = 1;
    std::uint64_t table_changes_ = 0;
    VkPipelineStageFlags source_stages_ = 0;
    VkPipelineStageFlags target_stages_ = 0;
    VkMemoryBarrier memory_{VK_STRUCTURE_TYPE_MEMORY_BARRIER};
    std::vector<VkImageMemoryBarrier> transitions_;
};

} // namespace clipwise::backend::vulkan
