// Resolves depth by a draw of the library's own. OpenGL's blits leave the choice of sample to the driver, and Vulkan
// promises only sample 0, through an extension; a shader gives every mode on every device.
#pragma once

#include "device/states.hpp"

namespace clipwise::detail {

class Recorder;

/// What follows a pass that resolves its depth. The list holds both textures and the source's pipeline.
struct DepthResolveStep {
    const ViewState* from = nullptr;
    const ViewState* to = nullptr;
    DepthResolve mode = DepthResolve::first_sample;
};

/// Gives a new texture its pipeline if it could be resolved from, so that none is built during a frame.
/// Only where DeviceCore::maker() may be used.
[[nodiscard]] Result<void> prepare_depth_resolve(DeviceCore& core, TextureState& texture);

/// Records a pass of one draw, just after the end of the one that is resolved.
[[nodiscard]] Result<void> record_depth_resolve(Recorder& list, const DepthResolveStep& step);

} // namespace clipwise::detail
