#include "shader/rows.hpp"

#include "shader/code.hpp"
#include "shader/images.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

bool is_row_type(const Instruction& type) {
    return type.op == Op::OpTypeImage && static_cast<spv::Dim>(type[1]) == spv::Dim::Dim1D;
}

bool is_projective(Op op) {
    return op >= Op::OpImageSampleProjImplicitLod && op <= Op::OpImageSampleProjDrefExplicitLod;
}

bool is_size_query(Op op) {
    return op == Op::OpImageQuerySizeLod || op == Op::OpImageQuerySize;
}

// Each of these has the image first and the coordinate second.
bool takes_coordinate(Op op) {
    return (op >= Op::OpImageSampleImplicitLod && op <= Op::OpImageWrite) || op == Op::OpImageQueryLod ||
           op == Op::OpImageTexelPointer;
}

// Of an image, a sampled image or a pointer to an image.
const Instruction& image_type_of(const Module& module, Id value) {
    const Instruction& type = module.global(module.type_of(value));
    return type.op == Op::OpTypeImage ? type : module.global(type[type.op == Op::OpTypePointer ? 1 : 0]);
}

Id component_of(Code& code, Id value, std::uint32_t index) {
    return code.module.is_scalar(code.module.type_of(value)) ? value : code.extract(value, index);
}

Id zero_like(Module& module, Id scalar) {
    return module.declare(Op::OpConstant, module.type_of(scalar), {literal(0)});
}

// The middle of the row, where no filter or wrap reaches past it. A layer or a divisor follows.
Id coordinate_in_row(Code& code, const Instruction& in, bool arrayed) {
    Module& module = code.module;
    const Id x = component_of(code, in[1], 0);
    const Id scalar = module.type_of(x);
    std::vector<Operand> parts{x, module.kind(scalar) == Op::OpTypeFloat ? code.number(x, 0.5f) : zero_like(module, x)};
    if (is_projective(in.op) || (arrayed && in.op != Op::OpImageQueryLod)) {
        parts.emplace_back(code.extract(in[1], 1));
    }
    if (is_projective(in.op)) {
        parts[1] = code.multiply(parts[1].word, parts[2].word);
    }
    const Id type = module.vector_type(scalar, static_cast<std::uint32_t>(parts.size()));
    return code.emit(Op::OpCompositeConstruct, type, std::move(parts));
}

// Operands follow their mask in the order of its bits.
void widen_steps(Code& code, Instruction& in, std::size_t mask_at) {
    using enum spv::ImageOperandsMask;
    Module& module = code.module;
    const auto given = [&](spv::ImageOperandsMask operand) {
        return (in[mask_at] & static_cast<std::uint32_t>(operand)) != 0 ? std::size_t{1} : 0;
    };
    const std::size_t first = mask_at + 1 + given(Bias) + given(Lod);
    for (std::size_t at = first; at < first + 2 * given(Grad) + given(ConstOffset) + given(Offset); ++at) {
        const Id type = module.vector_type(module.type_of(in[at]), 2);
        const std::vector<Operand> parts{in[at], zero_like(module, in[at])};
        in.operands[at] = module.constant_bits(in[at]) ? module.declare(Op::OpConstantComposite, type, parts)
                                                       : code.emit(Op::OpCompositeConstruct, type, parts);
    }
}

bool lower_row_access(Code& code, const Instruction& in) {
    Module& module = code.module;
    if ((!takes_coordinate(in.op) && !is_size_query(in.op)) || !is_row_type(image_type_of(module, in[0]))) {
        return false;
    }
    const bool arrayed = image_type_of(module, in[0])[3] != 0;
    if (is_size_query(in.op)) {
        const Id size = code.emit(in.op, module.vector_type(module.part_type(in.type), arrayed ? 3 : 2), in.operands);
        code.define(in.result, code.construct(in.type, [&](std::uint32_t i) { return code.extract(size, 2 * i); }));
        return true;
    }
    Instruction changed = in;
    changed.operands[1] = coordinate_in_row(code, in, arrayed);
    if (const auto mask_at = image_operands_at(in)) {
        widen_steps(code, changed, *mask_at);
    }
    code.instructions.push_back(std::move(changed));
    return true;
}

} // namespace

void lower_rows(Module& module) {
    if (std::ranges::any_of(module.globals(), is_row_type)) {
        rewrite(module, lower_row_access);
        change_image_types(module, [](Instruction& type) {
            if (is_row_type(type)) {
                type.operands[1] = literal(spv::Dim::Dim2D);
            }
        });
    }
}

} // namespace clipwise::shader
