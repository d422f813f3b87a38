// WebGL 2 as OpenGL ES 3.0: its extensions under the names of ES's, and its functions.
#pragma once

#include "backends/opengl/platform/context.hpp"

namespace clipwise::backend::opengl {

/// Enables, in the current context, those of its extensions that the backend uses, and gives their names in ES.
[[nodiscard]] std::vector<const char*> enable_webgl_extensions();

/// Notes what that gave for the context that is becoming current. The list must last while it is.
void set_current_extensions(const std::vector<const char*>* extensions);

[[nodiscard]] Context::Function find_webgl_function(const char* name);

} // namespace clipwise::backend::opengl
