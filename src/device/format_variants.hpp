// Pipelines whose storage images take the format of the bound texture. OpenGL ES, and Vulkan without optional features,
// need the format in the shader: so the backend gets an ordinary pipeline for each set of formats that is used.
#pragma once

#include "device/states.hpp"

#include <vector>

namespace clipwise::detail {

class Recorder;

/// A command that sets a pipeline, and waits to be told which.
struct FormatChoice {
    std::size_t command = 0; // Its offset in the stream.
    PipelineState* pipeline = nullptr;
    ComputePipelineState* compute_pipeline = nullptr;
    std::vector<Format> formats;
};

/// The backend's pipeline, or the owner of its variants if the formats are open.
[[nodiscard]] Result<std::unique_ptr<backend::Pipeline>> make_pipeline(DeviceCore& core, backend::PipelineInfo info);
[[nodiscard]] Result<std::unique_ptr<backend::ComputePipeline>> make_pipeline(DeviceCore& core,
                                                                              backend::ComputePipelineInfo info);

/// Before a draw or dispatch of a pipeline with open formats: sets its variant for what is bound.
void choose_formats(Recorder& list, const ProgramLayout& program);

/// Makes the variants that a finished list needs, and puts them into its commands. Only inside with_device().
[[nodiscard]] Result<void> settle_formats(Recorder& list);

} // namespace clipwise::detail
