// What the context can do, in the library's terms.
#pragma once

#include "backends/opengl/adapter.hpp"

namespace clipwise::backend::opengl {

/// All but the two capabilities that follow from the clip set-up.
[[nodiscard]] Properties query_properties(const Gl& gl, const Features& features);
/// Whether a linear filter without a comparison leaves a texture of the format complete.
[[nodiscard]] bool can_filter(const Features& features, Format format);
[[nodiscard]] FormatSupport query_format(const Gl& gl, const Features& features, Format format);

} // namespace clipwise::backend::opengl
