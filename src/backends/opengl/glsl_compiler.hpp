// SPIRV-Cross, with the instructions that it writes only for Vulkan, or writes with a weaker meaning.
#pragma once

#include "backends/opengl/adapter.hpp"
#include "backends/opengl/older_glsl.hpp"

#include <spirv_glsl.hpp>

#include <span>
#include <string>
#include <vector>

namespace clipwise::backend::opengl {

/// Keeps pinned functions `precise`, gives subgroup operations to KHR_shader_subgroup or else to the stand-ins of
/// ballots.hpp, and calls those of older_glsl.hpp where the version needs them.
class GlslCompiler : public spirv_cross::CompilerGLSL {
protected:
    GlslCompiler(std::vector<std::uint32_t> spirv, const Features& features);

    void emit_header() override;
    std::string builtin_to_glsl(spv::BuiltIn builtin, spv::StorageClass storage) override;

private:
    void emit_entry_point_declarations() override;
    std::string to_interpolation_qualifiers(const spirv_cross::Bitset& flags) override;
    void emit_instruction(const spirv_cross::Instruction& instruction) override;
    void emit_glsl_op(std::uint32_t type, std::uint32_t id, std::uint32_t function, const std::uint32_t* arguments,
                      std::uint32_t count) override;
    void emit_subgroup_op(const spirv_cross::Instruction& instruction) override;

    void require_ballots();
    void require_stand_in(std::string definition);
    void emit_older(const OlderFunction& function, std::uint32_t type, std::uint32_t id,
                    std::span<const std::uint32_t> arguments);
    [[nodiscard]] std::string call_older(const char* name, bool whole_vectors, const spirv_cross::SPIRType& result,
                                         std::span<const std::uint32_t> arguments);
    /// Runs part of SPIRV-Cross as if for Vulkan, whose subgroup functions are KHR_shader_subgroup's.
    template <class Emit>
    void as_for_vulkan(const Emit& emit);

    bool before_es_3_2_;
    bool borrows_shader5_; // ES 3.1 has `precise` and fma only through an extension.
    bool has_subgroups_;
    bool older_;
    bool numbers_subgroups_ = false;
    std::vector<std::string> stand_ins_; // Function definitions.
};

} // namespace clipwise::backend::opengl
