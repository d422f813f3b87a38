// What the rest of the device layer asks of an open render pass about its targets.
#pragma once

#include "device/recorder.hpp"

namespace clipwise::detail {

/// Checks that a pipeline suits the targets. The first one also settles how the pass draws to its layers.
[[nodiscard]] Result<void> match_targets(Recorder& list, const PipelineState& pipeline);

/// What the backend is given to sample for a view: its `attached` twin if the texture is the read-only depth target.
[[nodiscard]] inline ViewState& view_to_bind(const PassState& pass, ViewState& view) {
    const bool attached = pass.read_only_depth != nullptr && pass.read_only_depth->texture == view.texture;
    return attached ? view.texture->view(view.desc, true) : view;
}

/// Checks that the pass writes nothing that a view shows to its shaders.
[[nodiscard]] Result<void> check_not_drawn_to(const Recorder& list, const ViewState& view, bool storage);

/// Completes the pass's first command, and records its last ones.
[[nodiscard]] Result<void> end_render_pass(Recorder& list);

} // namespace clipwise::detail
