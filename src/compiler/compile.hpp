// GLSL or HLSL to SPIR-V, with what a build system needs to know besides.
#pragma once

#include <clipwise/compiler.hpp>

#include <filesystem>
#include <set>

namespace clipwise::compiler {

enum class Language { glsl, hlsl };

struct Compiled {
    std::vector<std::uint32_t> spirv;
    std::set<std::filesystem::path> includes;
};

[[nodiscard]] Result<Compiled> compile(Language language, ShaderStage stage, std::string_view source,
                                       const CompileOptions& options);

} // namespace clipwise::compiler
