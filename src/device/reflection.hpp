// What a pipeline keeps of its shaders, and the search for names in it.
#pragma once

#include "device/states.hpp"
#include "device/uniforms.hpp"

namespace clipwise::detail {

/// Fills in all of a ProgramState.
void describe_program(const shader::Program& program, ProgramState& state);

// Each error names the pipeline and lists what it has.
[[nodiscard]] Result<Slot> find_slot(const ProgramState& pipeline, std::string_view name);
[[nodiscard]] Result<UniformPlace> find_uniform(const ProgramState& pipeline, std::string_view name);

} // namespace clipwise::detail
