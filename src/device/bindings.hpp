// The checks of a slot against a shader, which textures, tables and texel buffers share.
#pragma once

#include "device/recorder.hpp"

namespace clipwise::detail {

[[nodiscard]] Result<void> check_slot(Slot slot);
/// Gives a slot something else to hold.
void replace_slot(PassState& pass, std::uint32_t slot, const SlotState& state);
[[nodiscard]] bool is_empty(const SlotState& slot);

/// Everything that the checks of a slot depend on.
[[nodiscard]] std::uint64_t demands_of(const shader::Binding& binding);
[[nodiscard]] backend::Access access_of(const shader::Binding& binding);
[[nodiscard]] inline bool takes_sampler(const shader::Binding& binding) {
    return binding.kind == shader::BindingKind::sampled_texture || binding.kind == shader::BindingKind::sampler;
}
[[nodiscard]] inline Format format_of(const ViewState& view) {
    return view.native.format;
}

[[nodiscard]] Result<void> check_view(const Recorder& list, const shader::Binding& binding, const ViewState& view);
/// `view` may be null for a sampler alone.
[[nodiscard]] Result<void> check_sampler(const shader::Binding& binding, const ViewState* view,
                                         const SamplerState& sampler);

// Each checks and records a binding. What it does not take of a view and a sampler may be null.
[[nodiscard]] Result<void> resolve_texture(Recorder& list, const shader::Binding& binding, ViewState* view,
                                           SamplerState* sampler);
[[nodiscard]] Result<void> resolve_texels(Recorder& list, const shader::Binding& binding);

} // namespace clipwise::detail
