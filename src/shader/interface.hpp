// The inputs and outputs that have locations: vertex attributes, varyings and colours.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

[[nodiscard]] std::vector<Location> reflect_locations(const Module& module, spv::StorageClass storage);

/// Checks that the vertex shader writes what the fragment shader reads, makes both ends alike in name and
/// interpolation, and removes the outputs that nothing reads. `fragment` may be null.
void connect_stages(Module& vertex, Module* fragment, Program& program);

/// A new input or output.
Id add_located(Module& module, spv::StorageClass storage, Id type, std::uint32_t location, std::string name);

/// Such as "the input 'uv' (location 1)".
[[nodiscard]] std::string interface_label(spv::StorageClass storage, const std::string& name, std::uint32_t location);

/// The name of a varying in both stages.
[[nodiscard]] std::string varying_name(std::uint32_t location);

/// How a shader sees a scalar type.
[[nodiscard]] ScalarType scalar_type(const Module& module, Id scalar);

} // namespace clipwise::shader
