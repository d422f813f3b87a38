// Every string in Clipwise is UTF-8. On Windows std::filesystem::path reads and gives `char` strings in a legacy code
// page instead, so paths are made and printed only through these functions.
#pragma once

#include "platform/unicode.hpp"

#include <filesystem>
#include <string>
#include <string_view>
#include <type_traits>

namespace clipwise::platform {

/// Where the system's names are bytes, those that are not UTF-8 pass through unchanged, here and in to_utf8().
inline std::filesystem::path path_from_utf8(std::string_view text) {
    if constexpr (std::is_same_v<std::filesystem::path::value_type, wchar_t>) {
        return utf8_to_wide(text);
    } else {
        return text;
    }
}

/// With its separators as they are.
inline std::string to_utf8(const std::filesystem::path& path) {
    if constexpr (std::is_same_v<std::filesystem::path::value_type, wchar_t>) {
        return wide_to_utf8(path.wstring());
    } else {
        return path.string();
    }
}

/// With `/` for every separator, for where a backslash would start an escape.
inline std::string to_generic_utf8(const std::filesystem::path& path) {
    std::string text = to_utf8(path);
    for (char& letter : text) {
        letter = letter == std::filesystem::path::preferred_separator ? '/' : letter;
    }
    return text;
}

} // namespace clipwise::platform
