#include "shader/workarounds.hpp"

#include "shader/binary.hpp"
#include "shader/blocks.hpp"
#include "shader/code.hpp"
#include "shader/inner_arrays.hpp"
#include "shader/numbers.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

bool has_instruction(const std::vector<std::uint32_t>& words, Op op, std::optional<std::uint32_t> operand = {}) {
    constexpr std::size_t first_instruction = 5;
    for (std::size_t at = first_instruction; at < words.size(); at += words[at] >> spv::WordCountShift) {
        if (static_cast<Op>(words[at] & spv::OpCodeMask) == op && (!operand || words[at + 1] == *operand)) {
            return true;
        }
    }
    return false;
}

bool has_capability(const Stage& stage, spv::Capability capability) {
    return has_instruction(stage.spirv, Op::OpCapability, literal(capability).word);
}

// Every GLSL has textureGradOffset for these textures, and the gradients are those that the lookup would take.
bool offset_by_gradients(Code& code, const Instruction& in) {
    constexpr auto bias = static_cast<std::uint32_t>(spv::ImageOperandsMask::Bias);
    constexpr auto gradients = static_cast<std::uint32_t>(spv::ImageOperandsMask::Grad);
    constexpr auto offset = static_cast<std::uint32_t>(spv::ImageOperandsMask::ConstOffset);
    if (in.op != Op::OpImageSampleDrefImplicitLod || in.size() < 4 || (in[3] & ~bias) != offset) {
        return false;
    }
    Module& module = code.module;
    const Instruction& image = module.global(module.global(module.type_of(in[0]))[0]);
    if (const bool arrayed = image[3] != 0; !arrayed) {
        return false;
    }
    const Id type = module.vector_type(module.float_type(), 2);
    const Id place = code.emit(Op::OpVectorShuffle, type, {in[1], in[1], literal(0), literal(1)});
    const auto gradient = [&](Op along) {
        const Id step = code.emit(along, type, {place});
        return (in[3] & bias) != 0 ? code.multiply(step, code.call(GLSLstd450Exp2, {in[4]})) : step;
    };
    const Id across = gradient(Op::OpDPdx);
    const Id down = gradient(Op::OpDPdy);
    code.define(in.result,
                code.emit(Op::OpImageSampleDrefExplicitLod, in.type,
                          {in[0], in[1], in[2], literal(gradients | offset), across, down, in.operands.back()}));
    return true;
}

// GLSL has only texture() for these textures, which outside a fragment shader reads level 0.
bool imply_level_zero(Code& code, const Instruction& in) {
    constexpr auto level = static_cast<std::uint32_t>(spv::ImageOperandsMask::Lod);
    if (in.op != Op::OpImageSampleDrefExplicitLod || in[3] != level || code.module.constant_bits(in[4]) != 0U) {
        return false;
    }
    const Instruction& image = code.module.global(code.module.global(code.module.type_of(in[0]))[0]);
    if (const bool arrayed = image[3] != 0; !arrayed || image[1] != static_cast<std::uint32_t>(spv::Dim::Cube)) {
        return false;
    }
    code.define(in.result, code.emit(Op::OpImageSampleDrefImplicitLod, in.type, {in[0], in[1], in[2]}));
    return true;
}

// Long multiplication in digits of 16 bits, none of whose sums can overflow.
bool multiply_by_halves(Code& code, const Instruction& in) {
    if (in.op != Op::OpUMulExtended && in.op != Op::OpSMulExtended) {
        return false;
    }
    Module& module = code.module;
    const Id type = module.part_type(in.type);
    const auto number = [&](std::uint32_t value) {
        const Id scalar = module.declare(Op::OpConstant, module.part_type(type), {literal(value)});
        return code.construct(type, [&](std::uint32_t) { return scalar; });
    };
    const auto apply = [&](Op op, Id a, Id b) { return code.emit(op, type, {a, b}); };
    const Id sixteen = number(16);
    const Id digit = number(0xFFFF);
    const auto low = [&](Id x) { return apply(Op::OpBitwiseAnd, x, digit); };
    const auto high = [&](Id x) { return apply(Op::OpShiftRightLogical, x, sixteen); };
    const auto product_plus = [&](Id a, Id b, Id carry) { return apply(Op::OpIAdd, apply(Op::OpIMul, a, b), carry); };

    const Id a_low = low(in[0]);
    const Id a_high = high(in[0]);
    const Id b_low = low(in[1]);
    const Id b_high = high(in[1]);
    const Id first = product_plus(a_high, b_low, high(apply(Op::OpIMul, a_low, b_low)));
    const Id second = product_plus(a_low, b_high, low(first));
    Id upper = product_plus(a_high, b_high, high(first));
    upper = apply(Op::OpIAdd, upper, high(second));
    for (std::size_t i = 0; in.op == Op::OpSMulExtended && i < 2; ++i) {
        // A negative factor was read as 2^32 more than it is.
        const Id sign = apply(Op::OpShiftRightArithmetic, in[i], number(31));
        upper = apply(Op::OpISub, upper, apply(Op::OpBitwiseAnd, sign, in[1 - i]));
    }
    code.define(in.result, code.emit(Op::OpCompositeConstruct, in.type, {apply(Op::OpIMul, in[0], in[1]), upper}));
    return true;
}

