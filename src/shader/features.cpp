#include "shader/features.hpp"

namespace clipwise::shader {
namespace {

bool holds(const Module& module, Id whole, Id type) {
    const Op kind = module.kind(whole);
    const bool repeats = kind == Op::OpTypeVector || kind == Op::OpTypeMatrix || kind == Op::OpTypeArray ||
                         kind == Op::OpTypeRuntimeArray || kind == Op::OpTypeImage || kind == Op::OpTypeSampledImage;
    return whole == type || (repeats && holds(module, module.global(whole)[0], type));
}

Feature number_type(const Instruction& type) {
    const std::string width = std::to_string(type[0]) + "-bit ";
    return type.op == Op::OpTypeFloat ? Feature{width + "floats of this encoding", "float16_t or float"}
                                      : Feature{width + "integers", "int or uint, and bitfieldExtract"};
}

} // namespace

bool is_refused_number(const Instruction& type) {
    // A float's second operand names another encoding than IEEE's.
    return (type.op == Op::OpTypeInt || type.op == Op::OpTypeFloat) &&
           ((type[0] != 16 && type[0] != 32 && type[0] != 64) || (type.op == Op::OpTypeFloat && type.size() > 1));
}

Feature extension_feature(const std::string& kind, std::uint32_t number) {
    return {"SPIR-V " + kind + " " + std::to_string(number), "only what GLSL 4.50 has without extensions"};
}

Feature feature_of(const Instruction& in) {
    if (image_operands_at(in)) {
        return {"a clamped level of detail", "textureLod or SampleLevel, or SamplerDesc::min_lod"};
    }
    switch (in.op) {
    case Op::OpTypeInt:
    case Op::OpTypeFloat: return number_type(in);
    case Op::OpTypeRayQueryKHR:
    case Op::OpTypeAccelerationStructureKHR: return {"ray tracing", "a storage buffer that the shader walks itself"};
    case Op::OpAtomicFAddEXT:
    case Op::OpAtomicFMinEXT:
    case Op::OpAtomicFMaxEXT: return {"floating-point atomics", "integers, or a loop around atomicCompSwap"};
    default: return extension_feature("instruction", static_cast<std::uint32_t>(in.op));
    }
}

Feature feature_of(spv::BuiltIn builtin) {
    using enum spv::BuiltIn;
    switch (builtin) {
    case ViewportIndex: return {"gl_ViewportIndex (SV_ViewportArrayIndex)", "a draw for each viewport"};
    case ShadingRateKHR:
    case PrimitiveShadingRateKHR: return {"variable-rate shading (SV_ShadingRate)", "a smaller target"};
    case BaryCoordKHR:
    case BaryCoordNoPerspKHR: return {"barycentric coordinates", "a varying that is 1 at one corner"};
    default: return extension_feature("built-in", static_cast<std::uint32_t>(builtin));
    }
}

std::string holder_of(const Module& module, Id type) {
    std::string found;
    const auto consider = [&](Target target, Id held) {
        if (found.empty() && holds(module, held, type)) {
            found = module.name_of(target);
        }
    };
    const auto look_at = [&](const Instruction& in) {
        if (in.op == Op::OpVariable) {
            consider(in.result, in.type);
            consider(in.result, module.pointee_of(in.result));
        } else if (in.op == Op::OpSpecConstant) {
            consider(in.result, in.type);
        }
        for (std::uint32_t i = 0; in.op == Op::OpTypeStruct && i < in.size(); ++i) {
            consider({in.result, i}, in[i]);
        }
    };
    for (const Instruction& in : module.globals()) {
        look_at(in);
    }
    for (const Function& function : module.functions) {
        for (const Instruction& in : function) {
            look_at(in);
        }
    }
    return found;
}

std::string subject_of(const Module& module, const Function& function, const Instruction& instruction) {
    std::map<Id, const Instruction*> unseen;
    for (const Instruction& in : function) {
        unseen[in.result] = &in;
    }
    // Some compilers name their temporaries too.
    const auto is_variable = [&](Id id) {
        return module.is_global(id) ||
               (unseen.contains(id) && (unseen[id]->op == Op::OpVariable || unseen[id]->op == Op::OpFunctionParameter));
    };
    std::vector<const Instruction*> nearest_first{&instruction};
    for (std::size_t i = 0; i < nearest_first.size(); ++i) {
        for (const Operand& operand : nearest_first[i]->operands) {
            if (!operand.is_id) {
                continue;
            }
            if (std::string name = module.name_of(operand.word); !name.empty() && is_variable(operand.word)) {
                return name;
            }
            if (const auto source = unseen.extract(operand.word)) {
                nearest_first.push_back(source.mapped());
            }
        }
    }
    return module.name_of(function.at(0).result);
}

void refuse_feature(const Module& module, const Feature& feature, const std::string& subject) {
    module.refuse(ErrorCode::unsupported, (subject.empty() ? "it" : "'" + subject + "'") + " needs " + feature.name +
                                              ", which not every backend can run; use " + feature.instead);
}

} // namespace clipwise::shader
