// Values as bytes and back, in this machine's byte order. It covers numbers, enumerations, the standard containers and
// plain structs of these, and nothing else compiles.
#pragma once

#include "cache/fields.hpp"

#include <clipwise/shader.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <map>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <vector>

namespace clipwise::cache {

template <class Value>
concept Number = std::is_arithmetic_v<Value> || std::is_enum_v<Value>;

template <class Value>
concept Numbers = std::ranges::contiguous_range<Value> && Number<std::ranges::range_value_t<Value>>;

template <class Value>
concept Optional = std::same_as<Value, std::optional<typename Value::value_type>>;

/// A tuple of references to all that a struct holds.
template <class Value>
auto parts_of(Value& value) {
    using Plain = std::remove_const_t<Value>;
    if constexpr (std::same_as<Plain, Shader>) {
        auto& [first, second, third] = value; // They have constructors.
        return std::tie(first, second, third);
    } else if constexpr (std::same_as<Plain, Specialization>) {
        auto& [id, type, bits, high_bits] = value;
        return std::tie(id, type, bits, high_bits);
    } else if constexpr (requires { std::tuple_size<Plain>::value; }) {
        return std::apply([](auto&... parts) { return std::tie(parts...); }, value);
    } else {
        return fields_of(value);
    }
}

template <class Value>
void put(std::string& out, const Value& value) {
    if constexpr (Number<Value>) {
        out.append(reinterpret_cast<const char*>(&value), sizeof(value));
    } else if constexpr (Optional<Value>) {
        put(out, value.has_value());
        if (value) {
            put(out, *value);
        }
    } else if constexpr (Numbers<Value>) {
        put(out, std::uint64_t{value.size()});
        out.append(reinterpret_cast<const char*>(value.data()), value.size() * sizeof(*value.data()));
    } else if constexpr (std::ranges::range<Value>) {
        put(out, std::uint64_t{value.size()});
        for (const auto& element : value) {
            put(out, element);
        }
    } else {
        std::apply([&](const auto&... parts) { (put(out, parts), ...); }, parts_of(value));
    }
}

/// Different values of the same types give different bytes.
template <class... Values>
[[nodiscard]] std::string encode(const Values&... values) {
    std::string out;
    (put(out, values), ...);
    return out;
}

/// Each of its calls is false if the bytes run out.
class Decoder {
public:
    explicit Decoder(std::string_view bytes) : rest_(bytes) {}

    [[nodiscard]] bool finished() const { return rest_.empty(); }

    /// Into a new value.
    template <class Value>
    [[nodiscard]] bool take(Value& value) {
        if constexpr (Number<Value>) {
            return copy(&value, sizeof(value));
        } else if constexpr (Optional<Value>) {
            bool present = false;
            value.reset();
            return take(present) && (!present || take(value.emplace()));
        } else if constexpr (std::ranges::range<Value>) {
            std::uint64_t count = 0;
            return take(count) && count <= rest_.size() && take_elements(value, static_cast<std::size_t>(count));
        } else {
            return std::apply([this](auto&... parts) { return (this->take(parts) && ...); }, parts_of(value));
        }
    }

private:
    [[nodiscard]] bool copy(void* to, std::size_t size) {
        if (size > rest_.size()) {
            return false;
        }
        rest_.remove_prefix(rest_.copy(static_cast<char*>(to), size));
        return true;
    }

    template <class Range>
    [[nodiscard]] bool take_elements(Range& range, std::size_t count) {
        if constexpr (requires { range.resize(count); }) {
            range.resize(count);
        }
        if constexpr (Numbers<Range>) {
            return range.size() == count && copy(range.data(), count * sizeof(*range.data()));
        } else {
            return range.size() == count && std::ranges::all_of(range, [this](auto& one) { return this->take(one); });
        }
    }

    template <class Key, class Value>
    [[nodiscard]] bool take_elements(std::map<Key, Value>& map, std::size_t count) {
        for (Key key{}; count > 0; --count) {
            if (!take(key) || !take(map[key])) {
                return false;
            }
        }
        return true;
    }

    std::string_view rest_;
};

/// Nothing unless the bytes are exactly one value.
template <class Value>
[[nodiscard]] std::optional<Value> decode(std::string_view bytes) {
    Decoder decoder(bytes);
    Value value{};
    return decoder.take(value) && decoder.finished() ? std::optional(std::move(value)) : std::nullopt;
}

} // namespace clipwise::cache
