// Turns a command stream into Vulkan commands.
#pragma once

#include "backends/merge.hpp"
#include "backends/vulkan/driver.hpp"

namespace clipwise::backend::vulkan {

/// Records the stream into the open batch and submits that. After an error, part of the stream may have run.
[[nodiscard]] Result<Statistics> execute(Driver& driver, const CommandStream& stream, DrawMerger& merger);

} // namespace clipwise::backend::vulkan
