#include "backends/vulkan/stream.hpp"

#include "backends/vulkan/convert.hpp"

#include <cstring>

namespace clipwise::backend::vulkan {
namespace {

constexpr VkDeviceSize chunk_step = VkDeviceSize{1} << 20;

} // namespace

Result<Stream::Chunk*> Stream::idle_chunk(VkDeviceSize least) {
    Chunk* tightest = nullptr;
    for (const auto& chunk : chunks_) {
        if (chunk->last_use <= queue_.completed() && chunk->size >= least &&
            (tightest == nullptr || chunk->size < tightest->size)) {
            tightest = chunk.get();
        }
    }
    if (tightest != nullptr) {
        return tightest;
    }
    auto chunk = std::make_unique<Chunk>();
    chunk->id = ++last_id_;
    chunk->size = round_up(least, chunk_step);
    const BufferUsage any =
        BufferUsage::vertex | BufferUsage::index | BufferUsage::uniform | BufferUsage::storage | BufferUsage::indirect;
    CLIPWISE_CHECK(chunk->storage.create(queue_, chunk->size,
                                         buffer_usage(use_ == MemoryUse::upload ? any : BufferUsage::none), use_));
    return chunks_.emplace_back(std::move(chunk)).get();
}

Result<StreamSpace> Stream::reserve(VkDeviceSize least, VkDeviceSize alignment) {
    if (current_ == nullptr || current_->last_use <= queue_.completed() ||
        round_up(current_->used, alignment) + least > current_->size) {
        auto chunk = idle_chunk(least);
        CLIPWISE_CHECK(chunk);
        current_ = *chunk;
        current_->used = 0;
        current_->flushed = 0;
    }
    current_->last_use = queue_.current();
    const VkDeviceSize offset = round_up(current_->used, alignment);
    const Allocation& memory = current_->storage.memory.get();
    return StreamSpace{current_->storage.buffer.get(), current_->id, offset,
                       std::span(memory.bytes() + offset, current_->size - offset), &memory};
}

void Stream::commit(const StreamSpace& space, VkDeviceSize size) {
    current_->used = space.offset + size;
}

Result<StreamSpace> Stream::take(VkDeviceSize size, VkDeviceSize alignment) {
    auto space = reserve(size, alignment);
    if (space) {
        space->bytes = space->bytes.first(size);
        commit(*space, size);
    }
    return space;
}

Result<StreamSpace> Stream::copy_in(std::span<const std::byte> data, VkDeviceSize alignment) {
    auto space = take(data.size(), alignment);
    if (space) {
        std::memcpy(space->bytes.data(), data.data(), data.size());
    }
    return space;
}

Result<void> Stream::flush() {
    for (const auto& chunk : chunks_) {
        if (chunk->used > chunk->flushed) {
            CLIPWISE_CHECK(
                queue_.allocator.flush(chunk->storage.memory.get(), chunk->flushed, chunk->used - chunk->flushed));
            if (!chunk->storage.memory.get().block->coherent) {
                // The CPU must not write to any part of an atom that the GPU is reading.
                chunk->used = round_up(chunk->used, queue_.context.adapter.limits.nonCoherentAtomSize);
            }
            chunk->flushed = chunk->used;
        }
    }
    return {};
}

void Stream::trim(Serial idle_batches) {
    const auto stale = [&](const Chunk& chunk) { return chunk.last_use + idle_batches <= queue_.completed(); };
    if (current_ != nullptr && stale(*current_)) {
        current_ = nullptr;
    }
    std::erase_if(chunks_, [&](const auto& chunk) { return stale(*chunk); });
}

} // namespace clipwise::backend::vulkan
