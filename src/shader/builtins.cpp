#include "shader/builtins.hpp"

#include "shader/code.hpp"

namespace clipwise::shader {
namespace {

using spv::BuiltIn;
using spv::StorageClass;

Target target_of(const Module& module, BuiltinPlace place) {
    return place.member == Target::whole ? Target(place.variable)
                                         : Target(module.pointee_of(place.variable), place.member);
}

Builtins declared_builtins(const Module& module, StorageClass storage) {
    Builtins found;
    const auto note = [&](BuiltinPlace place) {
        if (const auto builtin = module.decoration(target_of(module, place), spv::Decoration::BuiltIn)) {
            if (!found.emplace(static_cast<BuiltIn>(*builtin), place).second) {
                module.refuse(ErrorCode::invalid_shader, "'" + module.name_of(target_of(module, place)) +
                                                             "' is built-in " + std::to_string(*builtin) +
                                                             ", as another variable is; use one for both");
            }
        }
    };
    for (const Id variable : module.variables(storage)) {
        note({variable});
        const Id type = module.pointee_of(variable);
        for (std::uint32_t i = 0; module.kind(type) == Op::OpTypeStruct && i < module.part_count(type); ++i) {
            note({variable, i});
        }
    }
    return found;
}

bool refers_to(const Module& module, const Instruction& instruction, BuiltinPlace place) {
    if (derives_pointer(instruction.op) && instruction.size() > 1) {
        return instruction[0] == place.variable && module.constant_bits(instruction[1]) == place.member;
    }
    return (derives_pointer(instruction.op) || instruction.op == Op::OpStore || instruction.op == Op::OpLoad) &&
           instruction[0] == place.variable;
}

bool is_used(const Module& module, BuiltinPlace place) {
    if (place.member == Target::whole) {
        return true;
    }
    for (const Function& function : module.functions) {
        for (const Instruction& instruction : function) {
            if (refers_to(module, instruction, place)) {
                return true;
            }
        }
    }
    return false;
}

Id pointer_to(Code& code, BuiltinPlace place) {
    return place.member == Target::whole ? place.variable : code.access(place.variable, place.member);
}

std::uint32_t length_of(const Module& module, const Builtins& builtins, BuiltIn array) {
    const auto found = builtins.find(array);
    if (found == builtins.end()) {
        return 0;
    }
    const Id type = module.pointee_of(found->second.variable);
    const std::uint32_t member = found->second.member;
    return module.part_count(member == Target::whole ? type : module.part_type(type, member));
}

// Set first of all, so that it also covers the paths on which the shader does not write it.
void preset_point_size(Module& module) {
    BuiltinPlace size = declared_builtins(module, StorageClass::Output)[BuiltIn::PointSize];
    if (size.variable == 0) {
        size.variable = module.add_variable(StorageClass::Output, module.float_type(), "gl_PointSize");
        module.decorate(size.variable, spv::Decoration::BuiltIn, {static_cast<std::uint32_t>(BuiltIn::PointSize)});
    }
    at_start(module, [&](Code& code) {
        const Id one = module.float_constant(module.float_type(), 1);
        code.store(pointer_to(code, size), one);
    });
}

void clamp_depth(Module& module, BuiltinPlace place) {
    at_each_return(module, [&](Code& code) {
        const Id pointer = pointer_to(code, place);
        const Id depth = code.load(pointer);
        code.store(pointer, code.call(GLSLstd450FClamp, {depth, code.number(depth, 0), code.number(depth, 1)}));
    });
}

// Turns a sample mask into an ordinary variable that starts with these bits. Gives 0 if the shader has none.
Id hide_sample_mask(Module& module, StorageClass storage, std::uint32_t bits) {
    const BuiltinPlace place = declared_builtins(module, storage)[BuiltIn::SampleMask];
    if (place.variable == 0 || place.member != Target::whole) {
        return 0;
    }
    module.make_private(place.variable);
    module.names.erase(place.variable);
    at_start(module, [&](Code& code) {
        const Id word = code.access(place.variable, 0);
        code.store(word, module.declare(Op::OpConstant, module.pointee_of(word), {literal(bits)}));
    });
    return place.variable;
}

void discard_if(Code& code, Id condition) {
    const Id discarded = code.module.new_id();
    const Id kept = code.module.new_id();
    code.instructions.push_back({Op::OpSelectionMerge, 0, 0, {kept, literal(0)}});
    code.instructions.push_back({Op::OpBranchConditional, 0, 0, {condition, discarded, kept}});
    code.instructions.push_back({Op::OpLabel, 0, discarded, {}});
    code.instructions.push_back({Op::OpKill, 0, 0, {}});
    code.instructions.push_back({Op::OpLabel, 0, kept, {}});
}

} // namespace

bool is_builtin(const Module& module, Id variable) {
    return module.decoration(variable, spv::Decoration::BuiltIn) ||
           module.decoration({module.pointee_of(variable), 0}, spv::Decoration::BuiltIn);
}

Builtins used_builtins(const Module& module, StorageClass storage) {
    Builtins found = declared_builtins(module, storage);
    std::erase_if(found, [&](const auto& builtin) { return !is_used(module, builtin.second); });
    return found;
}

void settle_builtins(Module& module, bool points, Program& program) {
    const Builtins outputs = used_builtins(module, StorageClass::Output);
    if (module.stage == ShaderStage::vertex) {
        if (!outputs.contains(BuiltIn::Position)) {
            module.refuse(ErrorCode::invalid_shader,
                          "it never writes gl_Position; write that, or return an SV_Position");
        }
        // The merged and plain forms of a pipeline are two programs to the driver, and must cover the same pixels.
        module.decorate(target_of(module, outputs.at(BuiltIn::Position)), spv::Decoration::Invariant);
        program.reads_draw_index = used_builtins(module, StorageClass::Input).contains(BuiltIn::DrawIndex);
        program.clip_distances = length_of(module, outputs, BuiltIn::ClipDistance);
        program.cull_distances = length_of(module, outputs, BuiltIn::CullDistance);
        if (points) {
            preset_point_size(module);
        }
    } else if (outputs.contains(BuiltIn::FragDepth)) {
        clamp_depth(module, outputs.at(BuiltIn::FragDepth));
    }
}

void lower_sample_masks(Module& module) {
    hide_sample_mask(module, StorageClass::Input, 1);
    if (const Id mask = hide_sample_mask(module, StorageClass::Output, 1); mask != 0) {
        at_each_return(module, [&](Code& code) {
            const Id word = code.load(code.access(mask, 0));
            const Id bit = code.emit(Op::OpBitwiseAnd, module.uint_type(), {word, module.uint_constant(1)});
            discard_if(code, code.emit(Op::OpIEqual, module.bool_type(), {bit, module.uint_constant(0)}));
        });
    }
}

void add_epilogue(Module& module, Epilogue epilogue) {
    const BuiltinPlace place = declared_builtins(module, StorageClass::Output).at(BuiltIn::Position);
    at_each_return(module, [&](Code& code) {
        const Id pointer = pointer_to(code, place);
        const Id position = code.load(pointer);
        const Id x = code.extract(position, 0);
        Id y = code.extract(position, 1);
        Id z = code.extract(position, 2);
        const Id w = code.extract(position, 3);
        if (epilogue.flip_y) {
            y = code.negate(y);
        }
        if (epilogue.depth == DepthRemap::to_zero_to_one) {
            const Id half = code.number(z, 0.5f);
            z = code.multiply(code.add(z, w), half);
        } else if (epilogue.depth == DepthRemap::to_minus_one_to_one) {
            z = code.subtract(code.add(z, z), w);
        }
        code.store(pointer, code.emit(Op::OpCompositeConstruct, module.type_of(position), {x, y, z, w}));
    });
}

} // namespace clipwise::shader
