// Growing memory that a recorder keeps from one list to the next.
#pragma once

#include "platform/attributes.hpp"

#include <clipwise/detail/recording.hpp>

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>

namespace clipwise::detail {

class ByteStream : public StreamEnd {
public:
    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(cursor_ - memory_.get()); }
    [[nodiscard]] std::byte* data() const { return memory_.get(); }

    /// Makes room for `bytes`, and for has_room() to hold after them.
    void reserve(std::size_t bytes) {
        if (cursor_ >= room_end_ || bytes >= static_cast<std::size_t>(room_end_ - cursor_)) {
            grow(bytes);
        }
    }

    /// An open pass takes a copy of this, and puts it back before anything else uses the stream.
    [[nodiscard]] StreamEnd& end() { return *this; }

    template <class Command>
    void add(const Command& command) {
        reserve(sizeof(Command));
        place(command);
    }

    /// Adds `count` bytes and then zeros, `padded` bytes in all.
    void add_padded(const void* bytes, std::size_t count, std::size_t padded) {
        reserve(padded);
        std::byte* const out = take(padded);
        std::copy_n(static_cast<const std::byte*>(bytes), count, out);
        std::memset(out + count, 0, padded - count);
    }

    /// Empties it. Memory that one unusually large list took is given back.
    void clear() noexcept {
        constexpr std::size_t always_kept = std::size_t{16} << 20U;
        if (capacity_ > always_kept && size() < capacity_ / 8) {
            *this = {};
        }
        cursor_ = memory_.get();
    }

private:
    [[CLIPWISE_NOINLINE]] void grow(std::size_t bytes) {
        constexpr std::size_t first_capacity = 4096;
        const std::size_t used = size();
        const std::size_t capacity = std::max({first_capacity, capacity_ * 2, used + bytes + 2 * slack});
        auto memory = std::make_unique_for_overwrite<std::byte[]>(capacity);
        std::copy_n(memory_.get(), used, memory.get());
        memory_ = std::move(memory);
        capacity_ = capacity;
        cursor_ = memory_.get() + used;
        room_end_ = memory_.get() + capacity - slack;
    }

    std::unique_ptr<std::byte[]> memory_;
    std::size_t capacity_ = 0;
};

} // namespace clipwise::detail
