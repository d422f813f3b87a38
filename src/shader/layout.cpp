#include "shader/layout.hpp"

#include "shader/numbers.hpp"

#include <algorithm>
#include <bit>
#include <iterator>
#include <utility>

namespace clipwise::shader {
namespace {

std::uint32_t saturate(std::uint64_t size) {
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(size, ~0U));
}

struct Footprint {
    std::uint32_t size = 0;
    std::uint32_t alignment = 2;

    [[nodiscard]] std::uint32_t rounded_to(std::uint64_t step) const {
        return saturate((size + step - 1) / step * step);
    }
    void append(Footprint next) {
        size = saturate(std::uint64_t{rounded_to(next.alignment)} + next.size);
        alignment = std::max(alignment, next.alignment);
    }
};

class Packer {
public:
    Packer(const Module& module, Packing packing, const Lengths& lengths)
        : module_(module), packing_(packing), lengths_(lengths) {}

    std::vector<Placement> placements;

    /// `member` is the one that holds the type, and so has the decorations of a matrix.
    Footprint place(Id type, Target member) {
        const std::uint32_t count = lengths_.contains(type) ? lengths_.at(type) : module_.part_count(type);
        switch (module_.kind(type)) {
        case Op::OpTypeStruct: {
            Footprint whole = aggregate({});
            for (std::uint32_t i = 0; i < count; ++i) {
                Footprint part = place(module_.part_type(type, i), {type, i});
                if (packing_ == Packing::registers && whole.size % 16 + part.size > 16) {
                    part.alignment = 16;
                }
                placements.push_back(
                    {{type, i}, spv::Decoration::Offset, whole.rounded_to(part.alignment), part.alignment});
                whole.append(part);
            }
            return {packing_ == Packing::registers ? whole.size : whole.rounded_to(whole.alignment), whole.alignment};
        }
        case Op::OpTypeMatrix: {
            const std::uint32_t rows = module_.part_count(module_.part_type(type));
            const bool by_row = module_.decoration(member, spv::Decoration::RowMajor).has_value();
            return repeat(vector(type, by_row ? count : rows), by_row ? rows : count, member,
                          spv::Decoration::MatrixStride);
        }
        case Op::OpTypeArray:
        case Op::OpTypeRuntimeArray:
            return repeat(place(module_.part_type(type), member), count, type, spv::Decoration::ArrayStride);
        default: return vector(type, count);
        }
    }

private:
    Footprint vector(Id type, std::uint32_t count) const {
        const std::uint32_t each = width_of(module_, type) / 8;
        const bool tight = packing_ == Packing::scalar || packing_ == Packing::registers;
        return {count * each, tight ? each : std::bit_ceil(count) * each};
    }

    Footprint aggregate(Footprint part) const {
        return {part.size, packing_ == Packing::std140 || packing_ == Packing::registers ? std::max(part.alignment, 16U)
                                                                                         : part.alignment};
    }

    Footprint repeat(Footprint part, std::uint32_t count, Target target, spv::Decoration which) {
        const std::uint32_t alignment = aggregate(part).alignment;
        const std::uint32_t stride = part.rounded_to(alignment);
        placements.push_back({target, which, stride, alignment});
        const std::uint32_t last = packing_ == Packing::registers ? part.size : stride;
        return {saturate(std::uint64_t{stride} * (count - 1) + last), alignment};
    }

    const Module& module_;
    Packing packing_;
    const Lengths& lengths_;
};

} // namespace

std::uint64_t end_of(const Module& module, const Placed& value) {
    const std::uint64_t count = module.part_count(value.type);
    std::uint64_t end = value.offset;
    switch (module.kind(value.type)) {
    case Op::OpTypeStruct:
        for (std::uint32_t i = 0; i < count; ++i) {
            end = std::max(end, end_of(module, part_of(module, value, i)));
        }
        return end;
    case Op::OpTypeMatrix:
        return end +
               std::max(count * value.column_stride, std::uint64_t{module.part_count(module.part_type(value.type))} *
                                                         stride_of(module, part_of(module, value, 0)));
    case Op::OpTypeArray:
    case Op::OpTypeRuntimeArray: return end + saturate(count * stride_of(module, value));
    default: return end + count * width_of(module, value.type) / 8;
    }
}

std::uint32_t stride_of(const Module& module, const Placed& whole) {
    switch (module.kind(whole.type)) {
    case Op::OpTypeVector:
        return whole.component_stride != 0 ? whole.component_stride : width_of(module, whole.type) / 8;
    case Op::OpTypeMatrix: return whole.column_stride;
    default: return module.decoration(whole.type, spv::Decoration::ArrayStride).value();
    }
}

Placed part_of(const Module& module, const Placed& whole, std::uint32_t index) {
    Placed part = whole;
    part.type = module.part_type(whole.type, index);
    if (module.kind(whole.type) != Op::OpTypeStruct) {
        part.offset += saturate(std::uint64_t{index} * stride_of(module, whole));
        return part;
    }
    const Target member(whole.type, index);
    part.offset += module.decoration(member, spv::Decoration::Offset).value();
    part.column_stride = module.decoration(member, spv::Decoration::MatrixStride).value_or(0);
    part.component_stride = 0;
    // Some compilers put matrix decorations on members that hold no matrix.
    Id inner = part.type;
    while (module.kind(inner) == Op::OpTypeArray || module.kind(inner) == Op::OpTypeRuntimeArray) {
        inner = module.part_type(inner);
    }
    if (module.kind(inner) == Op::OpTypeMatrix && module.decoration(member, spv::Decoration::RowMajor)) {
        part.component_stride = std::exchange(part.column_stride, width_of(module, inner) / 8);
    }
    return part;
}

std::uint32_t block_size(const Module& module, Id type) {
    return saturate((end_of(module, {type}) + 3) / 4 * 4);
}

std::vector<Id> all_blocks(const Module& module) {
    using enum spv::StorageClass;
    std::vector<Id> blocks;
    for (const auto storage : {Uniform, StorageBuffer, PushConstant}) {
        std::ranges::copy_if(module.variables(storage), std::back_inserter(blocks),
                             [&](Id each) { return module.kind(module.pointee_of(each)) == Op::OpTypeStruct; });
    }
    return blocks;
}

bool is_buffer_block(const Module& module, Id variable) {
    return module.storage_of(variable) == spv::StorageClass::StorageBuffer ||
           module.decoration(module.pointee_of(variable), spv::Decoration::BufferBlock);
}

std::vector<Placement> natural_layout(const Module& module, Id type, Packing packing, const Lengths& lengths) {
    Packer packer(module, packing, lengths);
    packer.place(type, type);
    return std::move(packer.placements);
}

void set_layout(Module& module, const std::vector<Placement>& layout) {
    for (const Placement& each : layout) {
        module.decorate(each.target, each.which, {each.value});
    }
}

bool follows(const Module& module, Id type, Packing packing, const Lengths& lengths) {
    return std::ranges::all_of(natural_layout(module, type, packing, lengths), [&](const Placement& each) {
        return module.decoration(each.target, each.which) == each.value;
    });
}

std::uint32_t workgroup_memory(const Module& module) {
    Footprint all;
    for (const Id variable : module.variables(spv::StorageClass::Workgroup)) {
        all.append(Packer(module, Packing::std430, {}).place(module.pointee_of(variable), variable));
    }
    return all.size;
}

} // namespace clipwise::shader
