// Makes pipelines, for the application and for the library's own draws.
#pragma once

#include "device/core.hpp"

#include <clipwise/pipeline.hpp>

namespace clipwise::detail {

/// Only where DeviceCore::maker() may be used.
[[nodiscard]] Result<Pipeline> make_pipeline(DeviceCore& core, const PipelineDesc& desc);

} // namespace clipwise::detail
