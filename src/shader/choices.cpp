#include "shader/choices.hpp"

#include "shader/clone.hpp"
#include "shader/switches.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace clipwise::shader {
namespace {

using spv::StorageClass;

// Calls that nest multiply the copies of a function.
constexpr std::size_t max_added_instructions = 1U << 18U;

bool uses_image(Op op) {
    return op >= Op::OpImageSampleImplicitLod && op <= Op::OpImageQuerySamples;
}

bool is_atomic(Op op) {
    return op >= Op::OpAtomicLoad && op <= Op::OpAtomicXor;
}

// Whether the instruction is a step on the way from a variable to the use of a texture or sampler.
bool is_step(const Module& module, const Instruction& in) {
    if (derives_pointer(in.op) && module.kind(in.type) == Op::OpTypePointer) {
        return module.storage_of(in.result) == StorageClass::UniformConstant &&
               holds_textures(module, module.pointee_of(in.result));
    }
    const bool passes_on =
        in.op == Op::OpLoad || in.op == Op::OpCopyObject || in.op == Op::OpSampledImage || in.op == Op::OpImage;
    return in.op == Op::OpImageTexelPointer || (passes_on && is_opaque(module, in.type));
}

void drop_unused_steps(const Module& module, Function& function) {
    std::set<Id> used;
    for (Instruction& in : std::views::reverse(function)) {
        if (is_step(module, in) && !used.contains(in.result)) {
            in = {};
        }
        for (const Operand& operand : in.operands) {
            used.insert(operand.is_id ? operand.word : 0);
        }
    }
    std::erase_if(function, [](const Instruction& in) { return in.op == Op::OpNop; });
}

// Finds values that are sure to be equal, such as the two loads of `i` in `textures[i].Sample(samplers[i], uv)`.
class Twins {
public:
    void see(const Instruction& in) {
        if (in.op == Op::OpLoad || in.op == Op::OpBitcast || derives_pointer(in.op)) {
            std::vector<std::uint32_t> definition{literal(in.op).word, in.type};
            for (const Operand& operand : in.operands) {
                definition.push_back(operand.is_id ? first_of(operand.word) : operand.word);
            }
            firsts_[in.result] = recent_.emplace(std::move(definition), in.result).first->second;
        } else if (in.result == 0 || in.op == Op::OpFunctionCall || writes_second_result(in) || is_atomic(in.op)) {
            recent_.clear(); // It may write, or it ends the block.
        }
    }

    [[nodiscard]] Id first_of(Id value) const {
        const auto found = firsts_.find(value);
        return found != firsts_.end() ? found->second : value;
    }

private:
    std::map<std::vector<std::uint32_t>, Id> recent_;
    std::unordered_map<Id, Id> firsts_;
};

// The values that code takes with it as it moves to another function.
struct Handover {
    std::vector<Operand> arguments;
    std::vector<Instruction> parameters;
};

class Chooser {
public:
    Chooser(Module& module, const std::set<Id>& free) : module_(module), free_(free) {
        for (const Id variable : module.variables(StorageClass::UniformConstant)) {
            const Id type = module.pointee_of(variable);
            if (!is_opaque(module, type) && holds_textures(module, type)) {
                in_aggregates_.insert(variable);
            }
        }
    }

    void run() {
        if (in_aggregates_.empty()) {
            return;
        }
        for (Function& function : std::exchange(module_.functions, {})) {
            add(std::move(function));
        }
        // Callers first: a function that takes an array is only ever reached as a copy that names it.
        reach(module_.entry);
        while (!pending_.empty()) {
            Function& function = functions_.at(pending_.back());
            pending_.pop_back();
            Function changed;
            for (Instruction& in : function) {
                visit(std::move(in), changed);
            }
            drop_unused_steps(module_, changed);
            function = std::move(changed);
        }
        for (auto& [id, function] : functions_) {
            module_.functions.push_back(std::move(function));
        }
        module_.prune();
    }

private:
    Id add(Function function) {
        const Id id = function.at(0).result;
        functions_[id] = std::move(function);
        return id;
    }

    Id add_new(Function function) {
        if (added_ += function.size(); added_ > max_added_instructions) {
            module_.refuse(ErrorCode::limit_exceeded,
                           "it passes or indexes structs or arrays of textures in too many calls");
        }
        return add(std::move(function));
    }

    void reach(Id function) {
        if (reached_.insert(function).second) {
            pending_.push_back(function);
        }
    }

    [[nodiscard]] bool is_in_aggregate(Operand operand) const {
        return operand.is_id && in_aggregates_.contains(operand.word);
    }

    void visit(Instruction in, Function& out) {
        for (Operand& operand : in.operands) {
            if (const auto found = originals_.find(operand.word); operand.is_id && found != originals_.end()) {
                operand.word = found->second;
            }
        }
        twins_.see(in);
        const bool touches = std::ranges::any_of(in.operands, [&](Operand each) { return is_in_aggregate(each); });
        if (is_step(module_, in)) {
            if (in.op == Op::OpCopyObject) {
                originals_[in.result] = in[0];
                return;
            }
            steps_[in.result] = in;
            if (touches) {
                in_aggregates_.insert(in.result);
            }
        } else if (in.op == Op::OpFunctionCall) {
            if (touches) {
                call_copy(in);
            }
            reach(in[0]);
        } else if (touches && (uses_image(in.op) || is_atomic(in.op))) {
            call_switch(in);
        }
        out.push_back(std::move(in));
    }

    void add_steps(Operand value, Function& code) const {
        const auto step = steps_.find(value.word);
        if (value.is_id && step != steps_.end() && std::ranges::count(code, value.word, &Instruction::result) == 0) {
            for (const Operand& operand : step->second.operands) {
                add_steps(operand, code);
            }
            code.push_back(step->second);
        }
    }

