// Each new branch stands in a function of its own, so that the shader's blocks, loops and phis stay as they are.
#include "shader/demote.hpp"

#include "shader/builtins.hpp"
#include "shader/code.hpp"

#include <algorithm>
#include <iterator>

namespace clipwise::shader {
namespace {

using spv::StorageClass;

bool contains(const Module& module, Op op) {
    return std::ranges::any_of(module.functions, [&](const Function& function) {
        return std::ranges::find(function, op, &Instruction::op) != function.end();
    });
}

class Demotion {
public:
    explicit Demotion(Module& module)
        : module_(module), void_(module.declare(Op::OpTypeVoid, 0, {})),
          demoted_(module.add_variable(StorageClass::Private, module.bool_type(), "cw_demoted")),
          helper_(used_builtins(module, StorageClass::Input)[spv::BuiltIn::HelperInvocation].variable) {}

    void run() {
        rewrite(module_, [&](Code& code, const Instruction& in) { return visit(code, in); });
        at_start(module_, [&](Code& code) { code.store(demoted_, truth(Op::OpConstantFalse)); });
        const Id finish = add_branch(void_, {}, {{Op::OpKill}}, {{Op::OpReturn}});
        at_each_return(module_, [&](Code& code) { code.emit(Op::OpFunctionCall, void_, {finish}); });
        std::ranges::move(added_, std::back_inserter(module_.functions));
        module_.prune();
    }

private:
    // A write as a function's body: what it takes from its caller, and the code that reaches its target again.
    struct Outline {
        std::vector<Operand> arguments;
        Function parameters;
        Function body;
    };

    Id truth(Op op) { return module_.declare(op, module_.bool_type(), {}); }

    bool is_place(Id type) const {
        return type != 0 && (module_.kind(type) == Op::OpTypePointer || module_.kind(type) == Op::OpTypeImage);
    }

    // The pointer that the instruction writes through, or 0.
    Id written_pointer(const Instruction& in) const {
        if (writes_second_result(in)) {
            return in[3];
        }
        return in.op == Op::OpStore || (in.op > Op::OpAtomicLoad && in.op <= Op::OpAtomicXor) ? in[0] : 0;
    }

    bool writes_storage(const Instruction& in) const {
        const Id pointer = written_pointer(in);
        const StorageClass storage = pointer != 0 ? module_.storage_of(pointer) : StorageClass::Function;
        return in.op == Op::OpImageWrite || storage == StorageClass::Uniform ||
               storage == StorageClass::StorageBuffer || storage == StorageClass::Image;
    }

    bool visit(Code& code, const Instruction& in) {
        if (in.op != Op::OpFunctionParameter && is_place(in.type)) {
            places_[in.result] = in;
        }
        if (in.op == Op::OpDemoteToHelperInvocation) {
            code.store(demoted_, truth(Op::OpConstantTrue));
        } else if (in.op == Op::OpIsHelperInvocationEXT || (in.op == Op::OpLoad && in[0] == helper_)) {
            const Id from_start = code.load(helper());
            code.define(in.result, code.emit(Op::OpLogicalOr, in.type, {from_start, code.load(demoted_)}));
        } else if (writes_storage(in)) {
            guard(code, in);
        } else {
            return false;
        }
        return true;
    }

    Id helper() {
        if (helper_ == 0) {
            helper_ = module_.add_variable(StorageClass::Input, module_.bool_type(), "gl_HelperInvocation");
            module_.decorate(helper_, spv::Decoration::BuiltIn,
                             {static_cast<std::uint32_t>(spv::BuiltIn::HelperInvocation)});
        }
        return helper_;
    }

    Id new_value(Id type) {
        const Id id = module_.new_id();
        module_.set_type(id, type);
        return id;
    }

    Id outline(Instruction in, Outline& into, std::uint32_t depth) {
        if (depth > max_depth) {
            module_.refuse(ErrorCode::limit_exceeded, "a pointer is derived through too many steps; optimise it first");
        }
        for (Operand& operand : in.operands) {
            if (!operand.is_id || module_.is_global(operand.word) || operand.word == module_.glsl) {
                continue;
            }
            const Id type = module_.type_of(operand.word);
            if (is_place(type)) {
                operand.word = outline(places_.at(operand.word), into, depth + 1);
            } else {
                into.arguments.push_back(operand);
                operand.word = new_value(type);
                into.parameters.push_back({Op::OpFunctionParameter, type, operand.word});
            }
        }
        in.result = in.result != 0 ? new_value(in.type) : 0;
        into.body.push_back(in);
        return in.result;
    }

    void guard(Code& code, const Instruction& write) {
        Outline made;
        const Id value = outline(write, made, 0);
        const auto returning = [&](Id result) {
            return value == 0 ? Instruction{Op::OpReturn} : Instruction{Op::OpReturnValue, 0, 0, {result}};
        };
        const Id type = value == 0 ? void_ : write.type;
        const Id nothing = value == 0 ? 0 : module_.declare(Op::OpConstantNull, type, {});
        made.body.push_back(returning(value));
        made.arguments.insert(made.arguments.begin(),
                              add_branch(type, made.parameters, {returning(nothing)}, made.body));
        code.instructions.push_back(
            {Op::OpFunctionCall, type, value == 0 ? new_value(type) : write.result, made.arguments});
    }

    // A function that runs one of two blocks, neither of which falls through.
    Id add_branch(Id type, const Function& parameters, const Function& if_demoted, const Function& otherwise) {
        std::vector<Operand> signature{type};
        for (const Instruction& parameter : parameters) {
            signature.emplace_back(parameter.type);
        }
        Code code(module_);
        const auto append = [&](const Function& more) {
            std::ranges::copy(more, std::back_inserter(code.instructions));
        };
        const Id function =
            code.emit(Op::OpFunction, type, {literal(0), module_.declare(Op::OpTypeFunction, 0, signature)});
        append(parameters);
        code.emit(Op::OpLabel, 0, {});
        const Id condition = code.load(demoted_);
        const Id first = module_.new_id();
        const Id second = module_.new_id();
        append({{Op::OpSelectionMerge, 0, 0, {second, literal(0)}},
                {Op::OpBranchConditional, 0, 0, {condition, first, second}},
                {Op::OpLabel, 0, first}});
        append(if_demoted);
        append({{Op::OpLabel, 0, second}});
        append(otherwise);
        append({{Op::OpFunctionEnd}});
        added_.push_back(std::move(code.instructions));
        return function;
    }

    static constexpr std::uint32_t max_depth = 256;

    Module& module_;
    Id void_;
    Id demoted_;
    Id helper_;
    std::unordered_map<Id, Instruction> places_; // Where each pointer and image comes from.
    std::vector<Function> added_;
};

} // namespace

void lower_demotion(Module& module) {
    if (contains(module, Op::OpDemoteToHelperInvocation) || contains(module, Op::OpIsHelperInvocationEXT)) {
        Demotion(module).run();
    }
}

} // namespace clipwise::shader
