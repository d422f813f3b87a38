// What the context can do, in the library's terms.
#pragma once

#include "backends/opengl/adapter.hpp"
#include "backends/opengl/convert.hpp"

namespace clipwise::backend::opengl {

/// All but the two capabilities that follow from the clip set-up.
[[nodiscard]] Properties query_properties(const Gl& gl, const Features& features);
/// Whether a linear filter without a comparison leaves a texture of the format complete.
[[nodiscard]] bool can_filter(const Features& features, Format format);
[[nodiscard]] bool can_draw_to(const Gl& gl, const Features& features, const GlFormat& format);
[[nodiscard]] FormatSupport query_format(const Gl& gl, const Features& features, Format format);

} // namespace clipwise::backend::opengl
