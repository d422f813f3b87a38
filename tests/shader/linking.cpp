#include "linking.hpp"

#include <clipwise/compiler.hpp>

#include <spirv-tools/libspirv.hpp>

namespace clipwise::test {
namespace {

class SpirvTools : public spvtools::SpirvTools {
public:
    explicit SpirvTools(spv_target_env environment = SPV_ENV_VULKAN_1_1) : spvtools::SpirvTools(environment) {
        SetMessageConsumer([](spv_message_level_t, const char*, const spv_position_t&, const char* message) {
            UNSCOPED_INFO(message);
        });
    }
};

} // namespace

Words glsl(ShaderStage stage, std::string_view source) {
    return must(compile_glsl(stage, source));
}

Words assemble(std::string_view text, std::uint32_t minor_version) {
    Words words;
    REQUIRE(SpirvTools(SPV_ENV_UNIVERSAL_1_6).Assemble(std::string(text), &words));
    words[1] = 0x00010000U | minor_version << 8U;
    return words;
}

std::string disassemble(const Words& words) {
    std::string text;
    REQUIRE(SpirvTools().Disassemble(words, &text));
    return text;
}

std::vector<shader::DataRow> data_rows(const shader::Program& program, std::uint32_t step) {
    std::vector<shader::DataRow> rows;
    const auto add = [&](std::uint32_t slot, std::uint32_t size) {
        for (std::uint32_t row = 0; row * 16 < size && row < 64; row += step) {
            rows.push_back({slot, row});
        }
    };
    add(shader::constants_slot, program.constants_size);
    for (const shader::Binding& binding : program.bindings) {
        add(binding.slot, binding.kind == shader::BindingKind::uniform_buffer ? binding.min_size : 0);
    }
    return rows;
}

Result<shader::Program> link_checked(const std::vector<shader::StageSource>& sources,
                                     const shader::LinkOptions& options) {
    using enum shader::ConstantsSource;
    auto program = shader::link(sources, options);
    if (!program) {
        return program;
    }
    if (program->mergeable) {
        // All rows, and every other one.
        for (const std::uint32_t step : {1U, 2U}) {
            const auto merged = shader::merged_program(*program, data_rows(*program, step), 1024, 1024);
            REQUIRE((merged || merged.error().message.find("in a large block") != std::string::npos));
            for (const shader::Stage& stage : merged ? merged->program.stages : std::vector<shader::Stage>{}) {
                REQUIRE(SpirvTools().Validate(stage.spirv));
            }
        }
    }
    for (const shader::Adaptation& adaptation : {
             shader::Adaptation{},
             {{true, shader::DepthRemap::to_zero_to_one}, push_constants},
             {{false, shader::DepthRemap::to_minus_one_to_one}, uniform_words},
             {{true, shader::DepthRemap::none}, uniform_words},
             {.constants = uniform_words, .workarounds = {.inner_arrays = true}},
         }) {
        for (const shader::Stage& stage : must(shader::adapt(*program, adaptation))) {
            REQUIRE(SpirvTools().Validate(stage.spirv));
            CHECK_FALSE(mentions(stage, "OpSpecConstant"));
        }
    }
    return program;
}

Result<shader::Program> link_glsl(std::string_view vertex, std::string_view fragment,
                                  const shader::LinkOptions& options) {
    const Words vertex_words = glsl(ShaderStage::vertex, vertex);
    if (fragment.empty()) {
        return link_checked({{ShaderStage::vertex, vertex_words}}, options);
    }
    const Words fragment_words = glsl(ShaderStage::fragment, fragment);
    return link_checked({{ShaderStage::vertex, vertex_words}, {ShaderStage::fragment, fragment_words}}, options);
}

Result<shader::Program> link_compute(std::string_view source, const std::vector<Specialization>& values) {
    const Words words = glsl(ShaderStage::compute, source);
    return link_checked({{ShaderStage::compute, words}}, {.specialization = values});
}

} // namespace clipwise::test