    // The instruction, after all the steps to its textures and samplers.
    [[nodiscard]] Function with_steps(const Instruction& in) const {
        Function code;
        for (const Operand& operand : in.operands) {
            add_steps(operand, code);
        }
        code.push_back(in);
        return code;
    }

    void hand_over(Function& code, Handover& handover) {
        for (Instruction& in : code) {
            for (Operand& operand : in.operands) {
                if (!operand.is_id || module_.is_global(operand.word) ||
                    std::ranges::count(code, operand.word, &Instruction::result) != 0) {
                    continue;
                }
                const Id value = twins_.first_of(operand.word);
                const auto at = static_cast<std::size_t>(std::ranges::find(handover.arguments, value, &Operand::word) -
                                                         handover.arguments.begin());
                if (at == handover.arguments.size()) {
                    handover.arguments.emplace_back(value);
                    handover.parameters.push_back({Op::OpFunctionParameter, module_.type_of(value), module_.new_id()});
                    module_.set_type(handover.parameters[at].result, module_.type_of(value));
                }
                operand.word = handover.parameters[at].result;
            }
        }
    }

    [[nodiscard]] std::vector<OpenIndex> open_indices(const Function& use) const {
        std::vector<OpenIndex> open;
        for (std::size_t at = 0; at < use.size(); ++at) {
            const Instruction& chain = use[at];
            if (!derives_pointer(chain.op) || free_.contains(chain[0])) {
                continue;
            }
            Id type = module_.pointee_of(chain[0]);
            for (std::size_t i = 1; i < chain.size(); ++i) {
                const std::optional<std::uint32_t> index = module_.constant_bits(chain[i]);
                if (!index && module_.kind(type) == Op::OpTypeArray) {
                    open.push_back({at, i, module_.part_count(type)});
                }
                type = module_.part_type(type, index.value_or(0));
            }
        }
        return open;
    }

    // The switch stands in a function of its own, which leaves the blocks around the use as they are.
    void call_switch(Instruction& in) {
        Function use = with_steps(in);
        const std::vector<OpenIndex> open = open_indices(use);
        if (open.empty()) {
            return;
        }
        Handover handover;
        hand_over(use, handover);
        Function function = write_switch(module_, use, open, handover.parameters);
        in = {Op::OpFunctionCall, function[0].type, in.result != 0 ? in.result : module_.new_id(), handover.arguments};
        module_.set_type(in.result, in.type);
        in.operands.insert(in.operands.begin(), add_new(std::move(function)));
    }

    // The call gets a copy of its function that takes the indices, and finds its own way to the textures.
    void call_copy(Instruction& call) {
        Function copy = clone(module_, functions_.at(call[0]));
        Handover plain;
        Handover indices;
        Function prologue;
        for (std::size_t i = 1; i < call.size(); ++i) {
            const Instruction& parameter = copy.at(i);
            if (!is_in_aggregate(call.operands[i])) {
                plain.arguments.push_back(call.operands[i]);
                plain.parameters.push_back(parameter);
                continue;
            }
            Function way = with_steps({Op::OpCopyObject, parameter.type, 0, {call[i]}});
            hand_over(way, indices);
            way = with_new_ids(module_, way);
            way.back().result = parameter.result;
            prologue.insert(prologue.end(), way.begin(), way.end());
        }
        plain.parameters.insert(plain.parameters.end(), indices.parameters.begin(), indices.parameters.end());
        set_parameters(module_, copy, plain.parameters);
        const auto body = std::find_if(std::ranges::find(copy, Op::OpLabel, &Instruction::op) + 1, copy.end(),
                                       [](const Instruction& in) { return in.op != Op::OpVariable; });
        copy.insert(body, prologue.begin(), prologue.end());

        call.operands = {add_new(std::move(copy))};
        call.operands.insert(call.operands.end(), plain.arguments.begin(), plain.arguments.end());
        call.operands.insert(call.operands.end(), indices.arguments.begin(), indices.arguments.end());
    }

    Module& module_;
    const std::set<Id>& free_;
    std::map<Id, Function> functions_;
    std::set<Id> reached_;
    std::vector<Id> pending_;
    std::size_t added_ = 0;
    std::unordered_map<Id, Instruction> steps_;
    std::unordered_map<Id, Id> originals_; // Of the steps that only copy, which are dropped.
    std::set<Id> in_aggregates_;           // Arrays and structs with textures, and the steps from them.
    Twins twins_;
};

} // namespace

bool is_opaque(const Module& module, Id type) {
    const Op kind = module.kind(type);
    return kind == Op::OpTypeImage || kind == Op::OpTypeSampler || kind == Op::OpTypeSampledImage;
}

bool holds_textures(const Module& module, Id type) {
    const auto holds = [&](Operand part) { return holds_textures(module, part.word); };
    switch (module.kind(type)) {
    case Op::OpTypeStruct: return std::ranges::any_of(module.global(type).operands, holds);
    case Op::OpTypeArray:
    case Op::OpTypeRuntimeArray: return holds(module.part_type(type));
    default: return is_opaque(module, type);
    }
}

Id index_or_first(Code& code, Id index, Id count) {
    Module& module = code.module;
    const Id type = module.uint_type();
    if (module.type_of(index) != type) {
        index =
            code.emit(module.global(module.type_of(index))[0] == 32 ? Op::OpBitcast : Op::OpUConvert, type, {index});
    }
    const Id inside = code.emit(Op::OpULessThan, module.bool_type(), {index, count});
    return code.emit(Op::OpSelect, type, {inside, index, module.uint_constant(0)});
}

void fix_indices(Module& module, const std::set<Id>& free) {
    Chooser(module, free).run();
}

} // namespace clipwise::shader
