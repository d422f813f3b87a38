// The fields of any plain struct, so that one which gains a field needs no change elsewhere. A struct that is not plain
// fails to compile: a structured binding must name every field.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <tuple>
#include <type_traits>
#include <utility>

namespace clipwise::cache {

inline constexpr std::size_t max_fields = 40;

template <std::size_t Index>
struct AnyField {
    // With these qualifiers it neither ties with a constructor that takes anything, nor gets through one by reference.
    template <class Field>
    operator Field() const&& {
        std::abort(); // It is only ever named in a requirement.
    }
};

/// The most initialisers that the struct takes.
template <class Struct, std::size_t... Index>
constexpr std::size_t count_fields(std::index_sequence<Index...> /*tried*/) {
    if constexpr (requires { Struct{AnyField<Index>{}...}; }) {
        return sizeof...(Index);
    } else {
        return count_fields<Struct>(std::make_index_sequence<sizeof...(Index) - 1>{});
    }
}

/// A tuple of references to them.
template <class Struct>
auto fields_of(Struct& value) {
    static_assert(std::is_aggregate_v<Struct>, "this type needs an overload of parts_of()");
    constexpr std::size_t count = count_fields<std::remove_const_t<Struct>>(std::make_index_sequence<max_fields>{});
#define CLIPWISE_FIELDS(number, ...)                                                                                   \
    if constexpr (count == (number)) {                                                                                 \
        auto& [__VA_ARGS__] = value;                                                                                   \
        return std::tie(__VA_ARGS__);                                                                                  \
    }
#define CLIPWISE_TEN(row) a##row, b##row, c##row, d##row, e##row, f##row, g##row, h##row, i##row, j##row
    CLIPWISE_FIELDS(1, a)
    CLIPWISE_FIELDS(2, a, b)
    CLIPWISE_FIELDS(3, a, b, c)
    CLIPWISE_FIELDS(4, a, b, c, d)
    CLIPWISE_FIELDS(5, a, b, c, d, e)
    CLIPWISE_FIELDS(6, a, b, c, d, e, f)
    CLIPWISE_FIELDS(7, a, b, c, d, e, f, g)
    CLIPWISE_FIELDS(8, a, b, c, d, e, f, g, h)
    CLIPWISE_FIELDS(9, a, b, c, d, e, f, g, h, i)
    CLIPWISE_FIELDS(10, CLIPWISE_TEN(0))
    CLIPWISE_FIELDS(11, CLIPWISE_TEN(0), a)
    CLIPWISE_FIELDS(12, CLIPWISE_TEN(0), a, b)
    CLIPWISE_FIELDS(13, CLIPWISE_TEN(0), a, b, c)
    CLIPWISE_FIELDS(14, CLIPWISE_TEN(0), a, b, c, d)
    CLIPWISE_FIELDS(15, CLIPWISE_TEN(0), a, b, c, d, e)
    CLIPWISE_FIELDS(16, CLIPWISE_TEN(0), a, b, c, d, e, f)
    CLIPWISE_FIELDS(17, CLIPWISE_TEN(0), a, b, c, d, e, f, g)
    CLIPWISE_FIELDS(18, CLIPWISE_TEN(0), a, b, c, d, e, f, g, h)
    CLIPWISE_FIELDS(19, CLIPWISE_TEN(0), a, b, c, d, e, f, g, h, i)
    CLIPWISE_FIELDS(20, CLIPWISE_TEN(0), CLIPWISE_TEN(1))
    CLIPWISE_FIELDS(21, CLIPWISE_TEN(0), CLIPWISE_TEN(1), a)
    CLIPWISE_FIELDS(22, CLIPWISE_TEN(0), CLIPWISE_TEN(1), a, b)
    CLIPWISE_FIELDS(23, CLIPWISE_TEN(0), CLIPWISE_TEN(1), a, b, c)
    CLIPWISE_FIELDS(24, CLIPWISE_TEN(0), CLIPWISE_TEN(1), a, b, c, d)
    CLIPWISE_FIELDS(25, CLIPWISE_TEN(0), CLIPWISE_TEN(1), a, b, c, d, e)
    CLIPWISE_FIELDS(26, CLIPWISE_TEN(0), CLIPWISE_TEN(1), a, b, c, d, e, f)
    CLIPWISE_FIELDS(27, CLIPWISE_TEN(0), CLIPWISE_TEN(1), a, b, c, d, e, f, g)
    CLIPWISE_FIELDS(28, CLIPWISE_TEN(0), CLIPWISE_TEN(1), a, b, c, d, e, f, g, h)
    CLIPWISE_FIELDS(29, CLIPWISE_TEN(0), CLIPWISE_TEN(1), a, b, c, d, e, f, g, h, i)
    CLIPWISE_FIELDS(30, CLIPWISE_TEN(0), CLIPWISE_TEN(1), CLIPWISE_TEN(2))
    CLIPWISE_FIELDS(31, CLIPWISE_TEN(0), CLIPWISE_TEN(1), CLIPWISE_TEN(2), a)
    CLIPWISE_FIELDS(32, CLIPWISE_TEN(0), CLIPWISE_TEN(1), CLIPWISE_TEN(2), a, b)
    CLIPWISE_FIELDS(33, CLIPWISE_TEN(0), CLIPWISE_TEN(1), CLIPWISE_TEN(2), a, b, c)
    CLIPWISE_FIELDS(34, CLIPWISE_TEN(0), CLIPWISE_TEN(1), CLIPWISE_TEN(2), a, b, c, d)
    CLIPWISE_FIELDS(35, CLIPWISE_TEN(0), CLIPWISE_TEN(1), CLIPWISE_TEN(2), a, b, c, d, e)
    CLIPWISE_FIELDS(36, CLIPWISE_TEN(0), CLIPWISE_TEN(1), CLIPWISE_TEN(2), a, b, c, d, e, f)
    CLIPWISE_FIELDS(37, CLIPWISE_TEN(0), CLIPWISE_TEN(1), CLIPWISE_TEN(2), a, b, c, d, e, f, g)
    CLIPWISE_FIELDS(38, CLIPWISE_TEN(0), CLIPWISE_TEN(1), CLIPWISE_TEN(2), a, b, c, d, e, f, g, h)
    CLIPWISE_FIELDS(39, CLIPWISE_TEN(0), CLIPWISE_TEN(1), CLIPWISE_TEN(2), a, b, c, d, e, f, g, h, i)
    CLIPWISE_FIELDS(40, CLIPWISE_TEN(0), CLIPWISE_TEN(1), CLIPWISE_TEN(2), CLIPWISE_TEN(3))
#undef CLIPWISE_TEN
#undef CLIPWISE_FIELDS
}

} // namespace clipwise::cache
