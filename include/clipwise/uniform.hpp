/// @file
/// The loose uniforms of OpenGL-style GLSL, such as `uniform mat4 model;`, and their values.
#pragma once

#include <clipwise/detail/algebra.hpp>
#include <clipwise/reflection.hpp>
#include <clipwise/types.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace clipwise {

namespace detail {
// The ValueType of each C++ type that a uniform can be set to.
template <class T>
inline constexpr ValueType value_type_of{};
template <>
inline constexpr ValueType value_type_of<float>{ScalarType::floating, 1};
template <>
inline constexpr ValueType value_type_of<std::int32_t>{ScalarType::signed_int, 1};
template <>
inline constexpr ValueType value_type_of<std::uint32_t>{ScalarType::unsigned_int, 1};
template <>
inline constexpr ValueType value_type_of<bool>{ScalarType::unsigned_int, 1, 1, true};
template <glm::length_t Rows, class T, glm::qualifier Q>
inline constexpr ValueType value_type_of<glm::vec<Rows, T, Q>>{value_type_of<T>.scalar, value_type_of<T>.rows* Rows, 1,
                                                               value_type_of<T>.boolean};
template <glm::length_t Columns, glm::length_t Rows, glm::qualifier Q>
inline constexpr ValueType value_type_of<glm::mat<Columns, Rows, float, Q>>{ScalarType::floating, Rows, Columns};

template <class T>
concept UniformElement = (value_type_of<T>.rows != 0);
} // namespace detail

/// A view of what Pass::set_uniform() copies: a `float`, `int`, `unsigned` or `bool`, a GLM vector of those, a GLM
/// matrix of floats, or an array, vector or span of any of these.
class UniformValue {
public:
    /// One value.
    template <detail::UniformElement Value>
    constexpr UniformValue(const Value& value) : UniformValue(&value, 1) {}
    /// Elements of an array. Scalars may also spell out vectors and matrices, column by column.
    template <detail::Contiguous Range>
        requires detail::UniformElement<std::remove_cvref_t<decltype(*std::data(std::declval<const Range&>()))>>
    constexpr UniformValue(const Range& range) : UniformValue(std::data(range), std::size(range)) {}
    /// The same, from `count` values at `values`.
    template <detail::UniformElement Value>
    constexpr UniformValue(const Value* values, std::size_t count)
        : data_(values), count_(values != nullptr ? count : 0), type_(detail::value_type_of<Value>),
          column_size_(sizeof(Value) / detail::value_type_of<Value>.columns) {}

private:
    friend detail::Access;
    const void* data_;
    std::size_t count_;
    ValueType type_;
    std::size_t column_size_; // GLM's aligned types are padded.
};

/// A loose uniform of one pipeline, from PipelineBase::uniform(). Setting it takes no search for its name.
class Uniform {
public:
    /// None.
    Uniform() = default;

private:
    friend detail::Access;
    std::uint64_t pipeline_ = 0;
    const BlockMember* member_ = nullptr; // Lives as long as that pipeline.
    std::uint32_t offset_ = 0;
    std::uint32_t count_ = 0; // Elements from here to the end of its array.
};

} // namespace clipwise
