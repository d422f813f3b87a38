// The operators are replaced so that they count.
#include "allocations.hpp"

#include <cstdlib>
#include <memory>
#include <new>

namespace {

thread_local std::size_t count = 0;

void* or_throw(void* memory) {
    if (memory == nullptr) {
        throw std::bad_alloc();
    }
    return memory;
}

void* block_of(void* aligned) {
    return aligned != nullptr ? static_cast<void**>(aligned)[-1] : nullptr;
}

} // namespace

std::size_t allocation_count() {
    return count;
}

void count_allocation() {
    ++count;
}

// A sanitizer supplies every form that is not replaced, and its forms do not pair with these. So all are replaced.
void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
    count_allocation();
    return std::malloc(size == 0 ? 1 : size);
}
// Windows has no aligned_alloc. So this takes a larger block, and notes its start just before the part that it gives.
void* operator new(std::size_t size, std::align_val_t alignment, const std::nothrow_t&) noexcept {
    std::size_t room = size + static_cast<std::size_t>(alignment);
    void* const block = operator new(sizeof(void*) + room, std::nothrow);
    if (block == nullptr) {
        return nullptr;
    }
    void* part = static_cast<char*>(block) + sizeof(void*);
    static_cast<void**>(std::align(static_cast<std::size_t>(alignment), size, part, room))[-1] = block;
    return part;
}
void* operator new(std::size_t size) {
    return or_throw(operator new(size, std::nothrow));
}
void* operator new(std::size_t size, std::align_val_t alignment) {
    return or_throw(operator new(size, alignment, std::nothrow));
}
void* operator new[](std::size_t size) {
    return operator new(size);
}
void* operator new[](std::size_t size, const std::nothrow_t&) noexcept {
    return operator new(size, std::nothrow);
}
void* operator new[](std::size_t size, std::align_val_t alignment) {
    return operator new(size, alignment);
}
void* operator new[](std::size_t size, std::align_val_t alignment, const std::nothrow_t&) noexcept {
    return operator new(size, alignment, std::nothrow);
}

#define FREE_WITH(block, ...)                                                                                          \
    void operator delete(__VA_ARGS__) noexcept {                                                                       \
        std::free(block);                                                                                              \
    }                                                                                                                  \
    void operator delete[](__VA_ARGS__) noexcept {                                                                     \
        std::free(block);                                                                                              \
    }
FREE_WITH(memory, void* memory)
FREE_WITH(memory, void* memory, std::size_t)
FREE_WITH(block_of(memory), void* memory, std::align_val_t)
FREE_WITH(block_of(memory), void* memory, std::size_t, std::align_val_t)
