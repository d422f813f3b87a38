// Shares GLFW, which is one for the process, between Apps.
#pragma once

#include <clipwise/result.hpp>

#include <GLFW/glfw3.h>

#include <memory>

namespace clipwise::glfw {

/// Initialises GLFW if need be. If it did, GLFW is terminated when the last of these shares goes.
[[nodiscard]] Result<std::shared_ptr<void>> share_library();

} // namespace clipwise::glfw
