#include "shader/fetches.hpp"

#include <vector>

namespace clipwise::shader {

void unpair_fetches(Module& module) {
    for (Function& function : module.functions) {
        std::map<Id, Id> paired;   // The texture of each pair.
        std::map<Id, Id> unpaired; // The texture that each OpImage of a pair gives back.
        std::set<Id> used;
        for (Instruction& in : function) {
            if (in.op == Op::OpImage && paired.contains(in[0]) && module.type_of(paired[in[0]]) == in.type) {
                unpaired[in.result] = paired[in[0]];
                continue;
            }
            for (Operand& operand : in.operands) {
                if (operand.is_id && unpaired.contains(operand.word)) {
                    operand.word = unpaired[operand.word];
                } else if (operand.is_id && paired.contains(operand.word)) {
                    used.insert(operand.word);
                }
            }
            if (in.op == Op::OpSampledImage) {
                paired[in.result] = in[0];
            }
        }
        std::erase_if(function, [&](const Instruction& in) {
            return unpaired.contains(in.result) || (paired.contains(in.result) && !used.contains(in.result));
        });
    }
}

} // namespace clipwise::shader
