// Memory that the CPU fills for one submitted list, and that is used again once the GPU has finished with it.
#pragma once

#include "backends/opengl/buffer.hpp"
#include "backends/opengl/fence.hpp"

namespace clipwise::backend::opengl {

class Stream {
public:
    Stream(Driver& driver, std::uint32_t alignment, Contents contents = Contents::any);

    /// Waits if too many lists are still running.
    void begin_list();
    /// Starts the GPU on the list.
    void end_list();

    /// Room for `least` bytes or more, to write but not read. Empty on failure, which the driver has then been told.
    [[nodiscard]] std::span<std::byte> reserve(std::uint64_t least);
    /// Gives the GPU the start of the last room.
    [[nodiscard]] BufferOffset commit(std::size_t size);
    /// Both steps for a copy of `data`. On failure the buffer is 0.
    [[nodiscard]] BufferOffset push(std::span<const std::byte> data);

private:
    struct Chunk {
        Name buffer;
        std::byte* memory = nullptr; // Null if the driver cannot keep a buffer mapped.
        std::size_t size = 0;
        std::uint64_t last_list = 0;
    };

    [[nodiscard]] Fence& fence_of(std::uint64_t list) { return running_[host_size(list % running_.size())]; }
    [[nodiscard]] bool make_room(std::uint64_t size);
    [[nodiscard]] Chunk allocate(std::size_t size);
    [[nodiscard]] BufferOffset take(std::size_t size, const std::byte* unmapped_source);

    Driver& driver_;
    std::size_t alignment_;
    Contents contents_;
    std::vector<Chunk> chunks_;
    Chunk* chunk_ = nullptr;
    std::size_t used_ = 0;
    std::vector<std::byte> staging_; // Stands in for a chunk's memory.
    std::array<Fence, 8> running_;
    std::uint64_t list_ = 0;
    std::uint64_t finished_list_ = 0;
};

} // namespace clipwise::backend::opengl
