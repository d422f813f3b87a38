// Growing memory that a recorder keeps from one list to the next.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>

namespace clipwise::detail {

class ByteStream {
public:
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::byte* data() const { return memory_.get(); }

    template <class Command>
    void add(const Command& command) {
        new (take(sizeof(Command))) Command(command);
    }

    /// Adds `count` bytes and then zeros, `padded` bytes in all.
    void add_padded(const void* bytes, std::size_t count, std::size_t padded) {
        std::byte* const out = take(padded);
        std::copy_n(static_cast<const std::byte*>(bytes), count, out);
        std::fill(out + count, out + padded, std::byte{0});
    }

    /// Empties it. Memory that one unusually large list took is given back.
    void clear() noexcept {
        constexpr std::size_t always_kept = std::size_t{16} << 20U;
        if (capacity_ > always_kept && size() < capacity_ / 8) {
            *this = {};
        }
        size_ = 0;
    }

private:
    std::byte* take(std::size_t bytes) {
        if (bytes > capacity_ - size_) {
            grow(bytes);
        }
        size_ += bytes;
        return memory_.get() + (size_ - bytes);
    }

    void grow(std::size_t bytes) {
        constexpr std::size_t first_capacity = 4096;
        const std::size_t capacity = std::max({first_capacity, capacity_ * 2, size_ + bytes});
        auto memory = std::make_unique_for_overwrite<std::byte[]>(capacity);
        std::copy_n(memory_.get(), size_, memory.get());
        memory_ = std::move(memory);
        capacity_ = capacity;
    }

    std::unique_ptr<std::byte[]> memory_;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

} // namespace clipwise::detail
