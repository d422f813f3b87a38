#include "shader/describe.hpp"

#include "shader/interface.hpp"
#include "shader/numbers.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

using spv::Decoration;
using spv::StorageClass;

void note_names(const Module& module, bool used, Declarations& declared) {
    const std::vector<Id> variables = resource_variables(module);
    for (const Id variable : variables) {
        const Id type = element_type(module, variable);
        const auto note = [&](const std::string& name) {
            if (const auto slot = declared_slot(module, variable); slot && !name.empty()) {
                declared.slot_names.push_back({name, *slot, used, module.kind(type) == Op::OpTypeSampler});
            }
        };
        note(module.name_of(variable));
        // glslang gives HLSL's structured buffers of one element type one block, named after the first of them.
        const std::string block = module.kind(type) == Op::OpTypeStruct ? module.name_of(type) : "";
        if (std::ranges::none_of(variables, [&](Id each) { return module.name_of(each) == block; })) {
            note(block);
        }
    }
}

Specialization default_value(const Module& module, const Instruction& constant, std::uint32_t id) {
    if (constant.op != Op::OpSpecConstant) {
        return {id, constant.op == Op::OpSpecConstantTrue};
    }
    const std::uint32_t width = width_of(module, constant.type);
    const std::uint64_t bits = constant[0] | (width == 64 ? std::uint64_t{constant[1]} << 32U : 0);
    const auto as = [&](auto wide, auto narrow) {
        return width == 64 ? Specialization(id, wide) : Specialization(id, static_cast<decltype(narrow)>(wide));
    };
    switch (scalar_type(module, constant.type)) {
    case ScalarType::floating: return as(decode_float(bits, width), float{});
    case ScalarType::signed_int: return as(sign_extend(bits, width), std::int32_t{});
    default: return as(bits, std::uint32_t{});
    }
}

std::vector<BlockMember> members_of(const Module& module, Id type, std::uint32_t start) {
    std::vector<BlockMember> members;
    for (std::uint32_t i = 0; i < module.part_count(type); ++i) {
        const Target target(type, i);
        BlockMember member{.name = module.name_of(target),
                           .offset = start + module.decoration(target, Decoration::Offset).value_or(0)};
        Id inner = module.part_type(type, i);
        for (; module.kind(inner) == Op::OpTypeArray || module.kind(inner) == Op::OpTypeRuntimeArray;
             inner = module.part_type(inner)) {
            member.array.push_back({module.kind(inner) == Op::OpTypeArray ? module.part_count(inner) : 0,
                                    module.decoration(inner, Decoration::ArrayStride).value_or(0)});
        }
        member.type = value_type(module, inner);
        if (module.kind(inner) == Op::OpTypeMatrix) {
            member.matrix_stride = module.decoration(target, Decoration::MatrixStride).value_or(0);
            member.row_major = module.decoration(target, Decoration::RowMajor).has_value();
        } else if (module.kind(inner) == Op::OpTypeStruct) {
            member.members = members_of(module, inner, member.offset);
        }
        members.push_back(std::move(member));
    }
    return members;
}

// Each stage may declare only its own part of a block.
void add_members(const Module& module, Id variable, BlockLayout& block) {
    const Id type = module.pointee_of(variable);
    const auto earlier = static_cast<std::ptrdiff_t>(block.members.size());
    for (BlockMember& member : members_of(module, type, 0)) {
        const auto same = [&](const BlockMember& known) {
            return known.offset == member.offset && known.name == member.name;
        };
        if (std::none_of(block.members.begin(), block.members.begin() + earlier, same)) {
            block.members.push_back(std::move(member));
        }
    }
    std::ranges::stable_sort(block.members, {}, &BlockMember::offset);
}

} // namespace

void note_declarations(const Module& module, Declarations& declared) {
    note_names(module, false, declared);
    const auto id_of = [](const SpecializationConstant& constant) { return constant.value.id; };
    for (const Instruction& constant : module.globals()) {
        const auto id = module.decoration(constant.result, Decoration::SpecId);
        if (!id || (*id >= 1000 && *id < 1100)) {
            continue;
        }
        const auto place = std::ranges::lower_bound(declared.specialization, *id, {}, id_of);
        if (place == declared.specialization.end() || place->value.id != *id) {
            declared.specialization.insert(place,
                                           {module.name_of(constant.result), default_value(module, constant, *id)});
        }
    }
}

void describe_blocks(const Module& module, Declarations& declared) {
    note_names(module, true, declared);
    for (const Id variable : resource_variables(module)) {
        const std::optional<std::uint32_t> slot = declared_slot(module, variable);
        if (slot && module.kind(module.pointee_of(variable)) == Op::OpTypeStruct) {
            add_members(module, variable, declared.blocks[*slot]);
        }
    }
    for (const Id variable : module.variables(StorageClass::PushConstant)) {
        add_members(module, variable, declared.constants);
    }
}

std::vector<Id> resource_variables(const Module& module) {
    std::vector<Id> found;
    for (const Instruction& global : module.globals()) {
        const auto storage = global.op == Op::OpVariable ? module.storage_of(global.result) : StorageClass::Private;
        if (storage == StorageClass::Uniform || storage == StorageClass::StorageBuffer ||
            storage == StorageClass::UniformConstant) {
            found.push_back(global.result);
        }
    }
    return found;
}

Id element_type(const Module& module, Id variable) {
    const Id type = module.pointee_of(variable);
    const bool array = module.kind(type) == Op::OpTypeArray || module.kind(type) == Op::OpTypeRuntimeArray;
    return array ? module.part_type(type) : type;
}

std::optional<std::uint32_t> declared_slot(const Module& module, Id variable) {
    const std::uint32_t set = module.decoration(variable, Decoration::DescriptorSet).value_or(0);
    const std::uint32_t binding = module.decoration(variable, Decoration::Binding).value_or(max_bindings);
    return set < max_sets && binding < max_bindings ? std::optional(set * max_bindings + binding) : std::nullopt;
}

ValueType value_type(const Module& module, Id type) {
    ValueType value;
    if (module.kind(type) == Op::OpTypeMatrix) {
        value.columns = module.part_count(type);
        type = module.part_type(type);
    }
    if (module.is_scalar(type) || module.kind(type) == Op::OpTypeVector) {
        const Id scalar = module.part_type(type);
        value.rows = module.part_count(type);
        value.bits = width_of(module, scalar);
        value.boolean = module.kind(scalar) == Op::OpTypeBool;
        value.scalar = value.boolean ? ScalarType::unsigned_int : scalar_type(module, scalar);
    }
    return value;
}

} // namespace clipwise::shader
