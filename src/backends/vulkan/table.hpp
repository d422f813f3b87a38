// Tables for large arrays: each is a descriptor set that is written once.
#pragma once

#include "backends/vulkan/buffer.hpp"
#include "backends/vulkan/layouts.hpp"

namespace clipwise::backend::vulkan {

class Table final : public backend::Table {
public:
    using Described::Described;

    [[nodiscard]] static Result<std::unique_ptr<Table>> create(Driver& driver, TableInfo info);

    /// Readies TableInfo::only_sampled for a step, which costs nothing unless one of them has been copied to or from.
    void use(Barriers& barriers, VkPipelineStageFlags stages);
    /// It is made when an array of this type first needs it.
    [[nodiscard]] Result<VkDescriptorSet> set_for(Queue& queue, const TableSlot& slot);

private:
    struct Set {
        VkDescriptorType type = VK_DESCRIPTOR_TYPE_SAMPLER;
        bool integer_samplers = false;
        OwnedDescriptorPool pool;
        VkDescriptorSet handle = VK_NULL_HANDLE;
    };

    [[nodiscard]] Result<void> allocate(Queue& queue, VkDescriptorSetLayout layout, Set& set) const;
    [[nodiscard]] Result<void> write(const Context& context, const Set& set) const;

    std::unique_ptr<Buffer> size_; // Shaders keep their indices below it.
    std::vector<Set> sets_;
    VkPipelineStageFlags ready_stages_ = 0;
    std::uint64_t ready_at_ = 0; // Barriers::table_changes().
};

inline Table& own(backend::Table& table) {
    return static_cast<Table&>(table);
}

} // namespace clipwise::backend::vulkan
