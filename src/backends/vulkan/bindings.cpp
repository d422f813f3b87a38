#include "backends/vulkan/bindings.hpp"

#include "backends/vulkan/buffer.hpp"
#include "backends/vulkan/sampler.hpp"
#include "backends/vulkan/texture.hpp"

#include <algorithm>

namespace clipwise::backend::vulkan {
namespace {

constexpr std::uint32_t sets_a_pool = 256;
constexpr std::uint32_t descriptors_a_pool = 512; // Of each type, and so of any mix of types.
constexpr Serial recent_batches = 64;

// The contents of a set, gathered before it is allocated so that a failure wastes none.
class SetWriter {
public:
    [[nodiscard]] Result<void> gather(const Layout& layout, const BindingTable& table) {
        for (const VkDescriptorSetLayoutBinding& binding : layout.bindings) {
            const BoundSlot& slot = table.slots[binding.binding];
            const VkDescriptorType type = binding.descriptorType;
            VkWriteDescriptorSet& write = writes_[count_];
            write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                     .dstBinding = binding.binding,
                     .descriptorCount = 1,
                     .descriptorType = type};
            const bool fixed = type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER || type == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
            if (fixed || type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC ||
                type == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC) {
                const command::BindBuffer& bound = *slot.buffer;
                buffers_[count_] = {bound.buffer != nullptr ? own(*bound.buffer).handle() : table.transient,
                                    fixed ? slot.offset : 0, bound.size};
                write.pBufferInfo = &buffers_[count_];
            } else if (type == VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER ||
                       type == VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER) {
                write.pTexelBufferView = &slot.texels;
            } else {
                auto image = image_descriptor(type, slot, layout.integer_samplers[binding.binding]);
                CLIPWISE_CHECK(image);
                images_[count_] = *image;
                write.pImageInfo = &images_[count_];
            }
            ++count_;
            if (layout.mixed[binding.binding]) {
                add_sampler(write, own(*slot.sampler).handle(layout.integer_samplers[binding.binding]));
            }
        }
        return {};
    }

    void write_to(const Context& context, VkDescriptorSet set) {
        for (VkWriteDescriptorSet& write : std::span(writes_).first(count_)) {
            write.dstSet = set;
        }
        context.vk.vkUpdateDescriptorSets(context.device, count_, writes_.data(), 0, nullptr);
    }

private:
    void add_sampler(VkWriteDescriptorSet texture, VkSampler sampler) {
        images_[count_] = {.sampler = sampler};
        texture.dstBinding = shader::split_sampler_binding(texture.dstBinding);
        texture.descriptorType = VK_DESCRIPTOR_TYPE_SAMPLER;
        texture.pImageInfo = &images_[count_];
        writes_[count_++] = texture;
    }

    static constexpr std::size_t capacity = std::size_t{2} * slot_count;

    std::uint32_t count_ = 0;
    std::array<VkWriteDescriptorSet, capacity> writes_;
    std::array<VkDescriptorBufferInfo, capacity> buffers_;
    std::array<VkDescriptorImageInfo, capacity> images_;
};

} // namespace

Result<VkDescriptorImageInfo> image_descriptor(VkDescriptorType type, const BoundSlot& bound, bool integer_sampler) {
    VkDescriptorImageInfo info{};
    bool integer = integer_sampler;
    if (type != VK_DESCRIPTOR_TYPE_SAMPLER) {
        auto view = own(*bound.view->texture).shader_view(*bound.view);
        CLIPWISE_CHECK(view);
        info.imageView = *view;
        info.imageLayout =
            type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE ? VK_IMAGE_LAYOUT_GENERAL : sampled_layout(*bound.view);
        integer = format_info(bound.view->format).scalar != ScalarType::floating;
    }
    if (type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER &&
        (!own(*bound.view->texture).filterable || bound.view->stencil) && bound.sampler->info.blends_texels()) {
        auto nearest = own(*bound.sampler).for_fetches();
        CLIPWISE_CHECK(nearest);
        info.sampler = *nearest;
    } else if (bound.sampler != nullptr) {
        info.sampler = own(*bound.sampler).handle(integer);
    }
    return info;
}

