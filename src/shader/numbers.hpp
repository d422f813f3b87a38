// Numbers of 16, 32 and 64 bits: their constants, and their way into and out of 32-bit words.
#pragma once

#include "shader/code.hpp"

namespace clipwise::shader {

/// The type of one component of a scalar, vector or matrix.
[[nodiscard]] Id component_type(const Module& module, Id type);
/// The bits of that component. A bool counts as 32.
[[nodiscard]] std::uint32_t width_of(const Module& module, Id type);
/// The scalar or vector type of the same shape, kind and sign, in another width.
[[nodiscard]] Id with_width(Module& module, Id type, std::uint32_t width);
/// Whether a type holds a 16-bit number, however deep.
[[nodiscard]] bool holds_16_bits(const Module& module, Id type);

/// The bits of the nearest float of that width, and the way back.
[[nodiscard]] std::uint64_t encode_float(double value, std::uint32_t width);
[[nodiscard]] double decode_float(std::uint64_t bits, std::uint32_t width);
/// The lowest `width` bits as a signed number.
[[nodiscard]] std::int64_t sign_extend(std::uint64_t bits, std::uint32_t width);

/// A constant of an integer or float type, from as many of these bits as it has.
[[nodiscard]] Id number_constant(Module& module, Id type, std::uint64_t bits);
/// All the bits of a scalar constant, with zeros above; nothing for any other value.
[[nodiscard]] std::optional<std::uint64_t> number_bits(const Module& module, Id value);
/// The value of a float constant, or of a constant vector whose components are equal.
[[nodiscard]] std::optional<double> float_value(const Module& module, Id value);
/// The value of one component of a constant scalar or vector of floats.
[[nodiscard]] std::optional<double> float_component(const Module& module, Id value, std::uint32_t index);

/// The same bits in a type of the same size.
[[nodiscard]] Id reinterpret(Code& code, Id value, Id type);
/// The same number in a type that differs only in width.
[[nodiscard]] Id resize(Code& code, Id value, Id type);
/// The bits of a scalar or vector as uints, lowest first. A last half word is filled with zeros.
[[nodiscard]] std::vector<Id> to_words(Code& code, Id value);
/// The scalar or vector that starts at the first of these uints.
[[nodiscard]] Id from_words(Code& code, std::span<const Id> words, Id type);

/// Leaves only those casts between widths, and those indices, that GLSL can spell.
void lower_numbers(Module& module);

} // namespace clipwise::shader
