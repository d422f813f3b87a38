#include "backends/vulkan/table.hpp"

#include "backends/vulkan/capabilities.hpp"
#include "backends/vulkan/driver.hpp"
#include "backends/vulkan/texture.hpp"

namespace clipwise::backend::vulkan {

Result<std::unique_ptr<Table>> Table::create(Driver& driver, TableInfo info) {
    auto table = std::make_unique<Table>(std::move(info));
    if (table_limits(driver.context.adapter).arrays != 0) {
        const std::array size{count_of(table->info.entries)};
        auto buffer = Buffer::create(driver, {.size = sizeof(size), .usage = BufferUsage::uniform},
                                     std::as_bytes(std::span(size)));
        CLIPWISE_CHECK(buffer);
        table->size_ = std::move(*buffer);
    }
    return table;
}

void Table::use(Barriers& barriers, VkPipelineStageFlags stages) {
    if (std::exchange(ready_at_, barriers.table_changes()) != barriers.table_changes()) {
        ready_stages_ = 0;
    }
    if ((stages & ~ready_stages_) == 0) {
        return;
    }
    ready_stages_ |= stages;
    barriers.use(*size_, {stages, VK_ACCESS_UNIFORM_READ_BIT});
    for (const View* const view : info.only_sampled) {
        own(*view->texture).in_table = true;
        barriers.use(*view, {stages, VK_ACCESS_SHADER_READ_BIT, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL});
    }
}

Result<VkDescriptorSet> Table::set_for(Queue& queue, const TableSlot& slot) {
    for (const Set& set : sets_) {
        if (set.type == slot.type && set.integer_samplers == slot.integer_samplers) {
            return set.handle;
        }
    }
    Set set{slot.type, slot.integer_samplers};
    CLIPWISE_CHECK(allocate(queue, slot.set_layout, set));
    CLIPWISE_CHECK(write(queue.context, set));
    return sets_.emplace_back(std::move(set)).handle;
}

Result<void> Table::allocate(Queue& queue, VkDescriptorSetLayout layout, Set& set) const {
    const Adapter& adapter = queue.context.adapter;
    const std::uint32_t count = adapter.ignores_variable_counts ? table_limits(adapter).size : count_of(info.entries);
    const std::array<VkDescriptorPoolSize, 2> sizes{{{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1}, {set.type, count}}};
    const VkDescriptorPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                          .flags = VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT,
                                          .maxSets = 1,
                                          .poolSizeCount = count_of(sizes),
                                          .pPoolSizes = sizes.data()};
    CLIPWISE_CHECK(set.pool.create(queue, pool));
    const VkDescriptorSetVariableDescriptorCountAllocateInfo length{
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO, nullptr, 1, &count};
    const VkDescriptorSetAllocateInfo one{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, &length, set.pool.get(), 1,
                                          &layout};
    return check(queue.context.vk.vkAllocateDescriptorSets(queue.context.device, &one, &set.handle),
                 "vkAllocateDescriptorSets");
}

Result<void> Table::write(const Context& context, const Set& set) const {
    const bool has_samplers =
        set.type == VK_DESCRIPTOR_TYPE_SAMPLER || set.type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    std::vector<VkDescriptorImageInfo> elements;
    elements.reserve(info.entries.size());
    for (const auto& [view, sampler] : info.entries) {
        const auto element = image_descriptor(set.type, {.view = view, .sampler = has_samplers ? sampler : nullptr},
                                              set.integer_samplers);
        CLIPWISE_CHECK(element);
        elements.push_back(*element);
    }
    const VkDescriptorBufferInfo size{size_->handle(), 0, VK_WHOLE_SIZE};
    const std::array<VkWriteDescriptorSet, 2> writes{{{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                                       .dstSet = set.handle,
                                                       .dstBinding = shader::table_size_binding,
                                                       .descriptorCount = 1,
                                                       .descriptorType = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
                                                       .pBufferInfo = &size},
                                                      {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                                       .dstSet = set.handle,
                                                       .dstBinding = shader::table_elements_binding,
                                                       .descriptorCount = count_of(elements),
                                                       .descriptorType = set.type,
                                                       .pImageInfo = elements.data()}}};
    context.vk.vkUpdateDescriptorSets(context.device, count_of(writes), writes.data(), 0, nullptr);
    return {};
}

} // namespace clipwise::backend::vulkan
