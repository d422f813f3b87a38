// The functions on bits that came with GLSL 4.00 to 4.20 and GLSL ES 3.10, written in the versions before those.
#pragma once

#include <cstdint>
#include <string_view>

namespace clipwise::backend::opengl {

/// What stands in for one instruction of SPIR-V. It takes each integer as a `uint`.
struct OlderFunction {
    std::uint32_t instruction = 0;
    const char* name = nullptr;
    const char* second_name = nullptr; // For the second member, if the result is a struct.
    bool whole_vectors = false;        // Otherwise it is called for each component.
};

/// By spv::Op. Null for an instruction that needs none.
[[nodiscard]] const OlderFunction* older_operation(std::uint32_t operation);
/// The same by GLSLstd450.
[[nodiscard]] const OlderFunction* older_function(std::uint32_t function);

/// The GLSL that defines them all.
[[nodiscard]] std::string_view older_definitions();

} // namespace clipwise::backend::opengl
