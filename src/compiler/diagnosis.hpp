// Says why a source did not compile.
#pragma once

#include <clipwise/result.hpp>

#include <string>

namespace clipwise::compiler {

/// Turns glslang's "ERROR: file:line: text" into the "file:line: error: text" that editors follow.
[[nodiscard]] tl::unexpected<Error> failure_from_log(const char* log, const std::string& name);

/// For GLSL that both Vulkan's and OpenGL's rules refuse: the error by the rules that its author more likely meant.
[[nodiscard]] Error likelier_error(const Error& for_vulkan, const Error& for_opengl, int version);

} // namespace clipwise::compiler
