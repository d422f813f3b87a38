// Mapped memory that lasts for one batch: uploads, a list's transient data, that of merged draws, and reads.
#pragma once

#include "backends/vulkan/owned.hpp"

namespace clipwise::backend::vulkan {

struct StreamSpace {
    VkBuffer buffer = VK_NULL_HANDLE;
    std::uint64_t id = 0; // Of the buffer; never that of another object.
    VkDeviceSize offset = 0;
    std::span<std::byte> bytes;
    const Allocation* memory = nullptr;
};

/// Fills one chunk after another, and uses each again once the GPU has passed it.
class Stream {
public:
    Stream(Queue& queue, MemoryUse use) : queue_(queue), use_(use) {}

    /// All that is left of a chunk, which is at least `least` bytes. The alignment need not be a power of two.
    [[nodiscard]] Result<StreamSpace> reserve(VkDeviceSize least, VkDeviceSize alignment);
    /// Gives the start of the last reservation to the open batch.
    void commit(const StreamSpace& space, VkDeviceSize size);
    [[nodiscard]] Result<StreamSpace> take(VkDeviceSize size, VkDeviceSize alignment);
    [[nodiscard]] Result<StreamSpace> copy_in(std::span<const std::byte> data, VkDeviceSize alignment);

    /// Makes what was written available to the GPU. It comes before each submission.
    [[nodiscard]] Result<void> flush();
    /// Frees the chunks that the GPU has passed and that the last `idle_batches` did not use.
    void trim(Serial idle_batches);

private:
    struct Chunk {
        PlacedBuffer storage;
        std::uint64_t id = 0;
        VkDeviceSize size = 0;
        VkDeviceSize used = 0;
        VkDeviceSize flushed = 0;
        Serial last_use = 0;
    };

    [[nodiscard]] Result<Chunk*> idle_chunk(VkDeviceSize least);

    Queue& queue_;
    MemoryUse use_;
    std::vector<std::unique_ptr<Chunk>> chunks_;
    Chunk* current_ = nullptr;
    std::uint64_t last_id_ = std::uint64_t{1} << 63;
};

} // namespace clipwise::backend::vulkan
