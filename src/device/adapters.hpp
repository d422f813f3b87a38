// Finds the backends of this build, and checks the windows that are handed to them.
#pragma once

#include "backends/backend.hpp"

namespace clipwise::detail {

/// The error is backend_unavailable for a backend that was switched off in the build.
[[nodiscard]] Result<backend::Entry> find_entry(Backend wanted);

[[nodiscard]] Result<void> check_window(WindowSystem system, const NativeWindow& window);

} // namespace clipwise::detail
