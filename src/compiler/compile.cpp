#include "compiler/compile.hpp"

#include "compiler/block_packing.hpp"
#include "compiler/diagnosis.hpp"
#include "compiler/includer.hpp"
#include "compiler/source_text.hpp"
#include "compiler/unplaced.hpp"
#include "shader/marks.hpp"

#include <glslang/Public/ResourceLimits.h>
#include <glslang/SPIRV/GlslangToSpv.h>

#include <algorithm>
#include <exception>
#include <mutex>
#include <new>

namespace clipwise::compiler {
namespace {

constexpr int default_version = 450;
constexpr bool has_hlsl = CLIPWISE_GLSLANG_HAS_HLSL;

bool is_control(char c) {
    return static_cast<unsigned char>(c) < ' ' && c != '\t';
}

// Nothing in a define may reach past its own line.
Result<std::string> make_preamble(const CompileOptions& options) {
    std::string text = "#extension GL_GOOGLE_include_directive : enable\n";
    for (const Define& define : options.defines) {
        const auto refuse = [&](const std::string& reason) {
            return fail(ErrorCode::invalid_argument, options.name + ": error: define '" + define.name + "': " + reason);
        };
        if (!is_identifier(define.name)) {
            return refuse("the name is not an identifier");
        }
        if (std::ranges::any_of(define.value, is_control)) {
            return refuse("the value must be one line, with no control characters");
        }
        for (const char* mark : {"\\", "/*", "//", "#", "\""}) {
            if (define.value.find(mark) != std::string::npos) {
                return refuse(std::string("the value may not hold ") + mark);
            }
        }
        text += "#define " + define.name + " " + define.value + "\n";
    }
    return text;
}

EShLanguage language_of(ShaderStage stage) {
    switch (stage) {
    case ShaderStage::vertex: return EShLangVertex;
    case ShaderStage::fragment: return EShLangFragment;
    case ShaderStage::compute: break;
    }
    return EShLangCompute;
}

enum class Rules { vulkan, opengl, hlsl };

struct Job {
    EShLanguage stage;
    const std::string& text;
    const std::string& preamble;
    const CompileOptions& options;
    // glslang keeps pointers to these.
    const char* characters = text.c_str();
    const char* name = options.name.c_str();
    int length = static_cast<int>(text.size());
};

// glslang demands locations and bindings of a source, unless it is to choose them itself.
void leave_places_open(glslang::TShader& shader, bool open) {
    shader.setAutoMapBindings(open);
    shader.setAutoMapLocations(open);
}

void set_up(glslang::TShader& shader, const Job& job, Rules rules) {
    shader.setStringsWithLengthsAndNames(&job.characters, &job.length, &job.name, 1);
    shader.setPreamble(job.preamble.c_str());
    const auto client = rules == Rules::opengl ? glslang::EShClientOpenGL : glslang::EShClientVulkan;
    shader.setEnvInput(rules == Rules::hlsl ? glslang::EShSourceHlsl : glslang::EShSourceGlsl, job.stage, client, 100);
    shader.setEnvClient(client, rules == Rules::opengl ? glslang::EShTargetOpenGL_450 : glslang::EShTargetVulkan_1_1);
    shader.setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_3);
    leave_places_open(shader, rules != Rules::vulkan);
    if (rules == Rules::hlsl) {
        shader.setEntryPoint(job.options.entry.c_str());
        shader.setDxPositionW(true);
    } else if (rules == Rules::opengl) {
        // glslang makes SPIR-V only from 330 and 310 es on, which have nearly all that the earlier versions have.
        const int version = declared_version(job.text).number;
        shader.setOverrideVersion(version == 300 ? 310 : version >= 110 && version <= 150 ? 330 : 0);
    }
}

EShMessages messages_for(Rules rules) {
    constexpr auto for_vulkan = static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules);
    constexpr auto for_hlsl =
        static_cast<EShMessages>(for_vulkan | EShMsgReadHlsl | EShMsgHlslOffsets | EShMsgHlslLegalization);
    return rules == Rules::vulkan ? for_vulkan : rules == Rules::hlsl ? for_hlsl : EShMsgSpvRules;
}

Result<std::string> preprocess(const Job& job, Rules rules) {
    glslang::TShader shader(job.stage);
    set_up(shader, job, rules);
    Includer includer(job.options);
    std::string text;
    if (!shader.preprocess(GetDefaultResources(), default_version, ECoreProfile, false, false, messages_for(rules),
                           &text, includer)) {
        return failure_from_log(shader.getInfoLog(), job.options.name);
    }
    return text;
}

