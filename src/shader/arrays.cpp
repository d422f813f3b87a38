#include "shader/arrays.hpp"

#include "shader/code.hpp"
#include "shader/layout.hpp"
#include "shader/numbers.hpp"

#include <algorithm>
#include <iterator>

namespace clipwise::shader {
namespace {

using spv::StorageClass;

// Before SPIR-V 1.4, glslang copies an array between two layouts element by element: it extracts one, points at its
// place, and stores it or does the same to its parts.
class Copies {
public:
    Copies(Module& module, const SizedArrays& arrays, Function& function)
        : module_(module), arrays_(arrays), function_(function) {}

    void resize() {
        // An element's own arrays are met later, in each of its copies.
        for (std::size_t at = 0; at < function_.size(); ++at) {
            const Instruction& in = function_[at];
            if (in.op == Op::OpLoad || (in.op == Op::OpCompositeExtract && loaded_.contains(in[0]))) {
                loaded_.insert(in.result);
            }
            if (in.op == Op::OpCompositeExtract && arrays_.contains(module_.type_of(in[0]))) {
                resize_at(at);
            }
        }
    }

private:
    // The end of the code that copies one element, if that starts at `at`; otherwise `at`.
    std::size_t element_end(std::size_t at, Id from, Id to, std::uint32_t index) const {
        const Instruction& extract = function_[at];
        if (extract.op != Op::OpCompositeExtract || extract.size() != 2 || extract[0] != from || extract[1] != index) {
            return at;
        }
        const Instruction& chain = function_.at(at + 1);
        if (chain.op != Op::OpAccessChain || chain.size() != 2 || chain[0] != to ||
            module_.constant_bits(chain[1]) != index) {
            return at;
        }
        std::set<Id> made{extract.result, chain.result};
        const auto is_made = [&](const Operand& operand) { return operand.is_id && made.contains(operand.word); };
        std::size_t end = at + 2;
        for (; std::ranges::any_of(function_.at(end).operands, is_made); ++end) {
            made.insert(function_[end].result);
        }
        return function_[end - 1].op == Op::OpStore ? end : at;
    }

    void resize_at(std::size_t start) {
        if (function_.at(start + 1).op != Op::OpAccessChain) {
            return;
        }
        const Id from = function_[start][0];
        const Id to = function_[start + 1][0];
        const Id type = module_.type_of(from);
        const Id other_type = module_.pointee_of(to);
        if (other_type == type || !arrays_.contains(other_type) ||
            module_.part_count(other_type) != module_.part_count(type)) {
            return;
        }
        std::uint32_t count = 0;
        std::size_t end = start;
        for (std::size_t next = 0; (next = element_end(end, from, to, count)) != end; end = next) {
            ++count;
        }
        const SizedArray& array = arrays_.at(type);
        // `b[0] = f()[0]` looks like a copy of one element, but no such expression starts with a whole load.
        const bool whole = count == 1 ? loaded_.contains(from) && (array.computed || array.default_length == 1)
                                      : count == array.default_length;
        if (whole && count != module_.part_count(type)) {
            repeat(start, element_end(start, from, to, 0), end, module_.part_count(type));
        }
    }

    void repeat(std::size_t start, std::size_t first_end, std::size_t end, std::uint32_t length) {
        const auto position = [&](std::size_t at) { return function_.begin() + static_cast<std::ptrdiff_t>(at); };
        Function rest;
        for (std::uint32_t index = 1; index < length; ++index) {
            Function element = with_new_ids(module_, {position(start), position(first_end)});
            element[0].operands[1] = literal(index);
            element[1].operands[1] = module_.uint_constant(index);
            std::ranges::move(element, std::back_inserter(rest));
        }
        function_.insert(function_.erase(position(first_end), position(end)), rest.begin(), rest.end());
    }

    Module& module_;
    const SizedArrays& arrays_;
    Function& function_;
    std::set<Id> loaded_;
};

// glslang counts an array whose length is an expression, such as N * 2, as one element.
void lay_out_for_defaults(Module& module, const std::vector<Id>& blocks, const SizedArrays& arrays) {
    Lengths counted;
    Lengths defaults;
    for (const auto& [type, array] : arrays) {
        counted[type] = array.computed ? 1 : array.default_length;
        defaults[type] = array.default_length;
    }
    std::vector<Placement> changes; // Kept until all are known, since blocks may share a struct.
    for (const Id block : blocks) {
        const Id type = module.pointee_of(block);
        const bool uniform = module.storage_of(block) == StorageClass::Uniform && !is_buffer_block(module, block);
        for (const Packing packing : {uniform ? Packing::std140 : Packing::std430,
                                      uniform ? Packing::std430 : Packing::std140, Packing::scalar}) {
            if (follows(module, type, packing, counted)) {
                std::ranges::copy(natural_layout(module, type, packing, defaults), std::back_inserter(changes));
                break;
            }
        }
    }
    set_layout(module, changes);
}

struct Extent {
    std::uint64_t end = 0; // Of its last byte, without padding.
    bool specialized = false;
};

// The validator cannot check this, since it does not know the lengths.
Extent check_room(const Module& module, const Placed& value, const std::string& name, const SizedArrays& arrays) {
    const auto refuse = [&](const std::string& what, const std::string& next) {
        module.refuse(ErrorCode::invalid_shader,
                      "with its arrays' lengths specialised, '" + what + "' runs into " + next +
                          ". A block is laid out for the default lengths: make the default the largest, or put the "
                          "array last");
    };
    const Op kind = module.kind(value.type);
    const std::uint32_t count = module.part_count(value.type);
    if (kind == Op::OpTypeArray || kind == Op::OpTypeRuntimeArray) {
        const Extent first = check_room(module, part_of(module, value, 0), name, arrays);
        const std::uint64_t stride = stride_of(module, value);
        if (first.specialized && (count > 1 || kind == Op::OpTypeRuntimeArray) && first.end > value.offset + stride) {
            refuse(name + "[0]", "the next element");
        }
        return {first.end + (count - 1) * stride, first.specialized || arrays.contains(value.type)};
    }
    if (kind != Op::OpTypeStruct) {
        return {module.is_scalar(value.type) ? value.offset + width_of(module, value.type) / 8
                                             : check_room(module, part_of(module, value, count - 1), name, arrays).end};
    }
    std::map<std::uint64_t, std::uint32_t> by_offset;
    for (std::uint32_t i = 0; i < count; ++i) {
        by_offset[part_of(module, value, i).offset] = i;
    }
    Extent whole{value.offset};
    Extent last;
    std::string last_name;
    for (const auto& [offset, i] : by_offset) {
        const std::string given = module.name_of({value.type, i});
        const std::string member = given.empty() ? "member " + std::to_string(i) : given;
        if (last.specialized && last.end > offset) {
            refuse(last_name, "'" + member + "'");
        }
        last = check_room(module, part_of(module, value, i), member, arrays);
        last_name = member;
        whole = {std::max(whole.end, last.end), whole.specialized || last.specialized};
    }
    return whole;
}

} // namespace

void settle_arrays(Module& module, const SizedArrays& arrays) {
    if (arrays.empty()) {
        return;
    }
    for (Function& function : module.functions) {
        Copies(module, arrays, function).resize();
    }
    const std::vector<Id> blocks = all_blocks(module);
    lay_out_for_defaults(module, blocks, arrays);
    for (const Id block : blocks) {
        check_room(module, {module.pointee_of(block)}, module.name_of(block), arrays);
    }
}

} // namespace clipwise::shader
