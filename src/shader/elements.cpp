#include "shader/elements.hpp"

#include "shader/binary.hpp"
#include "shader/code.hpp"
#include "shader/describe.hpp"
#include "shader/placement.hpp"
#include "shader/validate.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

using spv::StorageClass;

// What every device has the texture units for. Up to here all of them run the same code.
constexpr std::uint32_t longest_small_array = 16;

// By variable; 0 for an unsized one.
std::map<Id, std::uint32_t> array_lengths(const Module& module) {
    std::map<Id, std::uint32_t> lengths;
    for (const Id variable : module.variables(StorageClass::UniformConstant)) {
        const Id type = module.pointee_of(variable);
        if (module.kind(type) == Op::OpTypeArray || module.kind(type) == Op::OpTypeRuntimeArray) {
            lengths[variable] = module.kind(type) == Op::OpTypeArray ? module.part_count(type) : 0;
        }
    }
    return lengths;
}

} // namespace

std::set<Id> large_arrays(const Module& module, const LinkOptions& options) {
    std::set<Id> large;
    for (const auto& [variable, length] : array_lengths(module)) {
        if (options.large_tables && (length == 0 || length > longest_small_array)) {
            large.insert(variable);
        } else if (length == 0 || length > slot_count) {
            module.refuse(ErrorCode::unsupported,
                          "the array '" + module.name_of(variable) + "' " +
                              (length == 0 ? "is unsized" : "has " + std::to_string(length) + " elements") +
                              ", which needs the capability large_tables; use a shorter one, or an array texture");
        }
    }
    return large;
}

void ElementSlots::place(Module& module, Id variable, const Element& element) {
    for (const StageSource& source : taken_.empty() ? sources_ : std::span<const StageSource>()) {
        const Module other = read(source.stage, admit(source.stage, source.shader.spirv), source.shader.entry);
        for (const Id resource : resource_variables(other)) {
            taken_.insert(declared_slot(other, resource).value_or(slot_count));
        }
    }
    const bool sampler = module.kind(element_type(module, variable)) == Op::OpTypeSampler;
    const auto [found, is_new] = slots_.try_emplace({element.slot, element.index, element.whole, sampler}, slot_count);
    while (is_new && (found->second == slot_count || !taken_.insert(found->second).second)) {
        if (found->second-- == 0) {
            module.refuse(ErrorCode::limit_exceeded, "with the elements of '" + element.name +
                                                         "', the shaders need more than the " +
                                                         std::to_string(slot_count) + " slots");
        }
    }
    set_slot(module, variable, found->second);
}

std::map<Id, Element> ElementSlots::split(Module& module, const std::set<Id>& large) {
    std::map<Id, Element> arrays;
    for (const auto& [variable, length] : array_lengths(module)) {
        // One that is out of range is refused with the other resources.
        if (const std::optional<std::uint32_t> slot = declared_slot(module, variable)) {
            arrays[variable] = {*slot, 0, length, large.contains(variable), module.name_of(variable)};
        }
    }
    if (arrays.empty()) {
        return {};
    }
    std::map<Id, Element> placed;
    for (const auto& [variable, array] : arrays) {
        if (array.whole) {
            // Its table says how long it is.
            const Id unsized = module.declare(Op::OpTypeRuntimeArray, 0, {element_type(module, variable)});
            module.retype_variable(variable, module.pointer_type(StorageClass::UniformConstant, unsized));
            module.capabilities.insert(spv::Capability::RuntimeDescriptorArray);
            place(module, variable, placed[variable] = array);
        }
    }
    std::map<std::pair<Id, std::uint32_t>, Id> variables;
    const auto variable_for = [&](Id array, std::uint32_t index) {
        Element element = arrays.at(array);
        element.index = index < element.length ? index : 0;
        Id& variable = variables[{array, element.index}];
        if (variable == 0) {
            variable = module.add_variable(StorageClass::UniformConstant, element_type(module, array),
                                           element.name + "[" + std::to_string(element.index) + "]");
            module.decorations[variable] = module.decorations[array];
            // One image may stand in for several elements.
            if (const Instruction& type = module.global(element_type(module, array));
                type.op == Op::OpTypeImage && type[5] == 2) {
                module.undecorate(variable, spv::Decoration::Restrict);
                module.decorate(variable, spv::Decoration::Aliased);
            }
            place(module, variable, placed[variable] = element);
        }
        return variable;
    };
    std::unordered_map<Id, Id> replacements;
    rewrite(module, [&](Code& code, const Instruction& in) {
        if (derives_pointer(in.op) && arrays.contains(in[0]) && in.size() == 2) {
            if (!arrays[in[0]].whole) {
                replacements[in.result] = variable_for(in[0], module.constant_bits(in[1]).value_or(0));
            }
            return !arrays[in[0]].whole;
        }
        for (Operand& operand : code.instructions.emplace_back(in).operands) {
            if (operand.is_id && arrays.contains(operand.word)) {
                module.refuse(ErrorCode::unsupported, "it copies the array '" + arrays[operand.word].name +
                                                          "' as a whole; index it where it is used");
            }
            if (const auto found = replacements.find(operand.word); operand.is_id && found != replacements.end()) {
                operand.word = found->second;
            }
        }
        return true;
    });
    module.prune();
    return placed;
}

void join_arrays(Program& program) {
    for (Binding& lone : program.bindings) {
        const auto array = std::ranges::find_if(
            program.bindings, [&](const Binding& each) { return each.element && each.element->slot == lone.slot; });
        if (array == program.bindings.end()) {
            continue;
        }
        if (std::minmax({lone.kind, array->kind}) != std::pair(BindingKind::texture, BindingKind::sampler)) {
            throw Refusal{{ErrorCode::invalid_shader, "'" + lone.name + "' shares its binding with the array '" +
                                                          array->element->name + "'; give each a binding of its own"}};
        }
        lone.element = {lone.slot, 0, 1, false, lone.name};
    }
}

} // namespace clipwise::shader
