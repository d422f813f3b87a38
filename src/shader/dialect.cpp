#include "shader/dialect.hpp"

#include "shader/bases.hpp"
#include "shader/binary.hpp"
#include "shader/describe.hpp"
#include "shader/direct3d.hpp"
#include "shader/marks.hpp"
#include "shader/placement.hpp"
#include "shader/uniforms.hpp"
#include "shader/validate.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

using spv::BuiltIn;
using spv::StorageClass;
using Words = std::vector<std::uint32_t>;

constexpr std::size_t first_instruction = 5;

// Shows `visit` each whole instruction, for as long as it returns true. The words may be anything.
template <class Word, class Visit>
void walk(std::span<Word> words, const Visit& visit) {
    for (std::size_t at = first_instruction; at < words.size();) {
        const std::size_t length = words[at] >> spv::WordCountShift;
        if (length == 0 || length > words.size() - at ||
            !visit(static_cast<Op>(words[at] & spv::OpCodeMask), words.subspan(at, length))) {
            return;
        }
        at += length;
    }
}

std::vector<std::string_view> marks_of(std::span<const std::uint32_t> words) {
    std::vector<std::string_view> marks;
    walk(words, [&](Op op, std::span<const std::uint32_t> instruction) {
        if (op == Op::OpSourceExtension) {
            const std::string_view text(reinterpret_cast<const char*>(instruction.data() + 1),
                                        instruction.size_bytes() - 4);
            marks.push_back(text.substr(0, text.find('\0')));
        }
        return op != Op::OpName && op != Op::OpTypeVoid;
    });
    return marks;
}

Dialect dialect_of(std::span<const std::uint32_t> words) {
    Dialect dialect = Dialect::vulkan;
    for (const std::string_view mark : marks_of(words)) {
        dialect = mark == opengl_mark ? Dialect::opengl : mark == hlsl_mark ? Dialect::hlsl : dialect;
    }
    return dialect;
}

std::set<std::string> placed_names(std::span<const std::uint32_t> words) {
    std::set<std::string> names;
    for (const std::string_view mark : marks_of(words)) {
        if (mark.starts_with(placed_mark)) {
            names.emplace(mark.substr(placed_mark.size()));
        }
    }
    return names;
}

// Checks all that the passes here rely on. Vulkan's own rules are checked in what they write.
void validate_unplaced(ShaderStage stage, std::span<const std::uint32_t> original) {
    screen(stage, original);
    // Some versions of the validator refuse a loose bool, which OpenGL allows, so it is shown private variables.
    Words words(original.begin(), original.end());
    walk(std::span(words), [](Op op, std::span<std::uint32_t> instruction) {
        const std::size_t storage = op == Op::OpTypePointer ? 2 : op == Op::OpVariable ? 3 : instruction.size();
        if (storage < instruction.size() && instruction[storage] == literal(StorageClass::UniformConstant).word) {
            instruction[storage] = literal(StorageClass::Private).word;
        }
        return true;
    });
    const Owned<spv_context_t> context(spvContextCreate(SPV_ENV_UNIVERSAL_1_3), spvContextDestroy);
    const Owned<spv_validator_options_t> options(spvValidatorOptionsCreate(), spvValidatorOptionsDestroy);
    spvValidatorOptionsSetFriendlyNames(options.get(), false);
    spvValidatorOptionsSetRelaxLogicalPointer(options.get(), true);
    spvValidatorOptionsSetSkipBlockLayout(options.get(), true);
    spv_const_binary_t binary{words.data(), words.size()};
    spv_diagnostic found = nullptr;
    const spv_result_t result = spvValidateWithOptions(context.get(), options.get(), &binary, &found);
    const Owned<spv_diagnostic_t> diagnostic(found, spvDiagnosticDestroy);
    if (result != SPV_SUCCESS) {
        refuse(stage, ErrorCode::invalid_shader,
               std::string("the SPIR-V is invalid or truncated: ") + (diagnostic ? diagnostic->error : ""));
    }
}

DialectStage read_stage(const StageSource& source, Dialect dialect) {
    if (dialect != Dialect::vulkan) {
        validate_unplaced(source.stage, source.shader.spirv);
    }
    const Words admitted = dialect == Dialect::vulkan ? admit(source.stage, source.shader.spirv) : Words();
    DialectStage stage{dialect,
                       read(source.stage, admitted.empty() ? source.shader.spirv : admitted, source.shader.entry)};
    stage.resources = resource_variables(stage.module);
    Module reached = stage.module;
    reached.prune();
    for (const Instruction& global : reached.globals()) {
        if (global.op == Op::OpVariable) {
            stage.used.insert(global.result);
        }
    }
    return stage;
}