Result<VkDescriptorSet> DescriptorCache::allocate(const Layout& layout) {
    if (sets_left_ == 0 || descriptors_left_ < layout.bindings.size()) {
        static constexpr auto sizes = std::to_array<VkDescriptorPoolSize>({
            {VK_DESCRIPTOR_TYPE_SAMPLER, descriptors_a_pool},
            {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, descriptors_a_pool},
            {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, descriptors_a_pool},
            {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, descriptors_a_pool},
            {VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, descriptors_a_pool},
            {VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER, descriptors_a_pool},
            {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, descriptors_a_pool},
            {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, descriptors_a_pool},
            {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, descriptors_a_pool},
            {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC, descriptors_a_pool},
        });
        const VkDescriptorPoolCreateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                              .maxSets = sets_a_pool,
                                              .poolSizeCount = count_of(sizes),
                                              .pPoolSizes = sizes.data()};
        OwnedDescriptorPool pool;
        CLIPWISE_CHECK(pool.create(queue_, info));
        pools_.push_back(std::move(pool));
        sets_left_ = sets_a_pool;
        descriptors_left_ = descriptors_a_pool;
    }
    VkDescriptorSetLayout set_layout = layout.set.get();
    const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, pools_.back().get(),
                                           1, &set_layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    const VkResult result = queue_.context.vk.vkAllocateDescriptorSets(queue_.context.device, &info, &set);
    if (result != VK_SUCCESS) {
        // A driver may find a pool full before these counts do.
        const bool was_used = std::exchange(sets_left_, 0) < sets_a_pool;
        return was_used ? allocate(layout) : fail(error_from(result, "vkAllocateDescriptorSets"));
    }
    --sets_left_;
    descriptors_left_ -= count_of(layout.bindings);
    return set;
}

void DescriptorCache::insert(const Entry& entry) {
    std::size_t index = entry.hash >> shift_;
    while (entries_[index].layout != nullptr) {
        index = (index + 1) & (entries_.size() - 1);
    }
    entries_[index] = entry;
}

Result<VkDescriptorSet> DescriptorCache::add(const Layout& layout, const BindingTable& table) {
    SetWriter writer;
    CLIPWISE_CHECK(writer.gather(layout, table));
    auto set = allocate(layout);
    CLIPWISE_CHECK(set);
    writer.write_to(queue_.context, *set);

    if (2 * (count_ + 1) > entries_.size()) {
        const std::vector<Entry> old = std::exchange(entries_, std::vector<Entry>(2 * entries_.size()));
        --shift_;
        for (const Entry& entry : old) {
            if (entry.layout != nullptr) {
                insert(entry);
            }
        }
    }
    const Entry entry{hash_of(layout, table), &layout, keys_.size(), *set, now_};
    for (const VkDescriptorSetLayoutBinding& binding : layout.bindings) {
        keys_.push_back(table.slots[binding.binding].key);
    }
    for (const std::uint32_t slot : layout.fixed_slots) {
        keys_.push_back({table.slots[slot].offset});
    }
    insert(entry);
    ++count_;
    return set;
}

void DescriptorCache::sweep() {
    now_ = queue_.current();
    if (count_ < next_sweep_) {
        return;
    }
    const auto in_use = static_cast<std::size_t>(std::ranges::count_if(entries_, [&](const Entry& entry) {
        return entry.layout != nullptr && entry.last_use + recent_batches >= now_;
    }));
    next_sweep_ = std::max(first_sweep, 3 * in_use);
    if (2 * in_use < count_) {
        std::ranges::fill(entries_, Entry{});
        keys_.clear();
        pools_.clear();
        count_ = 0;
        sets_left_ = 0;
    }
}

} // namespace clipwise::backend::vulkan
