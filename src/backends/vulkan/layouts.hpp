// Pipeline layouts, shared by the pipelines whose shaders have the same interface.
// Each has one descriptor set for its slots, and one more for each large array.
#pragma once

#include "backends/vulkan/owned.hpp"

#include <bitset>
#include <map>
#include <mutex>

namespace clipwise::backend::vulkan {

/// A large array.
struct TableSlot {
    std::uint32_t slot = 0;
    VkDescriptorType type = VK_DESCRIPTOR_TYPE_SAMPLER;
    bool integer_samplers = false;
    VkDescriptorSetLayout set_layout = VK_NULL_HANDLE; // The same for all of one type.
};

struct Layout {
    OwnedDescriptorSetLayout set;
    OwnedPipelineLayout pipeline;
    VkPipelineBindPoint bind_point = VK_PIPELINE_BIND_POINT_GRAPHICS;
    VkPushConstantRange constants{};
    std::vector<VkDescriptorSetLayoutBinding> bindings; // By slot.
    /// Buffers get their offsets as the set is bound, so that one set serves many ranges.
    std::vector<std::uint32_t> dynamic_slots;
    /// Those past the device's limit have their offsets written into the set.
    std::vector<std::uint32_t> fixed_slots;
    /// The separate samplers that sample only integer textures, and so need an integer border.
    std::bitset<slot_count> integer_samplers;
    /// These slots have a second binding, for a sampler that is not chosen for the slot's own texture.
    std::bitset<slot_count> mixed;
    std::vector<TableSlot> tables; // Sets 1 and on. They are not among the bindings.
};

class Layouts {
public:
    explicit Layouts(Queue& queue) : queue_(queue) {}

    /// It lives as long as the device. Any thread may ask.
    [[nodiscard]] Result<const Layout*> get(const shader::Program& program);

private:
    [[nodiscard]] Result<VkDescriptorSetLayout> table_layout(VkDescriptorType type);

    Queue& queue_;
    std::mutex mutex_;
    std::map<VkDescriptorType, OwnedDescriptorSetLayout> table_layouts_;
    std::map<std::vector<std::uint32_t>, Layout> layouts_;
};

} // namespace clipwise::backend::vulkan
