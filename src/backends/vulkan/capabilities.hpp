// What the adapter can do, in the library's terms.
#pragma once

#include "backends/vulkan/context.hpp"

namespace clipwise::backend::vulkan {

[[nodiscard]] Properties query_properties(const Context& context);
[[nodiscard]] FormatSupport query_format(const Context& context, Format format);

/// The checks of a pipeline that Capabilities has no words for.
[[nodiscard]] Result<void> check_program(const Context& context, const shader::Program& program);
[[nodiscard]] Result<void> check_vertex_layout(const Context& context, const PipelineInfo& pipeline);

} // namespace clipwise::backend::vulkan
