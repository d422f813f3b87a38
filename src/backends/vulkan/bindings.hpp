// What is bound to each slot, and a cache of the descriptor sets that say so.
#pragma once

#include "backends/vulkan/layouts.hpp"

namespace clipwise::backend::vulkan {

/// Tells one descriptor from another: the ids of a view and a sampler, or the id of a buffer and a size.
/// A texel buffer has the complement of its view's number for that, which no size reaches.
struct DescriptorKey {
    std::uint64_t first = 0;
    std::uint64_t second = 0;

    friend bool operator==(const DescriptorKey&, const DescriptorKey&) = default;
};

struct BoundSlot {
    DescriptorKey key;
    const View* view = nullptr;
    backend::Sampler* sampler = nullptr;
    const command::BindBuffer* buffer = nullptr;
    VkBufferView texels = VK_NULL_HANDLE;
    std::uint32_t offset = 0;
};

/// `integer_sampler` is for a sampler alone.
[[nodiscard]] Result<VkDescriptorImageInfo> image_descriptor(VkDescriptorType type, const BoundSlot& bound,
                                                             bool integer_sampler);

struct BindingTable {
    std::array<BoundSlot, slot_count> slots;
    VkBuffer transient = VK_NULL_HANDLE; // What a BindBuffer without a buffer refers to.
};

/// Sets are written once and kept from frame to frame. Ids never repeat, so a set whose resources are gone is just
/// never found again, until sweep() starts afresh.
class DescriptorCache {
public:
    explicit DescriptorCache(Queue& queue) : queue_(queue), entries_(first_capacity) {}

    /// Null if add() must make it.
    [[nodiscard]] VkDescriptorSet find(const Layout& layout, const BindingTable& table) {
        const std::uint64_t hash = hash_of(layout, table);
        for (std::size_t index = hash >> shift_;; index = (index + 1) & (entries_.size() - 1)) {
            Entry& entry = entries_[index];
            if (entry.hash == hash && entry.layout == &layout && matches(entry, table)) {
                entry.last_use = now_;
                return entry.set;
            }
            if (entry.layout == nullptr) {
                return VK_NULL_HANDLE;
            }
        }
    }
    [[nodiscard]] Result<VkDescriptorSet> add(const Layout& layout, const BindingTable& table);

    /// Before each list: drops every set if most have gone out of use.
    void sweep();

private:
    struct Entry {
        std::uint64_t hash = 0;
        const Layout* layout = nullptr;
        std::size_t first_key = 0;
        VkDescriptorSet set = VK_NULL_HANDLE;
        Serial last_use = 0;
    };
    static constexpr std::size_t first_capacity = 256;
    static constexpr std::size_t first_sweep = 1024;

    [[nodiscard]] static std::uint64_t mix(std::uint64_t hash, const DescriptorKey& key) {
        constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
        return (hash + key.first + std::rotl(key.second, 32)) * golden_ratio;
    }
    [[nodiscard]] static std::uint64_t hash_of(const Layout& layout, const BindingTable& table) {
        std::uint64_t hash = reinterpret_cast<std::uintptr_t>(&layout);
        for (const VkDescriptorSetLayoutBinding& binding : layout.bindings) {
            hash = mix(hash, table.slots[binding.binding].key);
        }
        for (const std::uint32_t slot : layout.fixed_slots) {
            hash = mix(hash, {table.slots[slot].offset});
        }
        return hash;
    }
    [[nodiscard]] bool matches(const Entry& entry, const BindingTable& table) const {
        const DescriptorKey* key = &keys_[entry.first_key];
        for (const VkDescriptorSetLayoutBinding& binding : entry.layout->bindings) {
            if (*key++ != table.slots[binding.binding].key) {
                return false;
            }
        }
        for (const std::uint32_t slot : entry.layout->fixed_slots) {
            if (key++->first != table.slots[slot].offset) {
                return false;
            }
        }
        return true;
    }
    [[nodiscard]] Result<VkDescriptorSet> allocate(const Layout& layout);
    void insert(const Entry& entry);

    Queue& queue_;
    Serial now_ = 0;
    std::vector<Entry> entries_; // Open addressing by the top bits of the hash; at most half full.
    int shift_ = 64 - std::countr_zero(first_capacity);
    std::size_t count_ = 0;
    std::size_t next_sweep_ = first_sweep;
    std::vector<DescriptorKey> keys_;
    std::vector<OwnedDescriptorPool> pools_;
    std::uint32_t sets_left_ = 0; // In the last pool.
    std::uint32_t descriptors_left_ = 0;
};

} // namespace clipwise::backend::vulkan
