// The check that SPIR-V passes before anything else reads it.
#pragma once

#include "shader/module.hpp"

#include <spirv-tools/libspirv.h>

#include <memory>
#include <span>

namespace clipwise::shader {

/// What backends are given: SPIR-V 1.3, the latest that Vulkan 1.1 takes.
inline constexpr std::uint32_t spirv_version = 0x00010300;
inline constexpr std::size_t header_words = 5;

template <class T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

[[nodiscard]] inline Owned<spv_context_t> make_context(spv_target_env environment = SPV_ENV_VULKAN_1_3) {
    return {spvContextCreate(environment), spvContextDestroy};
}

/// Refuses words that are not whole instructions of SPIR-V 1.0 to 1.6, or whose types would take too long to walk.
void screen(ShaderStage stage, std::span<const std::uint32_t> words);

/// Refuses words that are not a valid module for Vulkan 1.3 with any block layout. Returns them without their notes.
[[nodiscard]] std::vector<std::uint32_t> admit(ShaderStage stage, std::span<const std::uint32_t> words);

/// Refuses words that a backend could not be given: those that are not valid for Vulkan 1.1 without extensions.
/// `context` starts the validator's reason.
void validate(ShaderStage stage, std::span<const std::uint32_t> words, ErrorCode code = ErrorCode::invalid_shader,
              const std::string& context = {});

} // namespace clipwise::shader
