// Pipeline layouts, shared by the pipelines whose shaders have the same interface. Each has one descriptor set.
#pragma once

#include "backends/vulkan/owned.hpp"

#include <bitset>
#include <map>
#include <mutex>

namespace clipwise::backend::vulkan {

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
};

class Layouts {
public:
    explicit Layouts(Queue& queue) : queue_(queue) {}

    /// It lives as long as the device. Any thread may ask.
    [[nodiscard]] Result<const Layout*> get(const shader::Program& program);

private:
    Queue& queue_;
    std::mutex mutex_;
    std::map<std::vector<std::uint32_t>, Layout> layouts_;
};

} // namespace clipwise::backend::vulkan
