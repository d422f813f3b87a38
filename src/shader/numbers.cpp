#include "shader/numbers.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace clipwise::shader {
namespace {

constexpr std::uint32_t half_infinity = 0x7C00;

// Each power of two has 1024 steps, and those below 2^-14 share that one's.
std::uint64_t encode_half(double value) {
    const std::uint32_t sign = std::signbit(value) ? 0x8000 : 0;
    const double size = std::abs(value);
    if (!(size < 65520)) {
        return sign | half_infinity | (std::isnan(value) ? 0x200U : 0U);
    }
    const int exponent = size < 0x1p-14 ? -14 : std::ilogb(size);
    const auto steps = static_cast<std::uint32_t>(std::nearbyint(std::ldexp(size, 10 - exponent)));
    return sign | (static_cast<std::uint32_t>(exponent + 14) * 1024 + steps);
}

double decode_half(std::uint32_t bits) {
    const auto exponent = static_cast<int>(bits >> 10U & 31U);
    const std::uint32_t fraction = bits & 1023U;
    using Double = std::numeric_limits<double>;
    const double size = exponent == 31  ? (fraction == 0 ? Double::infinity() : Double::quiet_NaN())
                        : exponent == 0 ? std::ldexp(fraction, -24)
                                        : std::ldexp(fraction + 1024, exponent - 25);
    return (bits & 0x8000U) != 0 ? -size : size;
}

std::uint64_t low_bits(std::uint64_t bits, std::uint32_t width) {
    return bits & ~std::uint64_t{0} >> (64 - width);
}

// GLSL joins and splits words only as floats or as unsigned integers.
Id packed_type(Module& module, Id scalar) {
    return module.kind(scalar) == Op::OpTypeFloat
               ? scalar
               : module.declare(Op::OpTypeInt, 0, {literal(width_of(module, scalar)), literal(0)});
}

Id pair_of(Code& code, Id low, Id high) {
    return code.emit(Op::OpCompositeConstruct, code.module.vector_type(code.module.type_of(low), 2), {low, high});
}

// Between a 64-bit number and two words.
Id repack(Code& code, Id value, Id type, bool is_float, GLSLstd450 for_floats) {
    return is_float ? code.emit(Op::OpExtInst, type, {code.module.glsl, literal(for_floats), value})
                    : code.emit(Op::OpBitcast, type, {value});
}

bool lower_number(Code& code, const Instruction& in) {
    Module& module = code.module;
    if (in.op == Op::OpBitcast && width_of(module, in.type) != width_of(module, module.type_of(in[0]))) {
        code.define(in.result, from_words(code, to_words(code, in[0]), in.type));
        return true;
    }
    const auto is_odd = [&](Operand index) { return width_of(module, module.type_of(index.word)) != 32; };
    if (!derives_pointer(in.op) || std::none_of(in.operands.begin() + 1, in.operands.end(), is_odd)) {
        return false;
    }
    Instruction chain = in;
    for (Operand& index : std::span(chain.operands).subspan(1)) {
        if (is_odd(index)) {
            const auto known = module.constant_bits(index.word);
            index = known ? module.uint_constant(*known) : code.emit(Op::OpUConvert, module.uint_type(), {index});
        }
    }
    code.instructions.push_back(std::move(chain));
    return true;
}

} // namespace

Id component_type(const Module& module, Id type) {
    return module.part_type(module.part_type(type));
}

std::uint32_t width_of(const Module& module, Id type) {
    const Instruction& scalar = module.global(component_type(module, type));
    return scalar.op == Op::OpTypeBool ? 32 : scalar[0];
}

Id with_width(Module& module, Id type, std::uint32_t width) {
    Instruction scalar = module.global(component_type(module, type));
    scalar.operands.at(0) = literal(width);
    return module.vector_type(module.declare(scalar.op, 0, scalar.operands), module.part_count(type));
}

bool holds_16_bits(const Module& module, Id type) {
    if (module.kind(type) == Op::OpTypeStruct) {
        return std::ranges::any_of(module.global(type).operands,
                                   [&](Operand member) { return holds_16_bits(module, member.word); });
    }
    return module.is_scalar(type) ? width_of(module, type) == 16 : holds_16_bits(module, module.part_type(type));
}

std::uint64_t encode_float(double value, std::uint32_t width) {
    return width == 16   ? encode_half(value)
           : width == 32 ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                         : std::bit_cast<std::uint64_t>(value);
}

double decode_float(std::uint64_t bits, std::uint32_t width) {
    const auto word = static_cast<std::uint32_t>(bits);
    return width == 16   ? decode_half(word)
           : width == 32 ? static_cast<double>(std::bit_cast<float>(word))
                         : std::bit_cast<double>(bits);
}

std::int64_t sign_extend(std::uint64_t bits, std::uint32_t width) {
    return static_cast<std::int64_t>(bits << (64 - width)) >> (64 - width);
}

