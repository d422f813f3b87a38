#include "shader/blocks.hpp"

#include "shader/layout.hpp"
#include "shader/numbers.hpp"
#include "shader/words.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

using spv::Decoration;
using spv::StorageClass;

// Whether the decoration stands on any member, however deep.
bool has_inside(const Module& module, Id type, Decoration which) {
    const Op kind = module.kind(type);
    if (kind == Op::OpTypeArray || kind == Op::OpTypeRuntimeArray) {
        return has_inside(module, module.part_type(type), which);
    }
    for (std::uint32_t i = 0; kind == Op::OpTypeStruct && i < module.part_count(type); ++i) {
        if (module.decoration({type, i}, which) || has_inside(module, module.part_type(type, i), which)) {
            return true;
        }
    }
    return false;
}

bool is_plain(const Module& module, Id block) {
    const Id type = module.pointee_of(block);
    if (holds_16_bits(module, type) && !is_buffer_block(module, block)) {
        return false;
    }
    if (module.storage_of(block) == StorageClass::PushConstant) {
        // Only Vulkan sees this block, and takes both.
        return follows(module, type, Packing::std430) || follows(module, type, Packing::std140);
    }
    // OpenGL's drivers and SPIRV-Cross each have faults with row-major matrices.
    return follows(module, type, is_buffer_block(module, block) ? Packing::std430 : Packing::std140) &&
           !has_inside(module, type, Decoration::RowMajor);
}

// GLSL cannot use the type of a block for anything else, so the types of all values and parts are irregular.
std::set<Id> types_of_values(const Module& module) {
    std::set<Id> types;
    for (const Instruction& in : module.globals()) {
        types.insert(in.type);
        if (in.op == Op::OpTypeStruct || in.op == Op::OpTypeArray || in.op == Op::OpTypeRuntimeArray) {
            for (const Operand& part : in.operands) {
                types.insert(part.word);
            }
        } else if (in.op == Op::OpTypePointer && (in[0] == static_cast<std::uint32_t>(StorageClass::Function) ||
                                                  in[0] == static_cast<std::uint32_t>(StorageClass::Private))) {
            types.insert(in[1]);
        }
    }
    for (const Function& function : module.functions) {
        for (const Instruction& in : function) {
            types.insert(in.type);
        }
    }
    return types;
}

// A byte-address buffer holds uints, and may still be given a signed minimum.
std::set<Id> variables_of_mixed_sign(const Module& module) {
    std::set<Id> found;
    std::unordered_map<Id, Id> variables;
    const auto variable_of = [&](Id pointer) { return module.is_global(pointer) ? pointer : variables[pointer]; };
    for (const Function& function : module.functions) {
        for (const Instruction& in : function) {
            if (derives_pointer(in.op)) {
                variables[in.result] = variable_of(in[0]);
            } else if (in.op >= Op::OpAtomicSMin && in.op <= Op::OpAtomicUMax &&
                       (in.op == Op::OpAtomicSMin || in.op == Op::OpAtomicSMax) != (module.global(in.type)[1] != 0)) {
                found.insert(variable_of(in[0]));
            }
        }
    }
    return found;
}

Id add_stand_in(Module& module, Id block, StorageClass storage, Id element, std::uint32_t length) {
    const Id added = add_word_block(module, storage, element, length, module.name_of(block));
    const Id type = module.pointee_of(added);
    module.names[type] = module.name_of(module.pointee_of(block));
    module.decorations[added] = module.decorations[block];
    module.undecorate(added, Decoration::Restrict);
    module.undecorate(added, Decoration::NonReadable); // The atomics that store half a word read it.
    for (const Decoration access : {Decoration::Coherent, Decoration::Volatile}) {
        if (has_inside(module, module.pointee_of(block), access)) {
            module.decorate({type, 0}, access);
        }
    }
    return added;
}

void lower_buffer(Module& module, Id block) {
    std::map<Id, Id> views; // By scalar type.
    lower_to_words(module, block, [&](Id scalar) {
        Id& view = views[scalar];
        return view = view != 0 ? view : add_stand_in(module, block, StorageClass::StorageBuffer, scalar, 0);
    });
    for (const auto& [scalar, view] : views) {
        if (views.size() > 1) {
            module.decorate(view, Decoration::Aliased);
        }
    }
}

} // namespace

void lower_block(Module& module, Id block) {
    if (is_buffer_block(module, block)) {
        lower_buffer(module, block);
        return;
    }
    const std::uint32_t count = (std::max(block_size(module, module.pointee_of(block)), 1U) - 1) / row_size + 1;
    const StorageClass storage = module.storage_of(block);
    const RowSource rows = rows_of(module, add_stand_in(module, block, storage, row_type(module), count));
    if (storage == StorageClass::PushConstant) {
        // Vulkan wants one index into such an array for all invocations, which a matrix or vector did not need.
        lower_to_fixed_rows(module, block, count, rows.row);
    } else {
        lower_to_rows(module, block, rows);
    }
}

void check_layouts(const Module& module) {
    for (const Id block : all_blocks(module)) {
        for (const Placement& each : natural_layout(module, module.pointee_of(block), Packing::scalar)) {
            const auto given = module.decoration(each.target, each.which);
            const std::uint32_t unit = std::min(each.alignment, 4U);
            if (!given || *given % unit != 0 || (*given == 0 && each.which != Decoration::Offset)) {
                const std::string member = module.name_of(each.target);
                module.refuse(ErrorCode::invalid_shader,
                              "'" + (member.empty() ? module.name_of(module.pointee_of(block)) : member) +
                                  "' lacks an offset or stride that is a multiple of " + std::to_string(unit) +
                                  "; give it one");
            }
        }
    }
}

void lower_blocks(Module& module) {
    std::map<Id, std::vector<Id>> by_type;
    for (const Id block : all_blocks(module)) {
        by_type[module.pointee_of(block)].push_back(block);
    }
    const std::set<Id> value_types = types_of_values(module);
    const std::set<Id> mixed = variables_of_mixed_sign(module);
    for (const auto& [type, blocks] : by_type) {
        const StorageClass storage = module.storage_of(blocks[0]);
        const auto stays = [&](Id block) {
            return is_plain(module, block) && !mixed.contains(block) && module.storage_of(block) == storage;
        };
        if (value_types.contains(type) || !std::ranges::all_of(blocks, stays)) {
            for (const Id block : blocks) {
                lower_block(module, block);
            }
            module.undecorate(type, Decoration::Block);
            module.undecorate(type, Decoration::BufferBlock);
        }
    }
    module.prune();
}

void lower_16_bit_blocks(Module& module) {
    for (const Id block : all_blocks(module)) {
        if (const Id type = module.pointee_of(block); holds_16_bits(module, type)) {
            lower_buffer(module, block);
        }
    }
    module.capabilities.erase(spv::Capability::StorageBuffer16BitAccess);
}

} // namespace clipwise::shader
