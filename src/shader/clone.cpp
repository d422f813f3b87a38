#include "shader/clone.hpp"

namespace clipwise::shader {

Function clone(Module& module, const Function& original) {
    Function copy = original;
    std::unordered_map<Id, Id> new_ids;
    for (Instruction& instruction : copy) {
        if (const Id old = instruction.result; old != 0) {
            instruction.result = new_ids[old] = module.new_id();
            module.set_type(instruction.result, instruction.type);
            if (const auto found = module.decorations.find(old); found != module.decorations.end()) {
                module.decorations[instruction.result] = found->second;
            }
        }
    }
    for (Instruction& instruction : copy) {
        for (Operand& operand : instruction.operands) {
            if (const auto found = new_ids.find(operand.word); operand.is_id && found != new_ids.end()) {
                operand.word = found->second;
            }
        }
    }
    return copy;
}

void set_parameters(Module& module, Function& function, const std::vector<Instruction>& parameters) {
    std::erase_if(function, [](const Instruction& each) { return each.op == Op::OpFunctionParameter; });
    function.insert(function.begin() + 1, parameters.begin(), parameters.end());
    std::vector<Operand> types{function[0].type};
    for (const Instruction& parameter : parameters) {
        types.emplace_back(parameter.type);
        module.set_type(parameter.result, parameter.type);
    }
    function[0].operands.at(1) = module.declare(Op::OpTypeFunction, 0, std::move(types));
}

} // namespace clipwise::shader
