#pragma once

#include <cstddef>

/// Whether this rises tells whether this thread has allocated: through `new`, or on Linux through malloc and its
/// relatives from code that is linked into this program. That leaves out the drivers' own calls to malloc, and on
/// Windows all that happens within a DLL.
[[nodiscard]] std::size_t allocation_count();

void count_allocation();
