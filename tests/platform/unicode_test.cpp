#include "platform/unicode.hpp"

#include "support/catch.hpp"

#include <vector>

namespace clipwise::platform {

using namespace std::string_view_literals;

TEST_CASE("each encoding is recognised and decoded, with a byte-order mark or without") {
    const std::string_view wanted = "a\xC3\xA9\xE6\xA8\xA1\xF0\x9D\x9C\x8B";
    const std::vector<std::pair<std::string_view, std::string_view>> marks_and_texts{
        {"\xEF\xBB\xBF", wanted},
        {"\xFF\xFE", "a\0\xE9\0\x21\x6A\x35\xD8\x0B\xDF"sv},
        {"\xFE\xFF", "\0a\0\xE9\x6A\x21\xD8\x35\xDF\x0B"sv},
        {"\xFF\xFE\0\0"sv, "a\0\0\0\xE9\0\0\0\x21\x6A\0\0\x0B\xD7\x01\0"sv},
        {"\0\0\xFE\xFF"sv, "\0\0\0a\0\0\0\xE9\0\0\x6A\x21\0\x01\xD7\x0B"sv}};
    for (const auto& [mark, text] : marks_and_texts) {
        CHECK(to_utf8(text, detect_encoding(text)) == std::string(wanted));
        const std::string marked = std::string(mark).append(text);
        CHECK(to_utf8(marked, detect_encoding(marked)) == std::string("\xEF\xBB\xBF").append(wanted));
    }
}

TEST_CASE("every character survives the way to wide text and back") {
    std::string text;
    for (char32_t code = 0; code <= 0x10FFFF; code += code < 0x10100 ? 1 : 0xFF) {
        append_utf8(text, code);
    }
    CHECK((wide_to_utf8(utf8_to_wide(text)) == text));
    CHECK((utf8_to_wide("\xC3\xA9\xF0\x9D\x9C\x8B") == L"\u00E9\U0001D70B"));
}

TEST_CASE("what is no character is refused or replaced") {
    // A stray tail, a start alone, an overlong form, a surrogate, a number too large, and a byte that starts nothing.
    for (std::string_view text : {"\x80", "\xE6\xA8", "\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"}) {
        const std::size_t size = text.size();
        CHECK_FALSE(take_character(text));
        CHECK(text.size() == size - 1);
    }
    CHECK(to_utf8("\x35\xD8z\0\x35"sv, {2, false}) == "\xEF\xBF\xBDz");
    CHECK(to_utf8("\0\x11\0\0"sv, {4, true}) == "\xEF\xBF\xBD");
}

} // namespace clipwise::platform
