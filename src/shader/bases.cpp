#include "shader/bases.hpp"

#include "shader/code.hpp"

namespace clipwise::shader {

Id builtin_input(const Module& module, spv::BuiltIn builtin) {
    for (const Id variable : module.variables(spv::StorageClass::Input)) {
        if (module.decoration(variable, spv::Decoration::BuiltIn) == literal(builtin).word) {
            return variable;
        }
    }
    return 0;
}

void count_from_zero(Module& module, Id variable, spv::BuiltIn index, spv::BuiltIn base) {
    const Id type = module.pointee_of(variable);
    const auto load = [&](Code& code, spv::BuiltIn builtin) {
        Id input = builtin_input(module, builtin);
        if (input == 0) {
            input = module.add_variable(spv::StorageClass::Input, type, {});
            module.decorate(input, spv::Decoration::BuiltIn, {literal(builtin).word});
        }
        return code.load(input);
    };
    module.make_private(variable);
    module.names.erase(variable);
    module.capabilities.insert(spv::Capability::DrawParameters);
    at_start(module, [&](Code& code) {
        code.store(variable, code.emit(Op::OpISub, type, {load(code, index), load(code, base)}));
    });
}

bool read_as_zero(Module& module, spv::BuiltIn builtin) {
    const Id variable = builtin_input(module, builtin);
    if (variable != 0) {
        module.make_private(variable);
        module.names.erase(variable);
        at_start(module, [&](Code& code) {
            code.store(variable, module.declare(Op::OpConstant, module.pointee_of(variable), {literal(0)}));
        });
    }
    return variable != 0;
}

void assume_zero_bases(Module& module, Program& program) {
    if (module.stage == ShaderStage::vertex) {
        program.zero_bases = {read_as_zero(module, spv::BuiltIn::BaseVertex),
                              read_as_zero(module, spv::BuiltIn::BaseInstance)};
        module.capabilities.erase(spv::Capability::DrawParameters);
    }
}

} // namespace clipwise::shader
