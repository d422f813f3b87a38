// The check that SPIR-V passes before anything else reads it.
#pragma once

#include "shader/module.hpp"

#include <spirv-tools/libspirv.h>

#include <memory>
#include <span>

namespace clipwise::shader {

/// SPIR-V 1.3, the latest that Vulkan 1.1 takes.
inline constexpr std::uint32_t spirv_version = 0x00010300;

template <class T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

[[nodiscard]] inline Owned<spv_context_t> make_context() {
    return {spvContextCreate(SPV_ENV_VULKAN_1_1), spvContextDestroy};
}

/// Refuses words that are not whole instructions of SPIR-V, or whose types would take too long to walk.
void screen(ShaderStage stage, std::span<const std::uint32_t> words);

/// Refuses words that are not a valid module for Vulkan 1.1. `context` starts the validator's reason.
void validate(ShaderStage stage, std::span<const std::uint32_t> words, const std::string& context = {});

} // namespace clipwise::shader
