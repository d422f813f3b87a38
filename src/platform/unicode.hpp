// UTF-8, UTF-16 and UTF-32, for text as people save it and for the strings of Windows.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace clipwise::platform {

inline constexpr char32_t replacement_character = 0xFFFD;

constexpr bool is_scalar_value(char32_t code) {
    return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

/// A number that is no character becomes U+FFFD.
inline void append_utf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    code = is_scalar_value(code) ? code : replacement_character;
    const unsigned trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing)));
    for (unsigned i = trailing; i-- > 0;) {
        text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
    }
}

/// Removes the first character of `text`, which is not empty. Where that is not UTF-8, it removes one byte and
/// returns nothing.
inline std::optional<char32_t> take_character(std::string_view& text) {
    constexpr std::array<char32_t, 5> least_of_length{0, 0, 0x80, 0x800, 0x10000};
    const auto lead = static_cast<unsigned char>(text.front());
    const auto ones = static_cast<std::size_t>(std::countl_one(lead));
    const std::size_t length = ones == 0 ? 1 : ones;
    bool valid = ones != 1 && ones <= 4 && length <= text.size();
    char32_t code = lead & (0x7FU >> ones);
    for (std::size_t i = 1; valid && i < length; ++i) {
        const auto next = static_cast<unsigned char>(text[i]);
        valid = std::countl_one(next) == 1;
        code = (code << 6U) | (next & 0x3FU);
    }
    valid = valid && code >= least_of_length[length] && is_scalar_value(code);
    text.remove_prefix(valid ? length : 1);
    return valid ? std::optional(code) : std::nullopt;
}

/// How a text is stored.
struct Encoding {
    std::size_t unit_size = 1; ///< In bytes: 1, 2 or 4.
    bool big_endian = false;
};

/// A text that starts with a byte-order mark or with ASCII gives its encoding away by where its zero bytes fall.
inline Encoding detect_encoding(std::string_view bytes) {
    const auto zero_at = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
    if (zero_at(0) && zero_at(1)) {
        return {4, true};
    }
    if (zero_at(2) && zero_at(3)) {
        return {4, false};
    }
    if (bytes.starts_with("\xFE\xFF") || zero_at(0)) {
        return {2, true};
    }
    return {bytes.starts_with("\xFF\xFE") || zero_at(1) ? 2U : 1U, false};
}

/// UTF-8 is copied unchecked. Of UTF-16 and UTF-32, a last unit that is cut short is dropped. A byte-order mark stays.
inline std::string to_utf8(std::string_view bytes, Encoding encoding) {
    const std::size_t size = encoding.unit_size;
    if (size == 1) {
        return std::string(bytes);
    }
    const auto unit_at = [&](std::size_t at) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < size && at + size <= bytes.size(); ++i) {
            unit = (unit << 8U) | static_cast<unsigned char>(bytes[at + (encoding.big_endian ? i : size - 1 - i)]);
        }
        return unit;
    };
    std::string text;
    for (std::size_t at = 0; at + size <= bytes.size(); at += size) {
        char32_t code = unit_at(at);
        if ((code >> 10U) == 0x36 && (unit_at(at + size) >> 10U) == 0x37) { // A surrogate pair.
            at += size;
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit_at(at) & 0x3FFU);
        }
        append_utf8(text, code);
    }
    return text;
}

/// Unlike the standard library's conversions, this and utf8_to_wide() take any input: what is no character becomes
/// U+FFFD.
inline std::string wide_to_utf8(std::wstring_view text) {
    return to_utf8({reinterpret_cast<const char*>(text.data()), text.size() * sizeof(wchar_t)},
                   {sizeof(wchar_t), std::endian::native == std::endian::big});
}

inline std::wstring utf8_to_wide(std::string_view text) {
    constexpr char32_t most_in_a_unit = sizeof(wchar_t) == 2 ? 0xFFFF : 0x10FFFF;
    std::wstring wide;
    while (!text.empty()) {
        char32_t code = take_character(text).value_or(replacement_character);
        if (code > most_in_a_unit) {
            wide += static_cast<wchar_t>(0xD800 + ((code - 0x10000) >> 10U));
            code = 0xDC00 + (code & 0x3FFU);
        }
        wide += static_cast<wchar_t>(code);
    }
    return wide;
}

} // namespace clipwise::platform
