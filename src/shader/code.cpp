#include "shader/code.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

using Visitor = std::function<bool(Code&, const Instruction&)>;

void rewrite_function(Module& module, Function& function, const Visitor& visit) {
    Code code(module);
    code.instructions.reserve(function.size());
    for (Instruction& instruction : function) {
        if (!visit(code, instruction)) {
            code.instructions.push_back(std::move(instruction));
        }
    }
    function = std::move(code.instructions);
}

Function& entry_function(Module& module) {
    return *std::ranges::find(module.functions, module.entry, [](const Function& each) { return each[0].result; });
}

} // namespace

Id Code::emit(Op op, Id type, std::vector<Operand> operands) {
    const Id result = module.new_id();
    module.set_type(result, type);
    instructions.push_back({op, type, result, std::move(operands)});
    return result;
}

Id Code::call(GLSLstd450 function, const std::vector<Id>& arguments) {
    std::vector<Operand> operands{module.glsl, literal(function)};
    operands.insert(operands.end(), arguments.begin(), arguments.end());
    return emit(Op::OpExtInst, module.type_of(arguments.at(0)), std::move(operands));
}

void Code::define(Id result, Id value) {
    instructions.push_back({Op::OpCopyObject, module.type_of(value), result, {value}});
}

Id Code::load(Id pointer) {
    return emit(Op::OpLoad, module.pointee_of(pointer), {pointer});
}

void Code::store(Id pointer, Id value) {
    instructions.push_back({Op::OpStore, 0, 0, {pointer, value}});
}

Id Code::access(Id pointer, std::uint32_t index) {
    const Id type =
        module.pointer_type(module.storage_of(pointer), module.part_type(module.pointee_of(pointer), index));
    return emit(Op::OpAccessChain, type, {pointer, module.uint_constant(index)});
}

Id Code::extract(Id composite, std::uint32_t index) {
    return emit(Op::OpCompositeExtract, module.part_type(module.type_of(composite), index),
                {composite, literal(index)});
}

Id Code::construct(Id type, const std::function<Id(std::uint32_t)>& make_part) {
    if (module.is_scalar(type)) {
        return make_part(0);
    }
    // An instruction's length has 16 bits.
    if (constexpr std::uint32_t max_parts = 0xFFFC; module.part_count(type) > max_parts) {
        module.refuse(ErrorCode::limit_exceeded, "it copies an array of more than " + std::to_string(max_parts) +
                                                     " elements as one value; copy it in a loop");
    }
    std::vector<Operand> parts;
    parts.reserve(module.part_count(type));
    for (std::uint32_t i = 0; i < module.part_count(type); ++i) {
        parts.emplace_back(make_part(i));
    }
    return emit(Op::OpCompositeConstruct, type, std::move(parts));
}

Id Code::multiply(Id a, Id b) {
    const Id type = module.type_of(a);
    return emit(type == module.type_of(b) ? Op::OpFMul : Op::OpVectorTimesScalar, type, {a, b});
}

void rewrite(Module& module, const Visitor& visit) {
    for (Function& function : module.functions) {
        rewrite_function(module, function, visit);
    }
}

Function with_new_ids(Module& module, std::span<const Instruction> instructions) {
    Function copy(instructions.begin(), instructions.end());
    std::unordered_map<Id, Id> renamed;
    for (Instruction& instruction : copy) {
        if (const Id old = instruction.result; old != 0) {
            instruction.result = renamed[old] = module.new_id();
            module.set_type(instruction.result, instruction.type);
            if (module.names.contains(old)) {
                module.names[instruction.result] = module.names[old];
            }
            if (module.decorations.contains(old)) {
                module.decorations[instruction.result] = module.decorations[old];
            }
        }
    }
    for (Instruction& instruction : copy) {
        for (Operand& operand : instruction.operands) {
            if (operand.is_id && renamed.contains(operand.word)) {
                operand.word = renamed[operand.word];
            }
        }
    }
    return copy;
}

void at_start(Module& module, const std::function<void(Code&)>& write_code) {
    bool done = false;
    rewrite_function(module, entry_function(module), [&](Code& code, const Instruction& next) {
        if (!done && next.op != Op::OpFunction && next.op != Op::OpLabel && next.op != Op::OpVariable) {
            write_code(code);
            done = true;
        }
        return false;
    });
}

void at_each_return(Module& module, const std::function<void(Code&)>& write_code) {
    rewrite_function(module, entry_function(module), [&](Code& code, const Instruction& next) {
        if (next.op == Op::OpReturn) {
            write_code(code);
        }
        return false;
    });
}

} // namespace clipwise::shader
