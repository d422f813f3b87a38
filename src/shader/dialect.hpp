// Turns the stages that were compiled from OpenGL-style GLSL or from HLSL into SPIR-V for Vulkan. That takes all the
// stages of a pipeline, since they find each other's variables by name.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

enum class Dialect { vulkan, opengl, hlsl };

/// A stage on its way. One for Vulkan is only read.
struct DialectStage {
    Dialect dialect = Dialect::vulkan;
    Module module;
    std::set<Id> used;         // The variables that its code refers to.
    std::vector<Id> resources; // Its textures, samplers and blocks, in the order of their declarations.
};

/// Whether a stage suits Vulkan's rules, but may have been written for OpenGL.
[[nodiscard]] bool suits_either(const StageSource& source);

class VulkanSources {
public:
    /// Sources that are all for Vulkan already are not looked at beyond their first instructions. One that suits
    /// either is taken as OpenGL's if `prefer_opengl` is set, or if the other stage is OpenGL's.
    VulkanSources(std::span<const StageSource> sources, bool prefer_opengl, LooseUniforms& uniforms);
    VulkanSources(const VulkanSources&) = delete;
    VulkanSources& operator=(const VulkanSources&) = delete;

    [[nodiscard]] std::span<const StageSource> sources() const { return sources_; }

private:
    std::vector<StageSource> sources_;
    std::vector<std::vector<std::uint32_t>> words_;
};

} // namespace clipwise::shader
