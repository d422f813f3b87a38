/// @file
/// clipwise::compiler: GLSL and HLSL to SPIR-V at run time.
#pragma once

#include <clipwise/detail/export.hpp>
#include <clipwise/result.hpp>
#include <clipwise/shader.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace clipwise {

/// A preprocessor macro for a shader.
struct Define {
    std::string name{};      ///< An identifier.
    std::string value = "1"; ///< One line of replacement text.
};

/// How to compile a shader.
struct CompileOptions {
    std::string name = "shader";                    ///< The file name in errors; quoted includes start from its folder.
    std::vector<Define> defines{};                  ///< Macros.
    std::vector<std::string> include_directories{}; ///< Where includes are looked for.
    std::string entry = "main";                     ///< The function that is compiled. Only HLSL may name another.
};

/// Compiles GLSL that is written for Vulkan or for OpenGL. `#version 450` is assumed when there is no version line, and
/// `#include` works without an extension line; `<clipwise/convention.glsl>` is built in. An error gives file and line.
/// Any thread may call it.
[[nodiscard]] CLIPWISE_API Result<std::vector<std::uint32_t>> compile_glsl(ShaderStage stage, std::string_view source,
                                                                           const CompileOptions& options = {});

/// Compiles the function CompileOptions::entry of an HLSL source, and is otherwise like compile_glsl(). It gives
/// ErrorCode::unsupported if the library's glslang was built without HLSL.
[[nodiscard]] CLIPWISE_API Result<std::vector<std::uint32_t>> compile_hlsl(ShaderStage stage, std::string_view source,
                                                                           const CompileOptions& options = {});

} // namespace clipwise
