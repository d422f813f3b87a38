// Finds OpenGL's functions at run time. Each context has a table of its own, and nothing is linked.
#pragma once

#include "backends/opengl/platform/context.hpp"

#include <glad/gl.h>

namespace clipwise::backend::opengl {

using Gl = GladGLContext;

/// Fills the table for the current context. A function that only an extension offers takes its core name, so a
/// function is there exactly when the context has it.
[[nodiscard]] bool load_gl(Gl& gl, const Context& context, bool es);

} // namespace clipwise::backend::opengl
