// Runs submitted lists.
#pragma once

#include "backends/opengl/draws.hpp"
#include "backends/opengl/transfer.hpp"

namespace clipwise::backend::opengl {

/// What lasts from one list to the next.
struct ListMemory {
    Stream stream;
    DrawScratch scratch;
    std::optional<Stream> indices; // Where they need buffers of their own.
};

/// Replays a list and starts the GPU on it. If it fails, it tells the driver why.
[[nodiscard]] Statistics execute(Driver& driver, Transfer& transfer, ListMemory& memory, const CommandStream& list,
                                 DrawMerger& merger);

} // namespace clipwise::backend::opengl