Id number_constant(Module& module, Id type, std::uint64_t bits) {
    const std::uint32_t width = width_of(module, type);
    const bool is_signed = module.kind(type) == Op::OpTypeInt && module.global(type)[1] != 0;
    // SPIR-V fills the rest of a word with the sign.
    std::vector<Operand> words{is_signed ? literal(sign_extend(bits, width)) : literal(low_bits(bits, width))};
    if (width == 64) {
        words.push_back(literal(bits >> 32U));
    }
    return module.declare(Op::OpConstant, type, std::move(words));
}

std::optional<std::uint64_t> number_bits(const Module& module, Id value) {
    const std::optional<std::uint32_t> low = module.constant_bits(value);
    if (!low) {
        return std::nullopt;
    }
    const Instruction& constant = module.global(value);
    const std::uint64_t high = constant.size() > 1 ? constant[1] : 0;
    return low_bits(high << 32U | *low, width_of(module, constant.type));
}

std::optional<double> float_value(const Module& module, Id value) {
    if (module.is_global(value) && module.global(value).op == Op::OpConstantComposite) {
        const std::vector<Operand>& parts = module.global(value).operands;
        const std::optional<double> first = float_value(module, parts.at(0).word);
        const auto is_first = [&](Operand part) { return float_value(module, part.word) == first; };
        return std::ranges::all_of(parts, is_first) ? first : std::nullopt;
    }
    const std::optional<std::uint64_t> bits = number_bits(module, value);
    return bits ? std::optional(decode_float(*bits, width_of(module, module.type_of(value)))) : std::nullopt;
}

std::optional<double> float_component(const Module& module, Id value, std::uint32_t index) {
    const bool has_parts = module.is_global(value) && module.global(value).op == Op::OpConstantComposite;
    return float_value(module, has_parts ? module.global(value)[index] : value);
}

Id reinterpret(Code& code, Id value, Id type) {
    return code.module.type_of(value) == type ? value : code.emit(Op::OpBitcast, type, {value});
}

Id resize(Code& code, Id value, Id type) {
    if (code.module.type_of(value) == type) {
        return value;
    }
    const Instruction& scalar = code.module.global(component_type(code.module, type));
    const Op op = scalar.op == Op::OpTypeFloat ? Op::OpFConvert : scalar[1] != 0 ? Op::OpSConvert : Op::OpUConvert;
    return code.emit(op, type, {value});
}

std::vector<Id> to_words(Code& code, Id value) {
    Module& module = code.module;
    const Id type = module.type_of(value);
    const std::uint32_t count = module.part_count(type);
    const std::uint32_t width = width_of(module, type);
    const Id word = module.uint_type();
    const Id packed = width == 32 ? word : packed_type(module, module.part_type(type));
    const auto component = [&](std::uint32_t i) {
        return i == count ? number_constant(module, packed, 0)
                          : reinterpret(code, count == 1 ? value : code.extract(value, i), packed);
    };
    std::vector<Id> words;
    for (std::uint32_t i = 0; i < count; i += width == 16 ? 2 : 1) {
        const Id first = component(i);
        if (width == 64) {
            const bool is_float = module.kind(packed) == Op::OpTypeFloat;
            const Id both = repack(code, first, module.vector_type(word, 2), is_float, GLSLstd450UnpackDouble2x32);
            words.push_back(code.extract(both, 0));
            words.push_back(code.extract(both, 1));
        } else {
            words.push_back(width == 32 ? first : reinterpret(code, pair_of(code, first, component(i + 1)), word));
        }
    }
    return words;
}

Id from_words(Code& code, std::span<const Id> words, Id type) {
    Module& module = code.module;
    const Id scalar = module.part_type(type);
    const std::uint32_t width = width_of(module, type);
    return code.construct(type, [&](std::uint32_t i) {
        if (width == 32) {
            return reinterpret(code, words[i], scalar);
        }
        const Id packed = packed_type(module, scalar);
        if (width == 16) {
            const Id both = reinterpret(code, words[i / 2], module.vector_type(packed, 2));
            return reinterpret(code, code.extract(both, i % 2), scalar);
        }
        const std::size_t low = std::size_t{i} * 2;
        const Id both = pair_of(code, words[low], words[low + 1]);
        const bool is_float = module.kind(packed) == Op::OpTypeFloat;
        return reinterpret(code, repack(code, both, packed, is_float, GLSLstd450PackDouble2x32), scalar);
    });
}

void lower_numbers(Module& module) {
    const auto is_odd = [](const Instruction& in) {
        return (in.op == Op::OpTypeInt || in.op == Op::OpTypeFloat) && in[0] != 32;
    };
    if (std::ranges::any_of(module.globals(), is_odd)) {
        rewrite(module, lower_number);
    }
}

} // namespace clipwise::shader
