// Links shaders without a device, and checks every module that comes out.
#pragma once

#include "shader/merged.hpp"
#include "shader/program.hpp"
#include "support/devices.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace clipwise::test {

using Words = std::vector<std::uint32_t>;

inline constexpr std::string_view plain_vertex = "void main() { gl_Position = vec4(0, 0, 0, 1); }";

[[nodiscard]] Words glsl(ShaderStage stage, std::string_view source);
/// As SPIR-V 1.`minor_version`.
[[nodiscard]] Words assemble(std::string_view text, std::uint32_t minor_version = 3);
[[nodiscard]] std::string disassemble(const Words& words);

/// shader::link(). If it succeeds, each way of adapting the program must pass the validator.
[[nodiscard]] Result<shader::Program> link_checked(const std::vector<shader::StageSource>& sources,
                                                   const shader::LinkOptions& options = {});
/// An empty `fragment` leaves that stage out.
[[nodiscard]] Result<shader::Program> link_glsl(std::string_view vertex, std::string_view fragment = {},
                                                const shader::LinkOptions& options = {});
[[nodiscard]] Result<shader::Program> link_compute(std::string_view source,
                                                   const std::vector<Specialization>& values = {});

[[nodiscard]] inline bool mentions(const shader::Stage& stage, std::string_view text) {
    return disassemble(stage.spirv).find(text) != std::string::npos;
}

/// Every `step`th row of the constants and of each uniform block.
std::vector<shader::DataRow> data_rows(const shader::Program& program, std::uint32_t step = 1);

} // namespace clipwise::test
