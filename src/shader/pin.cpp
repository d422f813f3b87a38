// The order of each sum depends on positions alone, never on values. Rounding is symmetric about zero, so negating a
// row, column or component, which is all that handedness and clip y do, changes signs and no other bit.
//
// C++ leaves the order of a call's arguments open, so no call here has two arguments that both emit code.
#include "shader/pin.hpp"

#include "shader/code.hpp"
#include "shader/elementary.hpp"
#include "shader/fuse.hpp"
#include "shader/numbers.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <iterator>
#include <numbers>

namespace clipwise::shader {
namespace {

// Up to here, products take a GPU no longer than a logarithm and an exponential do.
constexpr double max_whole_power = 64;
// Shaders count on the square of a negative number, and on a highlight's being dark behind the surface.
constexpr double max_signed_power = 8;

// From the last term, whose product is the one that cannot be fused: that of a point's w takes no instruction.
Id sum(Code& code, std::uint32_t count, const std::function<Id(std::uint32_t)>& term) {
    Id total = term(count - 1);
    for (std::uint32_t i = count - 1; i-- > 0;) {
        total = code.add(total, term(i));
    }
    return total;
}

std::uint32_t size_of(const Code& code, Id value) {
    return code.module.part_count(code.module.type_of(value));
}

Id dot(Code& code, Id a, Id b) {
    if (size_of(code, a) == 1) {
        return code.multiply(a, b);
    }
    return sum(code, size_of(code, a), [&](std::uint32_t i) {
        const Id left = code.extract(a, i);
        return code.multiply(left, code.extract(b, i));
    });
}

Id matrix_times_vector(Code& code, Id matrix, Id vector) {
    return sum(code, size_of(code, vector), [&](std::uint32_t i) {
        const Id column = code.extract(matrix, i);
        return code.multiply(column, code.extract(vector, i));
    });
}

Id length(Code& code, Id v) {
    return size_of(code, v) == 1 ? code.call(GLSLstd450FAbs, {v}) : code.call(GLSLstd450Sqrt, {dot(code, v, v)});
}

Id normalize(Code& code, Id v) {
    return size_of(code, v) == 1 ? code.call(GLSLstd450FSign, {v})
                                 : code.multiply(v, code.call(GLSLstd450InverseSqrt, {dot(code, v, v)}));
}

Id cross(Code& code, Id a, Id b) {
    const auto turned = [&](Id v, std::uint32_t by) {
        return code.emit(Op::OpVectorShuffle, code.module.type_of(v),
                         {v, v, literal(by), literal((by + 1) % 3), literal((by + 2) % 3)});
    };
    const auto product = [&](Id u, Id v) {
        const Id first = turned(u, 1);
        return code.multiply(first, turned(v, 2));
    };
    const Id forward = product(a, b);
    return code.subtract(forward, product(b, a));
}

// y - x, if both are constants and adding it to x gives y exactly; else 0.
Id exact_span(Module& module, Id x, Id y) {
    const Id type = module.type_of(x);
    if (width_of(module, type) != 32) {
        return 0;
    }
    std::vector<Operand> spans;
    for (std::uint32_t i = 0; i < module.part_count(type); ++i) {
        const std::optional<double> from = float_component(module, x, i);
        const std::optional<double> to = float_component(module, y, i);
        if (!from || !to) {
            return 0;
        }
        const float span = static_cast<float>(*to) - static_cast<float>(*from);
        if (static_cast<float>(*from) + span != static_cast<float>(*to)) {
            return 0;
        }
        spans.emplace_back(module.float_constant(module.part_type(type), span));
    }
    return spans.size() == 1 ? spans[0].word : module.declare(Op::OpConstantComposite, type, spans);
}

Id mix(Code& code, Id x, Id y, Id amount) {
    if (const Id span = exact_span(code.module, x, y)) {
        return code.add(x, code.multiply(span, amount));
    }
    const Id from_x = code.multiply(x, code.subtract(code.number(amount, 1), amount));
    return code.add(from_x, code.multiply(y, amount));
}

Id smoothstep(Code& code, Id low, Id high, Id x) {
    const Id above = code.subtract(x, low);
    const Id t = code.call(GLSLstd450FClamp,
                           {code.divide(above, code.subtract(high, low)), code.number(x, 0), code.number(x, 1)});
    const Id square = code.multiply(t, t);
    const Id twice = code.multiply(t, code.number(t, 2));
    return code.multiply(square, code.subtract(code.number(x, 3), twice));
}

// Drivers turn some constant powers into products and not others. Gives 0 unless the exponent is small and whole.
Id whole_power(Code& code, Id base, Id exponent) {
    const double value = float_value(code.module, exponent).value_or(0);
    if (!(value >= 1 && value <= max_whole_power) || value != std::floor(value)) {
        return 0;
    }
    if (value > max_signed_power) {
        base = code.call(GLSLstd450FMax, {base, code.number(base, 0)});
    }
    const auto count = static_cast<std::uint32_t>(value);
    Id power = base;
    for (std::uint32_t bit = std::bit_floor(count) / 2; bit != 0; bit /= 2) {
        power = code.multiply(power, power);
        power = (count & bit) != 0 ? code.multiply(power, base) : power;
    }
    return power;
}

Id remainder(Code& code, Id x, Id y, GLSLstd450 rounding) {
    return code.unfused(code.subtract(x, code.multiply(y, code.call(rounding, {code.divide(x, y)}))));
}

Id select_if_negative(Code& code, Id test, Id negative, Id otherwise) {
    Module& module = code.module;
    const Id condition = code.emit(Op::OpFOrdLessThan, module.bool_type(), {test, code.number(test, 0)});
    const Id each = code.construct(module.vector_type(module.bool_type(), size_of(code, negative)),
                                   [&](std::uint32_t) { return condition; });
    return code.emit(Op::OpSelect, module.type_of(negative), {each, negative, otherwise});
}

Id reflect(Code& code, Id incident, Id normal) {
    const Id cosine = dot(code, normal, incident);
    return code.subtract(incident, code.multiply(normal, code.add(cosine, cosine)));
}

Id refract(Code& code, Id incident, Id normal, Id eta) {
    const Id one = code.number(eta, 1);
    const Id cosine = dot(code, normal, incident);
    const Id sine_squared = code.subtract(one, code.multiply(cosine, cosine));
    const Id k = code.subtract(one, code.multiply(code.multiply(eta, eta), sine_squared));
    const Id root = code.call(GLSLstd450Sqrt, {k});
    const Id bend = code.multiply(normal, code.add(code.multiply(eta, cosine), root));
    const Id refracted = code.subtract(code.multiply(incident, eta), bend);
    return select_if_negative(code, k, code.number(incident, 0), refracted);
}

Id face_forward(Code& code, Id normal, Id incident, Id reference) {
    const Id facing = dot(code, reference, incident);
    return select_if_negative(code, facing, normal, code.negate(normal));
}

// The fields of a word that holds a normalised vector.
struct Fields {
    Fields(Module& module, Id vector, bool is_signed)
        : bits(32 / module.part_count(vector)), integer(module.declare(Op::OpTypeInt, 0, {literal(32), literal(1)})),
          lowest(module.float_constant(vector, is_signed ? -1.0f : 0.0f)),
          scale(module.float_constant(vector, static_cast<float>((1U << (bits - (is_signed ? 1 : 0))) - 1))) {}

