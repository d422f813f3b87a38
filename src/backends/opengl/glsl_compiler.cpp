#include "backends/opengl/glsl_compiler.hpp"

#include "backends/opengl/ballots.hpp"

#include <algorithm>
#include <utility>

namespace clipwise::backend::opengl {

GlslCompiler::GlslCompiler(std::vector<std::uint32_t> spirv, const Features& features)
    : CompilerGLSL(std::move(spirv)), before_es_3_2_(features.es && !features.es_3_2()),
      borrows_shader5_(before_es_3_2_ && features.has("GL_EXT_gpu_shader5")),
      has_subgroups_(features.has("GL_KHR_shader_subgroup")), older_(!features.since(42, 31)) {
    if (borrows_shader5_) {
        require_extension("GL_EXT_gpu_shader5");
    }
}

template <class Emit>
void GlslCompiler::as_for_vulkan(const Emit& emit) {
    const bool before = std::exchange(options.vulkan_semantics, true);
    emit();
    options.vulkan_semantics = before;
}

void GlslCompiler::require_ballots() {
    for (const char* extension : ballot_extensions) {
        require_extension_internal(extension);
    }
}

void GlslCompiler::require_stand_in(std::string definition) {
    if (std::ranges::count(stand_ins_, definition) == 0) {
        stand_ins_.push_back(std::move(definition));
        force_recompile();
    }
}

std::string GlslCompiler::call_older(const char* name, bool whole_vectors, const spirv_cross::SPIRType& result,
                                     std::span<const std::uint32_t> arguments) {
    std::string calls;
    for (std::uint32_t component = 0; component < (whole_vectors ? 1 : result.vecsize); ++component) {
        std::string passed;
        for (const std::uint32_t argument : arguments) {
            const spirv_cross::SPIRType& type = expression_type(argument);
            passed.append(passed.empty() ? "" : ", ").append(type_is_floating_point(type) ? "(" : "uint(");
            passed.append(whole_vectors || type.vecsize == 1 ? to_unpacked_expression(argument)
                                                             : to_extract_component_expression(argument, component));
            passed.append(")");
        }
        calls.append(calls.empty() ? "" : ", ").append(name).append("(").append(passed).append(")");
    }
    return type_to_glsl(result) + "(" + calls + ")";
}

void GlslCompiler::emit_older(const OlderFunction& function, std::uint32_t type, std::uint32_t id,
                              std::span<const std::uint32_t> arguments) {
    require_stand_in(std::string(older_definitions()));
    const auto& result = get<spirv_cross::SPIRType>(type);
    if (function.second_name == nullptr) {
        emit_op(type, id, call_older(function.name, function.whole_vectors, result, arguments), false);
        return;
    }
    const auto member = [&](const char* name, std::size_t index) {
        return call_older(name, false, get<spirv_cross::SPIRType>(result.member_types[index]), arguments);
    };
    const std::string first = member(function.name, 0);
    emit_op(type, id, type_to_glsl(result) + "(" + first + ", " + member(function.second_name, 1) + ")", false);
}

void GlslCompiler::emit_header() {
    backend.support_precise_qualifier = backend.support_precise_qualifier || borrows_shader5_;
    CompilerGLSL::emit_header();
    for (const std::string& definition : stand_ins_) {
        statement(definition);
    }
    if (numbers_subgroups_) {
        const auto& size = get_entry_point().workgroup_size;
        statement(subgroup_numbering(size.x * size.y * size.z));
    }
}

void GlslCompiler::emit_entry_point_declarations() {
    if (numbers_subgroups_) {
        statement(number_subgroups);
    }
}

// Before GLSL 4.20 and GLSL ES 3.10, `invariant` must come first.
std::string GlslCompiler::to_interpolation_qualifiers(const spirv_cross::Bitset& flags) {
    spirv_cross::Bitset others = flags;
    others.clear(spv::DecorationInvariant);
    return (flags.get(spv::DecorationInvariant) ? "invariant " : "") +
           CompilerGLSL::to_interpolation_qualifiers(others);
}

void GlslCompiler::emit_glsl_op(std::uint32_t type, std::uint32_t id, std::uint32_t function,
                                const std::uint32_t* arguments, std::uint32_t count) {
    // A function is exact only if its result reaches a `precise` variable, which only operators get by themselves.
    if (backend.support_precise_qualifier && has_decoration(id, spv::DecorationNoContraction)) {
        forced_temporaries.insert(id);
    }
    if (before_es_3_2_ && function >= GLSLstd450InterpolateAtCentroid && function <= GLSLstd450InterpolateAtOffset) {
        require_extension_internal("GL_OES_shader_multisample_interpolation");
    }
    // GLSL ES gives these results in mediump or lowp, which would spread to the expression around them. Those of the
    // first two are even rounded to it.
    const bool rounded = options.es && (function == GLSLstd450UnpackUnorm4x8 || function == GLSLstd450UnpackSnorm4x8);
    if (options.es && (function == GLSLstd450UnpackHalf2x16 || function == GLSLstd450FindILsb ||
                       function == GLSLstd450FindUMsb || function == GLSLstd450FindSMsb)) {
        forced_temporaries.insert(id);
    }
    // Every version that has doubles has these functions for them.
    const bool lacking = older_ && expression_type(arguments[0]).basetype != spirv_cross::SPIRType::Double;
    if (const OlderFunction* const stand_in = lacking || rounded ? older_function(function) : nullptr) {
        emit_older(*stand_in, type, id, {arguments, count});
    } else if (function == GLSLstd450Fma && borrows_shader5_) {
        emit_trinary_func_op(type, id, arguments[0], arguments[1], arguments[2], "fma");
    } else {
        CompilerGLSL::emit_glsl_op(type, id, function, arguments, count);
    }
}

std::string GlslCompiler::builtin_to_glsl(spv::BuiltIn builtin, spv::StorageClass storage) {
    std::string text = ballot_builtin(builtin);
    if (text.empty()) {
        return CompilerGLSL::builtin_to_glsl(builtin, storage);
    }
    if (has_subgroups_) {
        as_for_vulkan([&] { text = CompilerGLSL::builtin_to_glsl(builtin, storage); });
        return text;
    }
    require_ballots();
    if ((builtin == spv::BuiltInSubgroupId || builtin == spv::BuiltInNumSubgroups) && !numbers_subgroups_) {
        numbers_subgroups_ = true;
        force_recompile();
    }
    return text;
}

void GlslCompiler::emit_instruction(const spirv_cross::Instruction& instruction) {
    const auto op = static_cast<spv::Op>(instruction.op);
    if (options.es && op == spv::OpBitCount) {
        forced_temporaries.insert(stream(instruction)[1]); // It is lowp, as above.
    }
    if (const OlderFunction* const stand_in = older_ ? older_operation(instruction.op) : nullptr) {
        const std::span words(stream(instruction), instruction.length);
        emit_older(*stand_in, words[0], words[1], words.subspan(2));
    } else if ((op != spv::OpControlBarrier && op != spv::OpMemoryBarrier) ||
               evaluate_constant_u32(stream(instruction)[0]) != spv::ScopeSubgroup) {
        CompilerGLSL::emit_instruction(instruction);
    } else if (has_subgroups_) {
        as_for_vulkan([&] { CompilerGLSL::emit_instruction(instruction); });
    } else {
        // The invocations of a ballot run in lockstep, so only memory is left to order.
        flush_control_dependent_expressions(current_emitting_block->self);
        flush_all_active_variables();
        statement("memoryBarrier();");
    }
}

void GlslCompiler::emit_subgroup_op(const spirv_cross::Instruction& instruction) {
    if (has_subgroups_) {
        as_for_vulkan([&] { CompilerGLSL::emit_subgroup_op(instruction); });
        return;
    }
    // The result's type and id, the scope, perhaps a group operation, and then the arguments.
    const std::uint32_t* const words = stream(instruction);
    BallotCall call{.op = static_cast<spv::Op>(instruction.op)};
    std::uint32_t next = 3;
    if (takes_group_operation(call.op)) {
        call.operation = static_cast<spv::GroupOperation>(words[next++]);
    }
    call.result = type_to_glsl(get<spirv_cross::SPIRType>(words[0]));
    std::string arguments;
    if (next < instruction.length) {
        const spirv_cross::SPIRType& value = expression_type(words[next]);
        call.value = type_to_glsl(value);
        call.components = value.vecsize;
        call.floating = type_is_floating_point(value);
        arguments = to_unpacked_expression(words[next++]);
    }
    if (next < instruction.length) {
        call.has_number = true;
        arguments += ", uint(" + to_unpacked_expression(words[next]) + ")";
    }
    require_ballots();
    require_stand_in(define_stand_in(call));
    // Not forwarded: the result depends on which invocations are here.
    emit_op(words[0], words[1], stand_in_name(call) + "(" + arguments + ")", false);
}

} // namespace clipwise::backend::opengl
