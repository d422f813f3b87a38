#include "shader/module.hpp"

#include "shader/numbers.hpp"

#include <spirv/unified1/GLSL.std.450.h>

#include <unordered_set>
#include <utility>

namespace clipwise::shader {
namespace {

std::vector<std::uint32_t> definition_of(const Instruction& instruction) {
    std::vector<std::uint32_t> words;
    words.reserve(instruction.size() + 2);
    words.push_back(static_cast<std::uint32_t>(instruction.op));
    words.push_back(instruction.type);
    for (const Operand& operand : instruction.operands) {
        words.push_back(operand.word);
    }
    return words;
}

// Depth first with a stack of its own, since calls may nest as deep as a module likes.
std::vector<Function> callees_first(std::vector<Function> functions, Id entry) {
    std::unordered_map<Id, Function*> unseen;
    for (Function& function : functions) {
        unseen[function.at(0).result] = &function;
    }
    std::vector<Function> ordered;
    std::vector<std::pair<Function*, std::size_t>> stack{{unseen.at(entry), 0}};
    unseen.erase(entry);
    while (!stack.empty()) {
        auto& [function, next] = stack.back();
        if (next == function->size()) {
            ordered.push_back(std::move(*function));
            stack.pop_back();
        } else if (const Instruction& call = (*function)[next++]; call.op == Op::OpFunctionCall) {
            if (auto callee = unseen.extract(call[0])) {
                stack.emplace_back(callee.mapped(), 0);
            }
        }
    }
    return ordered;
}

} // namespace

std::string stage_name(ShaderStage stage) {
    return stage == ShaderStage::vertex ? "vertex" : stage == ShaderStage::fragment ? "fragment" : "compute";
}

void refuse(ShaderStage stage, ErrorCode code, const std::string& reason) {
    throw Refusal{{code, stage_name(stage) + " shader: " + reason}};
}

std::string describe(const std::string& name, const std::string& place) {
    return name.empty() ? "at " + place : "'" + name + "' (" + place + ")";
}

bool writes_second_result(const Instruction& instruction) {
    return instruction.op == Op::OpExtInst && (instruction[1] == GLSLstd450Modf || instruction[1] == GLSLstd450Frexp);
}

bool interpolates(const Instruction& instruction) {
    return instruction.op == Op::OpExtInst && instruction[1] >= GLSLstd450InterpolateAtCentroid &&
           instruction[1] <= GLSLstd450InterpolateAtOffset;
}

std::optional<std::size_t> image_operands_at(const Instruction& instruction) {
    std::size_t at = instruction.size();
    switch (instruction.op) {
    case Op::OpImageSampleImplicitLod:
    case Op::OpImageSampleExplicitLod:
    case Op::OpImageSampleProjImplicitLod:
    case Op::OpImageSampleProjExplicitLod:
    case Op::OpImageFetch:
    case Op::OpImageRead: at = 2; break;
    case Op::OpImageSampleDrefImplicitLod:
    case Op::OpImageSampleDrefExplicitLod:
    case Op::OpImageSampleProjDrefImplicitLod:
    case Op::OpImageSampleProjDrefExplicitLod:
    case Op::OpImageGather:
    case Op::OpImageDrefGather:
    case Op::OpImageWrite: at = 3; break;
    default: break;
    }
    return at < instruction.size() ? std::optional(at) : std::nullopt;
}

void Module::refuse(ErrorCode code, const std::string& reason) const {
    shader::refuse(stage, code, reason);
}

Id Module::new_id() {
    constexpr Id max_bound = 0x3FFFFF;
    if (bound >= max_bound) {
        refuse(ErrorCode::limit_exceeded, "it needs more than " + std::to_string(max_bound) +
                                              " SPIR-V ids; index large arrays instead of copying them whole");
    }
    return bound++;
}

void Module::prune() {
    functions = callees_first(std::move(functions), entry);

    std::unordered_set<Id> live(kept.begin(), kept.end());
    std::vector<Id> pending(kept.begin(), kept.end());
    const auto reach = [&](Id id) {
        if (is_global(id) && live.insert(id).second) {
            pending.push_back(id);
        }
    };
    const auto reach_from = [&](const Instruction& instruction) {
        reach(instruction.type);
        for (const Operand& operand : instruction.operands) {
            if (operand.is_id) {
                reach(operand.word);
            }
        }
    };
    for (const Function& function : functions) {
        for (const Instruction& instruction : function) {
            reach_from(instruction);
        }
    }
    while (!pending.empty()) {
        const Id id = pending.back();
        pending.pop_back();
        reach_from(global(id));
    }
    for (Instruction& instruction : take_globals()) {
        if (live.contains(instruction.result)) {
            add_global(std::move(instruction));
        }
    }

    for (const Function& function : functions) {
        for (const Instruction& instruction : function) {
            live.insert(instruction.result);
        }
    }
    const auto is_dead = [&](const auto& note) { return note.first.id == 0 || !live.contains(note.first.id); };
    std::erase_if(names, is_dead);
    std::erase_if(decorations, is_dead);
}

std::deque<Instruction> Module::take_globals() {
    global_index_.clear();
    by_definition_.clear();
    return std::exchange(globals_, {});
}

Id Module::add_global(Instruction instruction) {
    const Id id = instruction.result;
    types_[id] = instruction.type;
    global_index_[id] = globals_.size();
    by_definition_.emplace(definition_of(instruction), id);
    globals_.push_back(std::move(instruction));
    return id;
}

Id Module::declare(Op op, Id type, std::vector<Operand> operands) {
    Instruction instruction{op, type, 0, std::move(operands)};
    if (const auto found = by_definition_.find(definition_of(instruction)); found != by_definition_.end()) {
        return found->second;
    }
    instruction.result = new_id();
    return add_global(std::move(instruction));
}

Id Module::vector_type(Id scalar, std::uint32_t count) {
    return count == 1 ? scalar : declare(Op::OpTypeVector, 0, {scalar, literal(count)});
}

Id Module::pointer_type(spv::StorageClass storage, Id pointee) {
    return declare(Op::OpTypePointer, 0, {literal(storage), pointee});
}

Id Module::uint_constant(std::uint32_t value) {
    return declare(Op::OpConstant, uint_type(), {literal(value)});
}

Id Module::float_constant(Id type, float value) {
    const Id scalar =
        number_constant(*this, part_type(type), encode_float(static_cast<double>(value), width_of(*this, type)));
    return is_scalar(type) ? scalar
                           : declare(Op::OpConstantComposite, type, std::vector(part_count(type), Operand(scalar)));
}

std::optional<std::uint32_t> Module::constant_bits(Id value) const {
    if (!is_global(value)) {
        return std::nullopt;
    }
    switch (const Instruction& constant = global(value); constant.op) {
    case Op::OpConstant: return constant[0];
    case Op::OpConstantTrue: return 1;
    case Op::OpConstantFalse:
    case Op::OpConstantNull:
    case Op::OpUndef: return is_scalar(constant.type) ? std::optional(0U) : std::nullopt;
    default: return std::nullopt;
    }
}

bool Module::is_scalar(Id type) const {
    const Op op = kind(type);
    return op == Op::OpTypeFloat || op == Op::OpTypeInt || op == Op::OpTypeBool;
}

std::uint32_t Module::part_count(Id type) const {
    switch (const Instruction& definition = global(type); definition.op) {
    case Op::OpTypeVector:
    case Op::OpTypeMatrix: return definition[1];
    case Op::OpTypeArray: return constant_bits(definition[1]).value();
    case Op::OpTypeStruct: return static_cast<std::uint32_t>(definition.size());
    default: return 1;
    }
}

Id Module::part_type(Id type, std::uint32_t index) const {
    return is_scalar(type) ? type : global(type)[kind(type) == Op::OpTypeStruct ? index : 0];
}

spv::StorageClass Module::storage_of(Id pointer) const {
    return static_cast<spv::StorageClass>(global(type_of(pointer))[0]);
}

Id Module::add_variable(spv::StorageClass storage, Id type, std::string name) {
    const Id variable = add_global({Op::OpVariable, pointer_type(storage, type), new_id(), {literal(storage)}});
    names[variable] = std::move(name);
    return variable;
}

std::vector<Id> Module::variables(spv::StorageClass storage) const {
    std::vector<Id> found;
    for (const Instruction& instruction : globals_) {
        if (instruction.op == Op::OpVariable && instruction[0] == static_cast<std::uint32_t>(storage)) {
            found.push_back(instruction.result);
        }
    }
    return found;
}

void Module::retype_variable(Id variable, Id pointer_type) {
    globals_[global_index_.at(variable)].type = pointer_type;
    set_type(variable, pointer_type);
}

void Module::make_private(Id variable) {
    std::unordered_set<Id> pointers;
    const auto retype = [&](Instruction& pointer) {
        pointer.type = pointer_type(spv::StorageClass::Private, pointee_of(pointer.result));
        set_type(pointer.result, pointer.type);
        pointers.insert(pointer.result);
    };
    Instruction& definition = globals_[global_index_.at(variable)];
    definition.operands.at(0) = literal(spv::StorageClass::Private);
    retype(definition);
    decorations.erase(variable);
    for (Function& function : functions) {
        for (Instruction& instruction : function) {
            if (derives_pointer(instruction.op) && pointers.contains(instruction[0])) {
                retype(instruction);
            }
        }
    }
}

std::optional<std::uint32_t> Module::decoration(Target target, spv::Decoration which) const {
    if (const auto all = decorations.find(target); all != decorations.end()) {
        if (const auto found = all->second.find(which); found != all->second.end()) {
            return found->second.empty() ? 0 : found->second.front();
        }
    }
    return std::nullopt;
}

void Module::decorate(Target target, spv::Decoration which, std::vector<std::uint32_t> values) {
    decorations[target][which] = std::move(values);
}

void Module::undecorate(Target target, spv::Decoration which) {
    if (const auto all = decorations.find(target); all != decorations.end()) {
        all->second.erase(which);
    }
}

std::string Module::name_of(Target target) const {
    const auto found = names.find(target);
    return found == names.end() ? std::string() : found->second;
}

} // namespace clipwise::shader