    std::uint32_t bits;
    Id integer;
    Id lowest;
    Id scale;
};

Id pack(Code& code, const Instruction& in, bool is_signed) {
    Module& module = code.module;
    const Fields fields(module, module.type_of(in[2]), is_signed);
    const Id clamped = code.call(GLSLstd450FClamp, {in[2], fields.lowest, code.number(in[2], 1)});
    const Id steps = code.call(GLSLstd450RoundEven, {code.multiply(clamped, fields.scale)});
    const Id type = module.uint_type();
    const Id mask = module.uint_constant((1U << fields.bits) - 1);
    Id word = module.uint_constant(0);
    for (std::uint32_t i = 0; i < size_of(code, steps); ++i) {
        const Id whole = code.emit(Op::OpConvertFToS, fields.integer, {code.extract(steps, i)});
        const Id field = code.emit(Op::OpBitwiseAnd, type, {code.emit(Op::OpBitcast, type, {whole}), mask});
        const Id placed = code.emit(Op::OpShiftLeftLogical, type, {field, module.uint_constant(i * fields.bits)});
        word = code.emit(Op::OpBitwiseOr, i + 1 < size_of(code, steps) ? type : in.type, {word, placed});
    }
    return word;
}

Id unpack(Code& code, const Instruction& in, bool is_signed) {
    Module& module = code.module;
    const Fields fields(module, in.type, is_signed);
    const Id down = module.uint_constant(32 - fields.bits);
    const Id steps = code.construct(in.type, [&](std::uint32_t i) {
        const Id up = module.uint_constant(32 - (i + 1) * fields.bits);
        const Id top = code.emit(Op::OpShiftLeftLogical, module.type_of(in[2]), {in[2], up});
        const Id field =
            code.emit(is_signed ? Op::OpShiftRightArithmetic : Op::OpShiftRightLogical, fields.integer, {top, down});
        return code.emit(Op::OpConvertSToF, module.float_type(), {field});
    });
    return code.call(GLSLstd450FMax, {code.divide(steps, fields.scale), fields.lowest});
}

// The determinants of a square matrix's parts, each worked out once, by expansion along its first column.
class Minors {
public:
    Minors(Code& code, Id matrix) : code_(code), matrix_(matrix), all_((1U << size_of(code, matrix)) - 1) {}

