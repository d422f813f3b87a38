#include "backends/vulkan/allocator.hpp"

#include <algorithm>

namespace clipwise::backend::vulkan {
namespace {

constexpr VkDeviceSize mebibyte = VkDeviceSize{1} << 20;
constexpr VkDeviceSize smallest_block = 4 * mebibyte;
constexpr VkDeviceSize largest_block = 128 * mebibyte;

bool is_spare(const std::unique_ptr<MemoryBlock>& block) {
    return block->ranges.unused();
}

} // namespace

Allocator::~Allocator() {
    for (const Pool& pool : pools_) {
        for (const auto& block : pool) {
            context_.vk.vkFreeMemory(context_.device, block->memory, nullptr);
        }
    }
}

bool Allocator::dedicate(const VkMemoryDedicatedRequirements& wish, VkDeviceSize size) const {
    const bool affordable =
        size >= smallest_block && block_count_ < context_.adapter.limits.maxMemoryAllocationCount / 4;
    return wish.requiresDedicatedAllocation == VK_TRUE || (wish.prefersDedicatedAllocation == VK_TRUE && affordable) ||
           size > largest_block / 2;
}

Result<Allocation> Allocator::place_buffer(VkBuffer buffer, MemoryUse use) {
    const VkBufferMemoryRequirementsInfo2 query{VK_STRUCTURE_TYPE_BUFFER_MEMORY_REQUIREMENTS_INFO_2, nullptr, buffer};
    VkMemoryDedicatedRequirements wish{VK_STRUCTURE_TYPE_MEMORY_DEDICATED_REQUIREMENTS};
    VkMemoryRequirements2 answer{VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2, &wish};
    context_.vk.vkGetBufferMemoryRequirements2(context_.device, &query, &answer);
    const VkMemoryRequirements& needs = answer.memoryRequirements;
    return place({.needs = needs, .use = use, .buffer = buffer, .dedicated = dedicate(wish, needs.size)});
}

Result<Allocation> Allocator::place_image(VkImage image) {
    const VkImageMemoryRequirementsInfo2 query{VK_STRUCTURE_TYPE_IMAGE_MEMORY_REQUIREMENTS_INFO_2, nullptr, image};
    VkMemoryDedicatedRequirements wish{VK_STRUCTURE_TYPE_MEMORY_DEDICATED_REQUIREMENTS};
    VkMemoryRequirements2 answer{VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2, &wish};
    context_.vk.vkGetImageMemoryRequirements2(context_.device, &query, &answer);
    const VkMemoryRequirements& needs = answer.memoryRequirements;
    return place({.needs = needs, .image = image, .dedicated = dedicate(wish, needs.size)});
}

Result<Allocation> Allocator::place(const Request& request) {
    auto allocation = allocate(request);
    CLIPWISE_CHECK(allocation);
    VkDeviceMemory memory = allocation->block->memory;
    auto bound =
        request.image != VK_NULL_HANDLE
            ? check(context_.vk.vkBindImageMemory(context_.device, request.image, memory, allocation->offset),
                    "vkBindImageMemory")
            : check(context_.vk.vkBindBufferMemory(context_.device, request.buffer, memory, allocation->offset),
                    "vkBindBufferMemory");
    if (!bound) {
        release(*allocation);
        return fail(std::move(bound.error()));
    }
    return allocation;
}

Result<Allocation> Allocator::allocate(const Request& request) {
    std::optional<Error> first_error;
    std::uint32_t allowed = request.needs.memoryTypeBits;
    // When the best heap is full, a slower one is better than an error.
    while (const auto type = choose_memory_type(context_.adapter.memory, allowed, request.use)) {
        auto allocation = allocate_from(*type, request);
        if (allocation || allocation.error().code != ErrorCode::out_of_memory) {
            return allocation;
        }
        if (!first_error) {
            first_error = std::move(allocation.error());
        }
        allowed &= ~(1U << *type);
    }
    return fail(first_error.value_or(Error{ErrorCode::unsupported, "the device has no memory type that suits it"}));
}

Result<Allocation> Allocator::allocate_from(std::uint32_t type, const Request& request) {
    const VkMemoryType& memory_type = context_.adapter.memory.memoryTypes[type];
    const bool mapped = request.use != MemoryUse::device;
    VkDeviceSize size = request.needs.size;
    VkDeviceSize alignment = request.needs.alignment;
    if (mapped && !request.dedicated) {
        // Flushing and invalidating work in whole atoms, which must not reach a neighbour.
        alignment = std::max(alignment, context_.adapter.limits.nonCoherentAtomSize);
        size = round_up(size, context_.adapter.limits.nonCoherentAtomSize);
    }
    const VkDeviceSize heap_size = context_.adapter.memory.memoryHeaps[memory_type.heapIndex].size;
    if (size > std::min(heap_size, context_.adapter.max_allocation_size)) {
        return fail(ErrorCode::out_of_memory,
                    "it needs " + std::to_string(size) + " bytes, more than the device can allocate at once");
    }

    const PoolKind unmapped_kind = request.image != VK_NULL_HANDLE ? images : buffers;
    const std::uint32_t pool = type * pool_kinds + (mapped ? mapped_buffers : unmapped_kind);
    VkDeviceSize block_size = size;
    if (!request.dedicated) {
        VkDeviceSize pool_size = 0;
        for (const auto& block : pools_[pool]) {
            if (!block->shared) {
                continue;
            }
            if (const auto offset = block->ranges.allocate(size, alignment)) {
                return Allocation{block.get(), *offset, size};
            }
            pool_size += block->ranges.capacity();
        }
        // Each block doubles the pool, so that a small program stays small.
        const VkDeviceSize doubling = std::min(std::clamp(pool_size, smallest_block, largest_block), heap_size / 8);
        block_size = std::max(size, doubling / mebibyte * mebibyte);
    }
    auto block = add_block(pool, block_size, request);
    if (!block && block_size > size && block.error().code == ErrorCode::out_of_memory) {
        block = add_block(pool, size, request);
    }
    CLIPWISE_CHECK(block);
    return Allocation{*block, *(*block)->ranges.allocate(size, alignment), size};
}

Result<MemoryBlock*> Allocator::add_block(std::uint32_t pool, VkDeviceSize size, const Request& request) {
    if (block_count_ >= context_.adapter.limits.maxMemoryAllocationCount) {
        return fail(ErrorCode::out_of_memory, "the device has as many memory allocations as it allows");
    }
    const std::uint32_t type = pool / pool_kinds;
    const auto [flags, heap] = context_.adapter.memory.memoryTypes[type];
    // Some drivers would say yes, and then page. One of them lists a heap of 16 MiB first.
    if (heap_usage_[heap] + size > context_.adapter.memory.memoryHeaps[heap].size) {
        return fail(ErrorCode::out_of_memory, "the device's memory is full");
    }
    auto block =
        std::make_unique<MemoryBlock>(MemoryBlock{.coherent = (flags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT) != 0,
                                                  .shared = !request.dedicated,
                                                  .pool = pool,
                                                  .ranges = RangeAllocator(size)});
    const VkMemoryDedicatedAllocateInfo owner{VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO, nullptr, request.image,
                                              request.buffer};
    const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, request.dedicated ? &owner : nullptr, size,
                                    type};
    CLIPWISE_CHECK(
        check(context_.vk.vkAllocateMemory(context_.device, &info, nullptr, &block->memory), "vkAllocateMemory"));
    if (request.use != MemoryUse::device) {
        void* mapped = nullptr;
        const VkResult result = context_.vk.vkMapMemory(context_.device, block->memory, 0, VK_WHOLE_SIZE, 0, &mapped);
        if (result != VK_SUCCESS) {
            context_.vk.vkFreeMemory(context_.device, block->memory, nullptr);
            return fail(error_from(result, "vkMapMemory"));
        }
        block->mapped = static_cast<std::byte*>(mapped);
    }
    ++block_count_;
    heap_usage_[heap] += size;
    return pools_[pool].emplace_back(std::move(block)).get();
}