void translate_opengl_builtins(DialectStage& stage) {
    Module& module = stage.module;
    if (module.modes.contains(spv::ExecutionMode::PixelCenterInteger)) {
        module.refuse(ErrorCode::unsupported, "gl_FragCoord is pixel_center_integer; subtract 0.5 from it instead");
    }
    for (const Id counter : module.variables(StorageClass::AtomicCounter)) {
        module.refuse(ErrorCode::unsupported,
                      "'" + module.name_of(counter) + "' is an atomic_uint; use atomicAdd on a uint in a buffer block");
    }
    // The contract puts gl_FragCoord's origin at the top left, whatever the shader was written for.
    if (module.modes.erase(spv::ExecutionMode::OriginLowerLeft) != 0) {
        module.modes[spv::ExecutionMode::OriginUpperLeft] = {};
    }
    if (const Id vertex_id = builtin_input(module, BuiltIn::VertexId)) {
        module.decorate(vertex_id, spv::Decoration::BuiltIn, {literal(BuiltIn::VertexIndex).word});
    }
    if (const Id instance_id = builtin_input(module, BuiltIn::InstanceId); stage.used.contains(instance_id)) {
        count_from_zero(module, instance_id, BuiltIn::InstanceIndex, BuiltIn::BaseInstance);
    }
}

// In Direct3D, SV_VertexID and SV_InstanceID leave out the draw's bases. glslang's include them.
void translate_hlsl_builtins(DialectStage& stage) {
    for (const auto& [index, base] :
         {std::pair{BuiltIn::VertexIndex, BuiltIn::BaseVertex}, {BuiltIn::InstanceIndex, BuiltIn::BaseInstance}}) {
        if (const Id variable = builtin_input(stage.module, index); stage.used.contains(variable)) {
            count_from_zero(stage.module, variable, index, base);
        }
    }
}

// In HLSL a remainder has the sign of the dividend. glslang writes GLSL's, which has that of the divisor.
void translate_hlsl_remainders(Module& module) {
    for (Function& function : module.functions) {
        for (Instruction& in : function) {
            in.op = in.op == Op::OpFMod ? Op::OpFRem : in.op == Op::OpSMod ? Op::OpSRem : in.op;
        }
    }
}

// write() leaves the extensions out, but link() has yet to judge them.
Words write_with_extensions(Module& module, std::span<const std::uint32_t> original) {
    Words extensions;
    walk(original, [&](Op op, std::span<const std::uint32_t> instruction) {
        if (op == Op::OpExtension) {
            extensions.insert(extensions.end(), instruction.begin(), instruction.end());
        }
        return op != Op::OpMemoryModel;
    });
    Words words = write(module);
    const auto after_capabilities = static_cast<std::ptrdiff_t>(first_instruction + 2 * module.capabilities.size());
    words.insert(words.begin() + after_capabilities, extensions.begin(), extensions.end());
    return words;
}

} // namespace

bool suits_either(const StageSource& source) {
    return std::ranges::count(marks_of(source.shader.spirv), either_mark) != 0;
}

VulkanSources::VulkanSources(std::span<const StageSource> sources, bool prefer_opengl, LooseUniforms& uniforms)
    : sources_(sources.begin(), sources.end()) {
    const auto has = [&](Dialect dialect) {
        return std::ranges::any_of(sources, [&](const auto& each) { return dialect_of(each.shader.spirv) == dialect; });
    };
    const bool for_opengl = prefer_opengl || has(Dialect::opengl);
    if (!for_opengl && !has(Dialect::hlsl)) {
        return;
    }
    std::vector<DialectStage> stages;
    for (const StageSource& source : sources) {
        const Dialect dialect = for_opengl && suits_either(source) ? Dialect::opengl : dialect_of(source.shader.spirv);
        DialectStage& stage = stages.emplace_back(read_stage(source, dialect));
        if (stage.dialect == Dialect::opengl) {
            translate_opengl_builtins(stage);
        } else if (stage.dialect == Dialect::hlsl) {
            translate_hlsl_builtins(stage);
            translate_hlsl_remainders(stage.module);
            pack_as_direct3d(stage.module, placed_names(source.shader.spirv));
        }
    }
    assign_locations(stages);
    const std::vector<Id> blocks = gather_uniforms(stages, uniforms);
    uniforms.slot = assign_slots(stages, !uniforms.initial.empty());

    words_.resize(stages.size());
    for (std::size_t i = 0; i < stages.size(); ++i) {
        Module& module = stages[i].module;
        if (stages[i].dialect == Dialect::vulkan) {
            continue;
        }
        if (blocks[i] != 0) {
            set_slot(module, blocks[i], uniforms.slot);
        }
        // A resource that no code uses can still be looked up by name.
        module.kept.insert(stages[i].resources.begin(), stages[i].resources.end());
        words_[i] = write_with_extensions(module, sources[i].shader.spirv);
        sources_[i].shader = {words_[i], sources[i].shader.arithmetic};
    }
}

} // namespace clipwise::shader