Result<Compiled> run_glslang(const Job& job, Rules rules) {
    const std::string& name = job.options.name;
    glslang::TShader shader(job.stage);
    set_up(shader, job, rules);
    Includer includer(job.options);
    if (!shader.parse(GetDefaultResources(), default_version, ECoreProfile, false, false, messages_for(rules),
                      includer)) {
        return failure_from_log(shader.getInfoLog(), name);
    }
    glslang::TProgram program;
    program.addShader(&shader);
    if (!program.link(messages_for(rules))) {
        return failure_from_log(program.getInfoLog(), name);
    }
    // For HLSL this is only a warning, and the module would do nothing.
    if (std::string_view(program.getInfoLog()).find("Entry point not found") != std::string_view::npos) {
        return fail(ErrorCode::invalid_shader, name + ": error: there is no function '" + job.options.entry +
                                                   "' to be the entry point; name the one that is");
    }
    if (rules != Rules::vulkan) {
        leave_places_open(shader, false);
        for (int kind = 0; kind < glslang::EResCount; ++kind) {
            shader.setShiftBinding(static_cast<glslang::TResourceType>(kind), binding_shift);
        }
        if (!program.mapIO()) {
            return failure_from_log(program.getInfoLog(), name);
        }
    }
    Compiled compiled{.includes = includer.files()};
    glslang::SpvOptions options;
    options.disableOptimizer = rules != Rules::hlsl; // HLSL keeps textures in variables, which the optimiser undoes.
    glslang::GlslangToSpv(*program.getIntermediate(job.stage), compiled.spirv, &options);
    if (rules == Rules::vulkan) {
        return compiled;
    }
    return preprocess(job, rules).map([&](const std::string& text) {
        mark_unplaced(compiled.spirv, text, rules == Rules::hlsl ? shader::hlsl_mark : shader::opengl_mark);
        return std::move(compiled);
    });
}

// The first run gives errors their lines, and lists the includes.
Result<Compiled> run_with_packing(const Job& job, Rules rules) {
    Result<Compiled> compiled = run_glslang(job, rules);
    const auto mentions = [&](const char* word) { return (job.preamble + job.text).find(word) != std::string::npos; };
    if (!compiled || (!mentions("align") && compiled->includes.empty())) {
        return compiled;
    }
    const std::optional<std::string> packed = spell_out_packing(preprocess(job, rules).value_or(""));
    if (!packed) {
        return compiled;
    }
    const std::string preamble = make_preamble({}).value();
    return run_glslang({job.stage, *packed, preamble, job.options}, rules).map([&](Compiled&& again) {
        compiled->spirv = std::move(again.spirv);
        return std::move(*compiled);
    });
}

// Vulkan's rules come first, so a source that suits both means what it means to Vulkan.
Result<Compiled> run_glsl(const Job& job) {
    Result<Compiled> for_vulkan = run_with_packing(job, Rules::vulkan);
    const Version version = declared_version(job.text);
    if (for_vulkan) {
        // Sources for Vulkan seldom say other than `#version 450` or `#version 460`.
        if (version.has_profile || (version.number != 0 && version.number < default_version)) {
            mark_module(for_vulkan->spirv, shader::either_mark);
        }
        return for_vulkan;
    }
    return run_with_packing(job, Rules::opengl).map_error([&](const Error& for_opengl) {
        return likelier_error(for_vulkan.error(), for_opengl, version.number);
    });
}

std::vector<std::uint32_t> take_words(Compiled&& compiled) {
    return std::move(compiled.spirv);
}

} // namespace

Result<Compiled> compile(Language language, ShaderStage stage, std::string_view source,
                         const CompileOptions& options) try {
    if (language == Language::hlsl && !has_hlsl) {
        return fail(ErrorCode::unsupported, options.name + ": error: the glslang in this build has no HLSL; compile "
                                                           "the shader to SPIR-V with DXC or Slang instead");
    }
    if (language == Language::hlsl ? !is_identifier(options.entry) : options.entry != "main") {
        return fail(ErrorCode::invalid_argument,
                    options.name + ": error: the entry point '" + options.entry + "' " +
                        (language == Language::hlsl ? "is not an identifier" : "is not main, as GLSL's always is"));
    }
    const auto preamble = make_preamble(options);
    if (!preamble) {
        return fail(preamble.error());
    }
    const auto text = decode_source(source, options.name);
    if (!text) {
        return fail(text.error());
    }
    // glslang counts its users. This one stays, because the tables of built-ins take long to make again.
    static std::once_flag started;
    std::call_once(started, glslang::InitializeProcess);
    const Job job{language_of(stage), *text, *preamble, options};
    return language == Language::hlsl ? run_glslang(job, Rules::hlsl) : run_glsl(job);
} catch (const std::bad_alloc&) {
    return fail(ErrorCode::out_of_memory, options.name + ": error: out of memory");
} catch (const std::exception& error) {
    return fail(ErrorCode::invalid_shader, options.name + ": error: " + error.what());
}

} // namespace clipwise::compiler

namespace clipwise {

Result<std::vector<std::uint32_t>> compile_glsl(ShaderStage stage, std::string_view source,
                                                const CompileOptions& options) {
    return compiler::compile(compiler::Language::glsl, stage, source, options).map(compiler::take_words);
}

Result<std::vector<std::uint32_t>> compile_hlsl(ShaderStage stage, std::string_view source,
                                                const CompileOptions& options) {
    return compiler::compile(compiler::Language::hlsl, stage, source, options).map(compiler::take_words);
}

} // namespace clipwise
