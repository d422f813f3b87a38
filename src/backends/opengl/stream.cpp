#include "backends/opengl/stream.hpp"

#include <cstring>

namespace clipwise::backend::opengl {
namespace {

constexpr std::size_t chunk_step = std::size_t{256} << 10;
constexpr std::uint64_t largest_chunk = (std::uint64_t{1} << 31) - chunk_step;
constexpr std::uint64_t lists_before_freeing = 256;
constexpr std::size_t usual_chunk_count = 64;

} // namespace

Stream::Stream(Driver& driver, std::uint32_t alignment, Contents contents)
    : driver_(driver), alignment_(alignment), contents_(contents) {
    chunks_.reserve(usual_chunk_count);
}

void Stream::begin_list() {
    ++list_;
    fence_of(list_).wait();
    finished_list_ = std::max(finished_list_, list_ - std::min<std::uint64_t>(list_, running_.size()));
    while (finished_list_ + 1 < list_ && fence_of(finished_list_ + 1).passed()) {
        ++finished_list_;
    }
    chunk_ = nullptr;
    std::erase_if(chunks_, [&](const Chunk& chunk) { return chunk.last_list + lists_before_freeing < list_; });
}

void Stream::end_list() {
    fence_of(list_).place_to_pace(driver_);
}

std::span<std::byte> Stream::reserve(std::uint64_t least) {
    if (!make_room(least)) {
        return {};
    }
    const std::size_t room = chunk_->size - used_;
    if (chunk_->memory != nullptr) {
        return {chunk_->memory + used_, room};
    }
    staging_.resize(std::max({staging_.size(), host_size(least), chunk_step}));
    return {staging_.data(), std::min(room, staging_.size())};
}

BufferOffset Stream::commit(std::size_t size) {
    return take(size, staging_.data());
}

BufferOffset Stream::push(std::span<const std::byte> data) {
    if (!make_room(data.size())) {
        return {};
    }
    if (chunk_->memory != nullptr) {
        std::memcpy(chunk_->memory + used_, data.data(), data.size());
    }
    return take(data.size(), data.data());
}

BufferOffset Stream::take(std::size_t size, const std::byte* unmapped_source) {
    const BufferOffset start{chunk_->buffer.get(), used_};
    if (driver_.gl.MapBufferRange == nullptr) {
        write_buffer(driver_, start, {unmapped_source, size});
    } else if (chunk_->memory == nullptr && size != 0) {
        const Mapping mapping(driver_, start, size,
                              GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_UNSYNCHRONIZED_BIT);
        if (mapping.data() != nullptr) {
            std::memcpy(mapping.data(), unmapped_source, size);
        }
    }
    used_ = round_up(used_ + size, alignment_);
    return start;
}

bool Stream::make_room(std::uint64_t size) {
    if (driver_.failed()) {
        return false;
    }
    if (chunk_ != nullptr && size <= chunk_->size - used_) {
        return true;
    }
    if (size > largest_chunk) {
        driver_.report({ErrorCode::out_of_memory, "a command list needs 2 GiB or more of transient data"});
        return false;
    }
    // The smallest that fits, so that a large one which is no longer needed falls idle.
    chunk_ = nullptr;
    used_ = 0;
    for (Chunk& chunk : chunks_) {
        if (chunk.last_list <= finished_list_ && chunk.size >= size &&
            (chunk_ == nullptr || chunk.size < chunk_->size)) {
            chunk_ = &chunk;
        }
    }
    if (chunk_ == nullptr) {
        Chunk chunk = allocate(round_up(std::max<std::size_t>(host_size(size), 1), chunk_step));
        if (driver_.failed()) {
            return false;
        }
        chunk_ = &chunks_.emplace_back(std::move(chunk));
    }
    chunk_->last_list = list_;
    return true;
}

Stream::Chunk Stream::allocate(std::size_t size) {
    const Gl& gl = driver_.gl;
    if (gl.BufferStorage == nullptr) {
        return {.buffer = allocate_buffer(driver_, size, GL_STREAM_DRAW, nullptr, contents_), .size = size};
    }
    constexpr GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
    Chunk chunk{.buffer = Name(driver_, Name::Kind::buffer), .size = size};
    if (chunk.buffer) {
        driver_.state.bind_buffer(GL_COPY_WRITE_BUFFER, chunk.buffer.get());
        gl.BufferStorage(GL_COPY_WRITE_BUFFER, gl_size(size), nullptr, access);
    }
    if (driver_.poll()) {
        chunk.memory = static_cast<std::byte*>(gl.MapBufferRange(GL_COPY_WRITE_BUFFER, 0, gl_size(size), access));
        static_cast<void>(driver_.made(chunk.memory != nullptr ? 1 : 0));
    }
    return chunk;
}

} // namespace clipwise::backend::opengl
