// Where the linker can, it sends this program's calls of malloc to __wrap_malloc, and __real_malloc to the C library.
#include "allocations.hpp"

// NOLINTBEGIN(readability-identifier-naming): the linker fixes these names.
extern "C" {
void* __real_malloc(std::size_t size);
void* __real_calloc(std::size_t items, std::size_t size);
void* __real_realloc(void* memory, std::size_t size);
void* __real_aligned_alloc(std::size_t alignment, std::size_t size);

void* __wrap_malloc(std::size_t size) {
    count_allocation();
    return __real_malloc(size);
}
void* __wrap_calloc(std::size_t items, std::size_t size) {
    count_allocation();
    return __real_calloc(items, size);
}
void* __wrap_realloc(void* memory, std::size_t size) {
    count_allocation();
    return __real_realloc(memory, size);
}
void* __wrap_aligned_alloc(std::size_t alignment, std::size_t size) {
    count_allocation();
    return __real_aligned_alloc(alignment, size);
}
}
// NOLINTEND(readability-identifier-naming)
