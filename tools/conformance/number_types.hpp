/// @file
/// What the scenes of the 16- and 64-bit types share.
#pragma once

#include "conformance/stage.hpp"

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace clipwise::conformance {

/// A signed type of number.
struct NumberType {
    std::string scalar;             ///< Its name in GLSL.
    std::string vector;             ///< That of its vectors, without the count.
    std::uint32_t size;             ///< In bytes.
    std::uint64_t (*multiple)(int); ///< The bits of a small multiple of a unit, which fills both halves of the type.
    Specialization unit;            ///< That unit, as constant 0.
    VertexFormat pair_format;       ///< The attribute that feeds a vector of two.
    std::vector<std::uint32_t> one_zero; ///< Such an attribute, of the unit and 0.
};

/// Expects its values to pass through each kind of block and layout, specialisation, attributes, varyings and merging.
void expect_carried(Stage& stage, const NumberType& type);

/// Expects expressions to give these `uint`s. In them, `one` is a 1 of the type that no compiler can see.
/// They run in a compute shader, so the lower tier is spared them.
void expect_computed(Stage& stage, const NumberType& type,
                     const std::vector<std::pair<std::string, std::uint32_t>>& expressions);

} // namespace clipwise::conformance
