#include "compiler/source_text.hpp"

#include "platform/paths.hpp"
#include "platform/unicode.hpp"

#include <algorithm>
#include <charconv>
#include <fstream>

namespace clipwise::compiler {
namespace {

using namespace std::string_view_literals;

tl::unexpected<Error> too_large(const std::string& name) {
    return fail(ErrorCode::limit_exceeded,
                name + ": error: the source is larger than " + std::to_string(max_source_size >> 20U) + " MiB");
}

} // namespace

bool is_identifier(std::string_view text) {
    const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
    return !text.empty() && !is_digit(text.front()) && std::ranges::all_of(text, [&](char c) {
        return c == '_' || is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    });
}

Result<std::string> read_source(const std::filesystem::path& path) {
    const std::string name = platform::to_generic_utf8(path);
    std::error_code error;
    const auto size = std::filesystem::file_size(path, error);
    if (error) {
        return fail(ErrorCode::io_failure, name + ": error: cannot be read: " + error.message());
    }
    if (size > max_source_size) {
        return too_large(name);
    }
    std::string bytes(static_cast<std::size_t>(size), '\0');
    if (!std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(size))) {
        return fail(ErrorCode::io_failure, name + ": error: cannot be read");
    }
    return bytes;
}

Result<std::string> decode_source(std::string_view bytes, const std::string& name) {
    if (bytes.size() > max_source_size) {
        return too_large(name);
    }
    if (bytes.starts_with("\x03\x02\x23\x07")) {
        return fail(ErrorCode::invalid_shader, name + ": error: this is SPIR-V already, not GLSL");
    }
    const platform::Encoding encoding = platform::detect_encoding(bytes);
    if (bytes.size() % encoding.unit_size != 0) {
        return fail(ErrorCode::invalid_shader, name + ": error: the text starts as UTF-" +
                                                   std::to_string(encoding.unit_size * 8) +
                                                   " but ends in the middle of a character");
    }
    const std::string utf8 = platform::to_utf8(bytes, encoding);
    std::string_view rest = utf8;
    // Zeros come with a string literal's terminator, and Ctrl-Z with some Windows tools.
    rest = rest.substr(0, rest.find_last_not_of("\0\x1A"sv) + 1);

    std::string text;
    text.reserve(rest.size() + 1);
    while (!rest.empty()) {
        std::size_t taken = 1;
        if (rest.starts_with("\xEF\xBB\xBF") || rest.starts_with("\xE2\x80\x8B")) {
            taken = 3; // Byte-order marks, which joined files have in the middle too, and zero-width spaces.
        } else if (rest.starts_with("\xC2\xA0")) {
            taken = 2; // No-break spaces, from code that was copied off a web page.
            text += ' ';
        } else if (rest.front() == '\r') {
            taken = rest.starts_with("\r\n") ? 2 : 1;
            text += '\n';
        } else if (rest.front() == '\0') {
            return fail(ErrorCode::invalid_shader, name + ":" + std::to_string(std::ranges::count(text, '\n') + 1) +
                                                       ": error: a zero byte; is this a text file?");
        } else {
            text += rest.front();
        }
        rest.remove_prefix(taken);
    }
    if (!text.ends_with('\n')) {
        text += '\n';
    }
    return text;
}

Version declared_version(std::string_view text) {
    const auto skip_to = [&](std::size_t at) { text.remove_prefix(std::min(at, text.size())); };
    for (const std::string_view word : {"#", "version", ""}) {
        for (std::size_t before = 0; before != text.size();) {
            before = text.size();
            skip_to(text.find_first_not_of(" \t\n"));
            if (text.starts_with("//")) {
                skip_to(text.find('\n'));
            } else if (text.starts_with("/*")) {
                skip_to(std::min(text.find("*/", 2), text.size()) + 2);
            }
        }
        if (!text.starts_with(word)) {
            return {};
        }
        skip_to(word.size());
    }
    Version version;
    std::from_chars(text.data(), text.data() + text.size(), version.number);
    skip_to(text.find_first_not_of("0123456789 \t"));
    version.has_profile = is_identifier(text.substr(0, 1));
    return version;
}

} // namespace clipwise::compiler
