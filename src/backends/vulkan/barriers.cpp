#include "backends/vulkan/barriers.hpp"

#include "backends/vulkan/buffer.hpp"
#include "backends/vulkan/table.hpp"
#include "backends/vulkan/texture.hpp"

namespace clipwise::backend::vulkan {
namespace {

constexpr VkAccessFlags any_write = VK_ACCESS_SHADER_WRITE_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT |
                                    VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT | VK_ACCESS_TRANSFER_WRITE_BIT |
                                    VK_ACCESS_MEMORY_WRITE_BIT;

Usage usage_of(Access access, VkPipelineStageFlags shaders) {
    switch (access) {
    case Access::vertex: return {VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT};
    case Access::index: return {VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, VK_ACCESS_INDEX_READ_BIT};
    case Access::indirect: return {VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT, VK_ACCESS_INDIRECT_COMMAND_READ_BIT};
    case Access::uniform: return {shaders, VK_ACCESS_UNIFORM_READ_BIT};
    case Access::sampled: return {shaders, VK_ACCESS_SHADER_READ_BIT, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    case Access::storage_read: return {shaders, VK_ACCESS_SHADER_READ_BIT, VK_IMAGE_LAYOUT_GENERAL};
    case Access::storage_write: break;
    }
    return {shaders, VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_SHADER_WRITE_BIT, VK_IMAGE_LAYOUT_GENERAL};
}

bool is_next_layer(const VkImageMemoryBarrier& last, const VkImageMemoryBarrier& next) {
    const VkImageSubresourceRange& a = last.subresourceRange;
    const VkImageSubresourceRange& b = next.subresourceRange;
    return last.image == next.image && last.oldLayout == next.oldLayout && last.newLayout == next.newLayout &&
           last.srcAccessMask == next.srcAccessMask && last.dstAccessMask == next.dstAccessMask &&
           a.baseMipLevel == b.baseMipLevel && a.baseArrayLayer + a.layerCount == b.baseArrayLayer;
}

} // namespace

void Barriers::order(History& history, const Usage& usage) {
    if (history.written_in == step_) {
        return;
    }
    if ((usage.access & any_write) != 0) {
        if (const VkPipelineStageFlags before = history.write_stages | history.read_stages; before != 0) {
            source_stages_ |= before;
            target_stages_ |= usage.stages;
            memory_.srcAccessMask |= history.write_access;
            memory_.dstAccessMask |= usage.access;
        }
        history = {usage.stages, usage.access & any_write, 0, 0, history.layout, step_};
    } else if ((usage.stages & ~history.read_stages) != 0 || (usage.access & ~history.read_access) != 0) {
        history.read_stages |= usage.stages;
        history.read_access |= usage.access;
        if (history.write_stages != 0) {
            // Naming the earlier readers again keeps every pairing of a stage and an access true.
            source_stages_ |= history.write_stages;
            target_stages_ |= history.read_stages;
            memory_.srcAccessMask |= history.write_access;
            memory_.dstAccessMask |= history.read_access;
        }
    }
}

void Barriers::use(Buffer& buffer, const Usage& usage) {
    order(buffer.history, usage);
}

void Barriers::use(VkImage image, const VkImageSubresourceRange& range, History& history, const Usage& usage) {
    if (history.layout == usage.layout) {
        order(history, usage);
        return;
    }
    source_stages_ |= history.write_stages | history.read_stages;
    target_stages_ |= usage.stages;
    const VkImageMemoryBarrier transition{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                          .srcAccessMask = history.write_access,
                                          .dstAccessMask = usage.access,
                                          .oldLayout = history.layout,
                                          .newLayout = usage.layout,
                                          .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                          .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                          .image = image,
                                          .subresourceRange = range};
    if (!transitions_.empty() && is_next_layer(transitions_.back(), transition)) {
        ++transitions_.back().subresourceRange.layerCount;
    } else {
        transitions_.push_back(transition);
    }
    // A transition is a write too, which readers at other stages must follow.
    history = (usage.access & any_write) != 0
                  ? History{usage.stages, usage.access & any_write, 0, 0, usage.layout, step_}
                  : History{usage.stages, 0, usage.stages, usage.access, usage.layout};
}

void Barriers::use(Texture& texture, Subresources range, const Usage& usage) {
    // The application may be handed a texture in this layout, and then write to it.
    const bool sampled = usage.layout == VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL && (usage.access & any_write) == 0;
    if (texture.in_table && !sampled) {
        ++table_changes_;
    }
    const bool volume = texture.info.kind == TextureKind::volume;
    const std::uint32_t first_layer = volume ? 0 : range.layer;
    const std::uint32_t end_layer = volume ? 1 : range.layer + range.layer_count;
    for (std::uint32_t level = range.level; level < range.level + range.level_count; ++level) {
        for (std::uint32_t layer = first_layer; layer < end_layer; ++layer) {
            use(texture.handle(), {texture.aspects, level, 1, layer, volume ? VK_REMAINING_ARRAY_LAYERS : 1},
                texture.history(level, layer), usage);
        }
    }
}

void Barriers::use(const View& view, const Usage& usage) {
    use(own(*view.texture), {view.level, view.level_count, view.layer, view.layer_count}, usage);
}

void Barriers::use(std::span<const Use> uses, VkPipelineStageFlags shader_stages) {
    for (const bool writes : {true, false}) {
        for (const Use& one : uses) {
            if ((one.access == Access::storage_write) != writes) {
                continue;
            }
            if (one.buffer != nullptr) {
                use(own(*one.buffer), usage_of(one.access, shader_stages));
            } else if (one.table != nullptr) {
                own(*one.table).use(*this, shader_stages);
            } else {
                Usage usage = usage_of(one.access, shader_stages);
                usage.layout = one.access == Access::sampled ? sampled_layout(*one.view) : usage.layout;
                use(*one.view, usage);
            }
        }
    }
}

void Barriers::expose_to_host() {
    source_stages_ |= VK_PIPELINE_STAGE_TRANSFER_BIT;
    target_stages_ |= VK_PIPELINE_STAGE_HOST_BIT;
    memory_.srcAccessMask |= VK_ACCESS_TRANSFER_WRITE_BIT;
    memory_.dstAccessMask |= VK_ACCESS_HOST_READ_BIT;
}

void Barriers::record() {
    ++step_;
    if (target_stages_ == 0) {
        return;
    }
    const VkPipelineStageFlags nothing = VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT;
    queue_.context.vk.vkCmdPipelineBarrier(queue_.commands(), source_stages_ != 0 ? source_stages_ : nothing,
                                           target_stages_, 0, memory_.dstAccessMask != 0 ? 1 : 0, &memory_, 0, nullptr,
                                           count_of(transitions_), transitions_.data());
    source_stages_ = 0;
    target_stages_ = 0;
    memory_ = {VK_STRUCTURE_TYPE_MEMORY_BARRIER};
    transitions_.clear();
}

} // namespace clipwise::backend::vulkan
