// What the adapter can do, in the library's terms.
#pragma once

#include "backends/vulkan/context.hpp"

namespace clipwise::backend::vulkan {

[[nodiscard]] Properties query_properties(const Context& context);
[[nodiscard]] FormatSupport query_format(const Context& context, Format format);

/// The checks of a pipeline that Capabilities has no words for.
[[nodiscard]] Result<void> check_program(const Context& context, const shader::Program& program);
[[nodiscard]] Result<void> check_vertex_layout(const Context& context, const PipelineInfo& pipeline);

/// Both are 0 on an adapter without large tables.
struct TableLimits {
    std::uint32_t arrays = 0;
    std::uint32_t size = 0;
};
[[nodiscard]] TableLimits table_limits(const Adapter& adapter);

} // namespace clipwise::backend::vulkan
