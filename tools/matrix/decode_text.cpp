#include "matrix/decode_text.hpp"

#include "platform/unicode.hpp"

namespace clipwise::tool {

namespace {

void append_as_ascii(std::string& text, char32_t code) {
    const auto within = [&](char32_t low, char32_t high) { return code >= low && code <= high; };
    if (code < 0x80) {
        text += static_cast<char>(code);
    } else if (code == 0x2212 || within(0x2010, 0x2015) || code == 0xFE63 || code == 0x02D7 || code == 0x2796) {
        text += '-';
    } else if (within(0xFF01, 0xFF5E)) {
        text += static_cast<char>(code - 0xFF01 + '!');
    } else if (code == 0x2026) {
        text += "...";
    } else if (code != 0xFEFF && code != 0x2060 && !within(0x200B, 0x200F) && !within(0x202A, 0x202E)) {
        text += ' ';
    }
}

} // namespace

Result<std::string> decode_to_ascii(std::string_view bytes) {
    const std::string utf8 = platform::to_utf8(bytes, platform::detect_encoding(bytes));
    std::string text;
    for (std::string_view rest = utf8; !rest.empty();) {
        const std::optional<char32_t> code = platform::take_character(rest);
        if (!code) {
            // A legacy code page could hide a minus sign in such a byte.
            return fail(ErrorCode::invalid_argument, "byte " + std::to_string(utf8.size() - rest.size()) +
                                                         " is not UTF-8: save the text as UTF-8 or UTF-16");
        }
        append_as_ascii(text, *code);
    }
    return text;
}

} // namespace clipwise::tool
