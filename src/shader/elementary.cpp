// Each compiler has its own formulas for these. Those here are within the errors that Vulkan allows, and an odd
// function stays odd to the bit. As in pin.cpp, no call has two arguments that both emit code.
#include "shader/elementary.hpp"

#include <array>
#include <numbers>

namespace clipwise::shader {
namespace {

constexpr float pi = std::numbers::pi_v<float>;

Id scaled(Code& code, Id x, float factor) {
    return code.multiply(x, code.number(x, factor));
}

Id one_plus(Code& code, Id x) {
    return code.add(code.number(x, 1), x);
}

Id one_minus(Code& code, Id x) {
    return code.subtract(code.number(x, 1), x);
}

/// For each component, `then` if a < b.
Id if_less(Code& code, Id a, Id b, Id then, Id otherwise) {
    Module& module = code.module;
    const Id type = module.type_of(a);
    const Id less =
        code.emit(Op::OpFOrdLessThan, module.vector_type(module.bool_type(), module.part_count(type)), {a, b});
    return code.emit(Op::OpSelect, type, {less, then, otherwise});
}

Id with_sign_of(Code& code, Id x, Id magnitude) {
    return if_less(code, x, code.number(x, 0), code.negate(magnitude), magnitude);
}

/// e to the power of `factor` times x.
Id exponential(Code& code, Id x, float factor) {
    return code.call(GLSLstd450Exp2, {scaled(code, x, factor * std::numbers::log2e_v<float>)});
}

Id logarithm(Code& code, Id x) {
    return scaled(code, code.call(GLSLstd450Log2, {x}), std::numbers::ln2_v<float>);
}

// The logarithm of 0 is undefined, though its positive powers are not.
Id power(Code& code, Id base, Id exponent) {
    const Id zero = code.number(base, 0);
    const Id value = code.call(GLSLstd450Exp2, {code.multiply(exponent, code.call(GLSLstd450Log2, {base}))});
    return if_less(code, zero, base, value, zero);
}

Id tangent(Code& code, Id x) {
    const Id sine = code.call(GLSLstd450Sin, {x});
    return code.divide(sine, code.call(GLSLstd450Cos, {x}));
}

// For t in [0,1], within 2e-8: formula 4.4.49 of Abramowitz and Stegun, Handbook of Mathematical Functions.
Id small_arctangent(Code& code, Id t) {
    constexpr std::array lower_terms{-0.0161657367f, 0.0429096138f, -0.0752896400f, 0.1065626393f,
                                     -0.1420889944f, 0.1999355085f, -0.3333314528f, 1.0f};
    const Id square = code.multiply(t, t);
    Id total = code.number(t, 0.0028662257f);
    for (const float term : lower_terms) {
        total = code.add(code.multiply(total, square), code.number(t, term));
    }
    return code.multiply(total, t);
}

Id arctangent(Code& code, Id y, Id x) {
    const Id zero = code.number(x, 0);
    const Id across = code.call(GLSLstd450FAbs, {x});
    const Id up = code.call(GLSLstd450FAbs, {y});
    const Id shorter = code.call(GLSLstd450FMin, {across, up});
    const Id ratio = code.divide(shorter, code.call(GLSLstd450FMax, {across, up}));
    // GLSL leaves the origin undefined, but shaders count on its not giving NaN.
    Id angle = small_arctangent(code, if_less(code, zero, shorter, ratio, zero));
    angle = if_less(code, across, up, code.subtract(code.number(x, pi / 2), angle), angle);
    angle = if_less(code, x, zero, code.subtract(code.number(x, pi), angle), angle);
    return with_sign_of(code, y, angle);
}

// The third side of a right triangle whose hypotenuse is 1.
Id other_leg(Code& code, Id x) {
    const Id below = code.unfused(one_minus(code, x));
    return code.call(GLSLstd450Sqrt, {code.multiply(below, code.unfused(one_plus(code, x)))});
}

/// cosh with OpFAdd, and sinh with OpFSub.
Id hyperbolic(Code& code, Id x, Op join) {
    const Id rising = exponential(code, x, 1);
    return scaled(code, code.emit(join, code.module.type_of(x), {rising, exponential(code, x, -1)}), 0.5f);
}

// Through a falling exponential, so that a large argument gives 1 and not infinity over infinity.
Id hyperbolic_tangent(Code& code, Id x) {
    const Id falling = exponential(code, code.call(GLSLstd450FAbs, {x}), -2);
    const Id above = one_minus(code, falling);
    return with_sign_of(code, x, code.divide(above, one_plus(code, falling)));
}

Id area_sine(Code& code, Id x) {
    const Id root = code.call(GLSLstd450Sqrt, {one_plus(code, code.multiply(x, x))});
    return with_sign_of(code, x, logarithm(code, code.add(code.call(GLSLstd450FAbs, {x}), root)));
}

Id area_cosine(Code& code, Id x) {
    const Id below = code.unfused(code.subtract(x, code.number(x, 1)));
    return logarithm(code, code.add(x, code.call(GLSLstd450Sqrt, {code.multiply(below, one_plus(code, x))})));
}

Id area_tangent(Code& code, Id x) {
    const Id above = logarithm(code, code.unfused(one_plus(code, x)));
    return scaled(code, code.subtract(above, logarithm(code, code.unfused(one_minus(code, x)))), 0.5f);
}

} // namespace

Id expand_elementary(Code& code, const Instruction& call) {
    const Id x = call[2];
    switch (call[1]) {
    case GLSLstd450Exp: return exponential(code, x, 1);
    case GLSLstd450Log: return logarithm(code, x);
    case GLSLstd450Pow: return power(code, x, call[3]);
    case GLSLstd450Tan: return tangent(code, x);
    case GLSLstd450Asin: return arctangent(code, x, other_leg(code, x));
    case GLSLstd450Acos: return arctangent(code, other_leg(code, x), x);
    case GLSLstd450Atan: return arctangent(code, x, code.number(x, 1));
    case GLSLstd450Atan2: return arctangent(code, x, call[3]);
    case GLSLstd450Sinh: return hyperbolic(code, x, Op::OpFSub);
    case GLSLstd450Cosh: return hyperbolic(code, x, Op::OpFAdd);
    case GLSLstd450Tanh: return hyperbolic_tangent(code, x);
    case GLSLstd450Asinh: return area_sine(code, x);
    case GLSLstd450Acosh: return area_cosine(code, x);
    case GLSLstd450Atanh: return area_tangent(code, x);
    default: return 0;
    }
}

} // namespace clipwise::shader
