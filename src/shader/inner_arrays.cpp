#include "shader/inner_arrays.hpp"

#include "shader/blocks.hpp"
#include "shader/code.hpp"
#include "shader/layout.hpp"

namespace clipwise::shader {
namespace {

bool holds_inner_array(const Module& module, Id type) {
    const Op kind = module.kind(type);
    if (kind == Op::OpTypeArray || kind == Op::OpTypeRuntimeArray) {
        const Id element = module.part_type(type);
        return module.kind(element) == Op::OpTypeArray || holds_inner_array(module, element);
    }
    for (std::uint32_t i = 0; kind == Op::OpTypeStruct && i < module.part_count(type); ++i) {
        if (holds_inner_array(module, module.part_type(type, i))) {
            return true;
        }
    }
    return false;
}

// Gives the outer arrays, whose elements are structs from then on.
std::set<Id> wrap_types_and_constants(Module& module) {
    std::set<Id> outer;
    for (Instruction& in : module.take_globals()) {
        if (in.op == Op::OpTypeArray && module.kind(in[0]) == Op::OpTypeArray) {
            in.operands[0] = module.add_global({Op::OpTypeStruct, 0, module.new_id(), {in[0]}});
            outer.insert(in.result);
        } else if (in.op == Op::OpConstantComposite && outer.contains(in.type)) {
            for (Operand& element : in.operands) {
                element = module.declare(Op::OpConstantComposite, module.part_type(in.type), {element});
            }
        }
        module.add_global(std::move(in));
    }
    return outer;
}

// The operands from `first` on are a path into `type`. Each step into an outer array gains one through its struct.
void lengthen_path(Module& module, const std::set<Id>& outer, Instruction& in, std::size_t first, Id type) {
    for (std::size_t at = first; at < in.size(); ++at) {
        const bool is_id = in.operands[at].is_id;
        if (outer.contains(type)) {
            in.operands.insert(in.operands.begin() + static_cast<std::ptrdiff_t>(at) + 1,
                               is_id ? Operand(module.uint_constant(0)) : literal(0));
        }
        type = module.part_type(type, is_id ? module.constant_bits(in[at]).value_or(0) : in[at]);
    }
}

} // namespace

void wrap_inner_arrays(Module& module) {
    for (const Id block : all_blocks(module)) {
        if (holds_inner_array(module, module.pointee_of(block))) {
            lower_block(module, block);
        }
    }
    module.prune();
    const std::set<Id> outer = wrap_types_and_constants(module);
    rewrite(module, [&](Code& code, Instruction in) {
        if (in.op == Op::OpAccessChain || in.op == Op::OpInBoundsAccessChain) {
            lengthen_path(module, outer, in, 1, module.pointee_of(in[0]));
        } else if (in.op == Op::OpCompositeExtract) {
            lengthen_path(module, outer, in, 1, module.type_of(in[0]));
        } else if (in.op == Op::OpCompositeInsert) {
            lengthen_path(module, outer, in, 2, in.type);
        } else if (in.op == Op::OpCompositeConstruct && outer.contains(in.type)) {
            for (Operand& element : in.operands) {
                element = code.emit(Op::OpCompositeConstruct, module.part_type(in.type), {element});
            }
        }
        code.instructions.push_back(std::move(in));
        return true;
    });
}

} // namespace clipwise::shader
