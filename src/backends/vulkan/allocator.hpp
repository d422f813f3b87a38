// Places buffers and textures in a few large blocks of device memory: a driver may allow only 4,096.
#pragma once

#include "backends/vulkan/context.hpp"
#include "backends/vulkan/memory_types.hpp"
#include "backends/vulkan/range_allocator.hpp"

namespace clipwise::backend::vulkan {

struct MemoryBlock {
    VkDeviceMemory memory = VK_NULL_HANDLE;
    std::byte* mapped = nullptr; // For its whole life, unless it is for MemoryUse::device.
    bool coherent = true;
    bool shared = true;
    std::uint32_t pool = 0;
    RangeAllocator ranges;
};

struct Allocation {
    MemoryBlock* block = nullptr;
    VkDeviceSize offset = 0;
    VkDeviceSize size = 0;

    [[nodiscard]] std::byte* bytes() const { return block->mapped + offset; }
};

class Allocator {
public:
    explicit Allocator(const Context& context) : context_(context) {}
    Allocator(const Allocator&) = delete;
    Allocator& operator=(const Allocator&) = delete;
    ~Allocator();

    /// These find memory and bind it.
    [[nodiscard]] Result<Allocation> place_buffer(VkBuffer buffer, MemoryUse use);
    [[nodiscard]] Result<Allocation> place_image(VkImage image);
    void release(const Allocation& allocation);
    /// Frees the empty blocks that are kept for reuse.
    void trim();

    /// Makes the CPU's writes to part of a mapped allocation available to the GPU.
    [[nodiscard]] Result<void> flush(const Allocation& allocation, VkDeviceSize offset, VkDeviceSize size) const;
    /// Makes the GPU's writes to part of a mapped allocation visible to the CPU.
    [[nodiscard]] Result<void> invalidate(const Allocation& allocation, VkDeviceSize offset, VkDeviceSize size) const;

private:
    struct Request {
        VkMemoryRequirements needs{};
        MemoryUse use = MemoryUse::device;
        VkBuffer buffer = VK_NULL_HANDLE;
        VkImage image = VK_NULL_HANDLE;
        bool dedicated = false;
    };
    // Images never share a block with buffers, so bufferImageGranularity does not arise.
    enum PoolKind : std::uint32_t { buffers, images, mapped_buffers, pool_kinds };
    using Pool = std::vector<std::unique_ptr<MemoryBlock>>;

    [[nodiscard]] bool dedicate(const VkMemoryDedicatedRequirements& wish, VkDeviceSize size) const;
    [[nodiscard]] Result<Allocation> place(const Request& request);
    [[nodiscard]] Result<Allocation> allocate(const Request& request);
    [[nodiscard]] Result<Allocation> allocate_from(std::uint32_t type, const Request& request);
    [[nodiscard]] Result<MemoryBlock*> add_block(std::uint32_t pool, VkDeviceSize size, const Request& request);
    void remove_block(const MemoryBlock& block);
    [[nodiscard]] VkMappedMemoryRange atoms_of(const Allocation& allocation, VkDeviceSize offset,
                                               VkDeviceSize size) const;

    const Context& context_;
    std::array<Pool, std::size_t{VK_MAX_MEMORY_TYPES} * pool_kinds> pools_;
    std::uint32_t block_count_ = 0;
    std::array<VkDeviceSize, VK_MAX_MEMORY_HEAPS> heap_usage_{};
};

} // namespace clipwise::backend::vulkan