    Id determinant() { return of(all_, all_); }

    Id inverse() {
        const Id type = code_.module.type_of(matrix_);
        const Id whole = determinant();
        const Id scale = code_.divide(code_.number(whole, 1), whole);
        return code_.construct(type, [&](std::uint32_t column) {
            const Id cofactors = code_.construct(code_.module.part_type(type), [&](std::uint32_t row) {
                const Id rest = of(all_ & ~(1U << row), all_ & ~(1U << column));
                return (row + column) % 2 == 0 ? rest : code_.negate(rest);
            });
            return code_.multiply(cofactors, scale);
        });
    }

private:
    // Columns and rows are sets of bits.
    Id of(std::uint32_t columns, std::uint32_t rows) {
        Id& known = known_.at(columns).at(rows);
        if (known != 0) {
            return known;
        }
        if (std::has_single_bit(columns)) {
            return known =
                       code_.emit(Op::OpCompositeExtract, component_type(code_.module, code_.module.type_of(matrix_)),
                                  {matrix_, literal(std::countr_zero(columns)), literal(std::countr_zero(rows))});
        }
        const std::uint32_t column = 1U << std::countr_zero(columns);
        bool positive = true;
        for (std::uint32_t left = rows; left != 0; left &= left - 1, positive = !positive) {
            const std::uint32_t row = 1U << std::countr_zero(left);
            const Id element = of(column, row);
            const Id term = code_.multiply(element, of(columns & ~column, rows & ~row));
            known = known == 0 ? term : positive ? code_.add(known, term) : code_.subtract(known, term);
        }
        return known;
    }