void Allocator::remove_block(const MemoryBlock& block) {
    context_.vk.vkFreeMemory(context_.device, block.memory, nullptr);
    --block_count_;
    heap_usage_[context_.adapter.memory.memoryTypes[block.pool / pool_kinds].heapIndex] -= block.ranges.capacity();
    Pool& pool = pools_[block.pool];
    pool.erase(std::ranges::find(pool, &block, &std::unique_ptr<MemoryBlock>::get));
}

void Allocator::release(const Allocation& allocation) {
    MemoryBlock& block = *allocation.block;
    block.ranges.release(allocation.offset, allocation.size);
    // One empty block stays, so that making and dropping a resource in each frame does not reach the driver.
    if (block.ranges.unused() && (!block.shared || std::ranges::count_if(pools_[block.pool], is_spare) > 1)) {
        remove_block(block);
    }
}

void Allocator::trim() {
    for (Pool& pool : pools_) {
        if (const auto spare = std::ranges::find_if(pool, is_spare); spare != pool.end()) {
            remove_block(**spare);
        }
    }
}

VkMappedMemoryRange Allocator::atoms_of(const Allocation& allocation, VkDeviceSize offset, VkDeviceSize size) const {
    const VkDeviceSize atom = context_.adapter.limits.nonCoherentAtomSize;
    const VkDeviceSize begin = (allocation.offset + offset) / atom * atom;
    const VkDeviceSize end =
        std::min(round_up(allocation.offset + offset + size, atom), allocation.block->ranges.capacity());
    return {VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, nullptr, allocation.block->memory, begin, end - begin};
}

Result<void> Allocator::flush(const Allocation& allocation, VkDeviceSize offset, VkDeviceSize size) const {
    if (allocation.block->coherent) {
        return {};
    }
    const VkMappedMemoryRange range = atoms_of(allocation, offset, size);
    return check(context_.vk.vkFlushMappedMemoryRanges(context_.device, 1, &range), "vkFlushMappedMemoryRanges");
}

Result<void> Allocator::invalidate(const Allocation& allocation, VkDeviceSize offset, VkDeviceSize size) const {
    if (allocation.block->coherent) {
        return {};
    }
    const VkMappedMemoryRange range = atoms_of(allocation, offset, size);
    return check(context_.vk.vkInvalidateMappedMemoryRanges(context_.device, 1, &range),
                 "vkInvalidateMappedMemoryRanges");
}

} // namespace clipwise::backend::vulkan