// A cast alone would not reach the code generator, so each word is inverted on its way.
bool broadcast_as_words(Code& code, const Instruction& in) {
    Module& module = code.module;
    if ((in.op != Op::OpGroupNonUniformBroadcast && in.op != Op::OpGroupNonUniformBroadcastFirst) ||
        module.kind(component_type(module, in.type)) == Op::OpTypeBool) {
        return false;
    }
    const Id type = module.uint_type();
    std::vector<Id> words = to_words(code, in[1]);
    for (Id& word : words) {
        std::vector<Operand> operands = in.operands;
        operands[1] = code.emit(Op::OpNot, type, {word});
        word = code.emit(Op::OpNot, type, {code.emit(in.op, type, std::move(operands))});
    }
    code.define(in.result, from_words(code, words, in.type));
    return true;
}

bool split_fma(Code& code, const Instruction& in) {
    if (in.op != Op::OpExtInst || in[1] != GLSLstd450Fma) {
        return false;
    }
    const Id product = code.multiply(in[2], in[3]);
    if (code.module.decoration(in.result, spv::Decoration::NoContraction)) {
        code.module.decorate(product, spv::Decoration::NoContraction);
    }
    code.instructions.push_back({Op::OpFAdd, in.type, in.result, {product, in[4]}});
    return true;
}

// Lavapipe calls the C library for these, and finds it only in a program that links it. Wine does not.
bool widen_half_function(Code& code, const Instruction& in) {
    Module& module = code.module;
    if (in.op != Op::OpExtInst || in[1] < GLSLstd450Sin || in[1] > GLSLstd450Log2 || width_of(module, in.type) != 16) {
        return false;
    }
    std::vector<Id> arguments;
    for (std::size_t i = 2; i < in.size(); ++i) {
        arguments.push_back(resize(code, in[i], with_width(module, in.type, 32)));
    }
    code.define(in.result, resize(code, code.call(static_cast<GLSLstd450>(in[1]), arguments), in.type));
    return true;
}

using Rewrite = bool (*)(Code&, const Instruction&);

// Only those that may find something to do, since most modules then need not be read at all.
std::vector<Rewrite> rewrites_for(const Stage& stage, Workarounds wanted) {
    const auto has = [&](auto... ops) { return (has_instruction(stage.spirv, ops) || ...); };
    std::vector<Rewrite> rewrites;
    const auto add = [&](bool applies, Rewrite rewrite) {
        if (applies) {
            rewrites.push_back(rewrite);
        }
    };
    add(wanted.shadow_array_offsets && has(Op::OpImageSampleDrefImplicitLod), offset_by_gradients);
    add(wanted.wide_products && has(Op::OpUMulExtended, Op::OpSMulExtended), multiply_by_halves);
    add(wanted.float_broadcasts && has(Op::OpGroupNonUniformBroadcast, Op::OpGroupNonUniformBroadcastFirst),
        broadcast_as_words);
    add(wanted.fused_products && has(Op::OpExtInst), split_fma);
    add(wanted.shadow_cube_levels && stage.stage != ShaderStage::fragment && has(Op::OpImageSampleDrefExplicitLod),
        imply_level_zero);
    add(wanted.half_functions && has_capability(stage, spv::Capability::Float16), widen_half_function);
    return rewrites;
}

} // namespace

void work_around(Stage& stage, Workarounds wanted) {
    const std::vector<Rewrite> rewrites = rewrites_for(stage, wanted);
    const bool members = wanted.members_of_16_bits && has_capability(stage, spv::Capability::StorageBuffer16BitAccess);
    const bool arrays = wanted.inner_arrays && has_instruction(stage.spirv, Op::OpTypeArray);
    if (rewrites.empty() && !members && !arrays) {
        return;
    }
    Module module = read(stage.stage, stage.spirv);
    rewrite(module, [&](Code& code, const Instruction& in) {
        return std::ranges::any_of(rewrites, [&](Rewrite each) { return each(code, in); });
    });
    if (members) {
        lower_16_bit_blocks(module);
    }
    if (arrays) {
        wrap_inner_arrays(module);
    }
    stage.spirv = write(module);
}

} // namespace clipwise::shader