    Code& code_;
    Id matrix_;
    std::uint32_t all_;
    std::array<std::array<Id, 16>, 16> known_{};
};

// These two give 0 for an instruction that stays as it is.
Id expand_function(Code& code, const Instruction& in) {
    constexpr double degree = std::numbers::pi / 180;
    switch (in[1]) {
    case GLSLstd450Length: return length(code, in[2]);
    case GLSLstd450Distance: return length(code, code.subtract(in[2], in[3]));
    case GLSLstd450Normalize: return normalize(code, in[2]);
    case GLSLstd450Cross: return cross(code, in[2], in[3]);
    case GLSLstd450FMix: return mix(code, in[2], in[3], in[4]);
    case GLSLstd450SmoothStep: return smoothstep(code, in[2], in[3], in[4]);
    case GLSLstd450Reflect: return reflect(code, in[2], in[3]);
    case GLSLstd450Refract: return refract(code, in[2], in[3], resize(code, in[4], code.module.part_type(in.type)));
    case GLSLstd450FaceForward: return face_forward(code, in[2], in[3], in[4]);
    case GLSLstd450Determinant: return Minors(code, in[2]).determinant();
    case GLSLstd450MatrixInverse: return Minors(code, in[2]).inverse();
    case GLSLstd450Pow: {
        const Id product = whole_power(code, in[2], in[3]);
        return product != 0 ? product : expand_elementary(code, in);
    }
    case GLSLstd450Round: return code.call(GLSLstd450RoundEven, {in[2]});
    case GLSLstd450PackUnorm4x8:
    case GLSLstd450PackUnorm2x16: return pack(code, in, false);
    case GLSLstd450PackSnorm4x8:
    case GLSLstd450PackSnorm2x16: return pack(code, in, true);
    case GLSLstd450UnpackUnorm4x8:
    case GLSLstd450UnpackUnorm2x16: return unpack(code, in, false);
    case GLSLstd450UnpackSnorm4x8:
    case GLSLstd450UnpackSnorm2x16: return unpack(code, in, true);
    case GLSLstd450Radians: return code.multiply(in[2], code.number(in[2], static_cast<float>(degree)));
    case GLSLstd450Degrees: return code.multiply(in[2], code.number(in[2], static_cast<float>(1 / degree)));
    default: return expand_elementary(code, in);
    }
}

Id expand(Code& code, const Instruction& in) {
    switch (in.op) {
    case Op::OpDot: return dot(code, in[0], in[1]);
    case Op::OpMatrixTimesVector: return matrix_times_vector(code, in[0], in[1]);
    case Op::OpVectorTimesMatrix:
        return code.construct(in.type, [&](std::uint32_t i) { return dot(code, in[0], code.extract(in[1], i)); });
    case Op::OpMatrixTimesMatrix:
        return code.construct(
            in.type, [&](std::uint32_t i) { return matrix_times_vector(code, in[0], code.extract(in[1], i)); });
    case Op::OpMatrixTimesScalar:
        return code.construct(in.type, [&](std::uint32_t i) { return code.multiply(code.extract(in[0], i), in[1]); });
    case Op::OpOuterProduct:
        return code.construct(in.type, [&](std::uint32_t i) { return code.multiply(in[0], code.extract(in[1], i)); });
    case Op::OpFMod: return remainder(code, in[0], in[1], GLSLstd450Floor);
    case Op::OpFRem: return remainder(code, in[0], in[1], GLSLstd450Trunc);
    case Op::OpExtInst: return expand_function(code, in);
    default: return 0;
    }
}

// Drivers compute these themselves, and rewrite chains of them, such as exp2(log2(x)), unless they are told not to.
bool is_approximated(const Instruction& in) {
    return in.op == Op::OpExtInst && in[1] >= GLSLstd450Sin && in[1] <= GLSLstd450InverseSqrt;
}

bool rounds(const Instruction& in) {
    return in.op == Op::OpFAdd || in.op == Op::OpFSub || in.op == Op::OpFMul || in.op == Op::OpFDiv ||
           in.op == Op::OpVectorTimesScalar || (in.op == Op::OpExtInst && in[1] == GLSLstd450Fma) ||
           is_approximated(in);
}

void mark_rounding(Module& module, const Function& instructions) {
    for (const Instruction& instruction : instructions) {
        if (rounds(instruction)) {
            module.decorate(instruction.result, spv::Decoration::NoContraction);
        }
    }
}

bool write_out(Code& code, const Instruction& in) {
    Code steps(code.module);
    const Id value = expand(steps, in);
    if (value == 0) {
        return false;
    }
    // What the author made `precise` is not fused in any of its steps.
    if (code.module.decoration(in.result, spv::Decoration::NoContraction)) {
        code.module.undecorate(in.result, spv::Decoration::NoContraction);
        mark_rounding(code.module, steps.instructions);
    }
    std::ranges::move(steps.instructions, std::back_inserter(code.instructions));
    code.define(in.result, value);
    return true;
}

} // namespace

void pin_arithmetic(Module& module) {
    for (auto& [target, decorations] : module.decorations) {
        decorations.erase(spv::Decoration::RelaxedPrecision);
    }
    rewrite(module, write_out);
    fuse_products(module);
    // OpenGL ES 3.1 has no `precise`; an invariant output is the nearest that it has.
    for (const Id output : module.variables(spv::StorageClass::Output)) {
        if (module.decoration(output, spv::Decoration::Location)) {
            module.decorate(output, spv::Decoration::Invariant);
        }
    }
    for (const Function& function : module.functions) {
        mark_rounding(module, function);
    }
}

} // namespace clipwise::shader
