#include "matrix/parse_matrix.hpp"

#include "matrix/decode_text.hpp"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <string>
#include <vector>

namespace clipwise::tool {

namespace {

constexpr std::size_t entry_count = 16;

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool is_word_character(char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
}

bool is_token_character(char c) {
    return is_word_character(c) || c == '.' || c == '-' || c == '+';
}

bool is_integer(std::string_view token) {
    return !token.empty() && std::ranges::all_of(token, is_digit);
}

bool is_one_of(std::string_view token, std::string_view letters) {
    return token.size() == 1 && letters.find(token[0]) != std::string_view::npos;
}

std::string quote_token(std::string_view token) {
    constexpr std::size_t longest = 32;
    return '"' + std::string(token.substr(0, longest)) + (token.size() > longest ? "...\"" : "\"");
}

// Not from_chars, which Apple's standard library lacks for floating point. The command never leaves the "C" locale.
std::optional<double> number_from(std::string_view token) {
    const std::string text(token);
    char* end = nullptr;
    errno = 0;
    const double value = std::strtod(text.c_str(), &end);
    const bool out_of_range = errno == ERANGE && (value == 0 || std::isinf(value));
    const std::string_view suffix = token.substr(static_cast<std::size_t>(end - text.c_str()));
    if (suffix == token || out_of_range || token.find_first_of(" \t\n\v\f\r(") != std::string_view::npos ||
        !(suffix.empty() || is_one_of(suffix, "fFlLdD"))) {
        return std::nullopt;
    }
    return value;
}

/// Walks the text once and collects its numbers.
class NumberScanner {
public:
    explicit NumberScanner(std::string_view text) : text_(text) {}

    Result<std::vector<double>> scan() {
        while (at_ < text_.size() && complaint_.empty()) {
            if (!skip_comment()) {
                step();
            }
        }
        if (!complaint_.empty()) {
            return fail(ErrorCode::invalid_argument, complaint_);
        }
        return numbers_;
    }

private:
    [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
    [[nodiscard]] char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }

    void complain(const std::string& what) {
        const auto line = std::ranges::count(text_.substr(0, at_), '\n') + 1;
        complaint_ = "line " + std::to_string(line) + ": " + what;
    }

    bool skip_comment() {
        const bool block = rest().starts_with("/*");
        if (!block && !rest().starts_with("//") && peek() != '#') {
            return false;
        }
        const std::size_t end = block ? text_.find("*/", at_ + 2) : text_.find_first_of("\r\n", at_);
        at_ = end == std::string_view::npos ? text_.size() : end + (block ? 2 : 0);
        return true;
    }

    /// Passes over the <4, 4, float> of a type.
    void skip_template_arguments() {
        for (int depth = 0; at_ < text_.size() && (depth > 0 || peek() == '<'); ++at_) {
            depth += static_cast<int>(peek() == '<') - static_cast<int>(peek() == '>');
        }
    }

    void step() {
        if (!is_token_character(peek())) {
            ++at_;
            return;
        }
        const char before = at_ > 0 ? text_[at_ - 1] : '\0';
        const std::size_t start = at_;
        while (is_token_character(peek())) {
            ++at_;
        }
        const std::string_view token = text_.substr(start, at_ - start);
        if (last_word_ == "repeats") {
            repeat_last_number(token);
        } else if (!is_label(token, before)) {
            take(token);
        }
    }

    /// Whether `token` is an address, a size, an index or an offset rather than an entry.
    [[nodiscard]] bool is_label(std::string_view token, char before) const {
        if (token.starts_with("0x")) {
            return token.find_first_of(".pP") == std::string_view::npos;
        }
        const bool renderdoc_offset =
            before == '\t' && (rest().starts_with("\tfloat4") || rest().starts_with("\tdouble4"));
        return token == "4x4" ||
               (is_integer(token) && ((before == '[' && peek() == ']') || peek() == ':' || renderdoc_offset));
    }

    /// gdb shortens a run to `0 <repeats 11 times>`.
    void repeat_last_number(std::string_view token) {
        const double count = is_integer(token) ? number_from(token).value_or(0) : 0;
        if (count < 1 || count > entry_count || numbers_.empty()) {
            complain("a matrix cannot repeat an entry " + quote_token(token) + " times");
            return;
        }
        numbers_.insert(numbers_.end(), static_cast<std::size_t>(count) - 1, double{numbers_.back()});
        last_word_ = {};
    }

    void take(std::string_view token) {
        if (const std::optional<double> number = number_from(token)) {
            take_number(token, *number);
            return;
        }
        const std::size_t first = token.find_first_not_of("+-.");
        const std::size_t next = rest().find_first_not_of(' ');
        if (first != std::string_view::npos && is_digit(token[first])) {
            complain(quote_token(token) + " is not a number that a double can hold");
        } else if (token == "-" && next != std::string_view::npos &&
                   (is_digit(rest()[next]) || is_one_of(rest().substr(next, 1), ".("))) {
            complain("a \"-\" stands apart from its number, so it may or may not be a sign: join them or remove it");
        } else if (first != std::string_view::npos) {
            last_word_ = token;
            names_xyzw_ =
                names_xyzw_ || (is_one_of(token, "xyzw") && next != std::string_view::npos && rest()[next] == '=');
            skip_template_arguments();
        }
    }

    void take_number(std::string_view token, double number) {
        if (!std::isfinite(number) || peek() == '#') {
            complain(quote_token(token) + (peek() == '#' ? " with its \"#\"" : "") + " is not a finite number");
        }
        const std::string_view before = text_.substr(0, at_ - token.size());
        if (is_digit(token.front()) && before.ends_with('(') && peek() == ')' && last_word_.empty()) {
            complain(quote_token(token) + " stands alone in brackets, which may or may not mean that it is negative");
        }
        // GLM's vectors are unions, so a debugger prints each component three times: as x, as r and as s.
        if (!names_xyzw_ || !is_one_of(last_word_, "rgbastpq")) {
            numbers_.push_back(number);
        }
        last_word_ = {};
    }

    std::string_view text_;
    std::size_t at_ = 0;
    std::string_view last_word_;
    bool names_xyzw_ = false;
    std::vector<double> numbers_;
    std::string complaint_;
};

/// A debugger shows a union of two views of one matrix as the same 16 numbers over again.
bool holds_one_matrix(const std::vector<double>& numbers) {
    return !numbers.empty() && numbers.size() % entry_count == 0 &&
           std::equal(numbers.begin() + entry_count, numbers.end(), numbers.begin());
}

/// The first word that looks like 1,5 or 1,000.5: one comma between digits. Empty if there is none.
std::string_view number_with_comma(std::string_view text) {
    constexpr std::string_view part_of_number = "0123456789.,";
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find_first_not_of(part_of_number, start), text.size());
        std::string_view word = text.substr(start, end - start);
        word.remove_suffix(word.ends_with(',') ? 1 : 0);
        if (std::ranges::count(word, ',') == 1 && is_digit(word.front()) && is_digit(word.back())) {
            return word;
        }
        start = end + 1;
    }
    return {};
}

std::string wrong_count(std::string_view text, std::size_t count) {
    std::string found =
        "found " + std::to_string(count) + (count == 1 ? " number" : " numbers") + ", but a matrix has 16";
    if (const std::string_view word = number_with_comma(text); count > entry_count && !word.empty()) {
        return found + ": " + quote_token(word) +
               " seems to have a decimal comma or a thousands separator; write numbers like 1234.5";
    }
    if (text.find("...") != std::string_view::npos) {
        return found + ": the text is cut short with \"...\"; expand each row in the debugger and copy only those";
    }
    return found;
}

} // namespace

Result<double> parse_number(std::string_view text) {
    const Result<std::string> ascii = decode_to_ascii(text);
    if (const std::optional<double> number = ascii ? number_from(*ascii) : std::nullopt) {
        return *number;
    }
    const bool comma = text.find(',') != std::string_view::npos;
    return fail(ErrorCode::invalid_argument,
                quote_token(text) + " is not a number" + (comma ? "; write a point in place of a decimal comma" : ""));
}

Result<std::array<double, 16>> parse_matrix(std::string_view bytes) {
    if (bytes.size() > longest_matrix_text) {
        return fail(ErrorCode::limit_exceeded, "the text is longer than 1 MiB; give one matrix only");
    }
    const Result<std::string> text = decode_to_ascii(bytes);
    if (!text) {
        return fail(text.error());
    }
    const Result<std::vector<double>> numbers = NumberScanner(*text).scan();
    if (!numbers) {
        return fail(numbers.error());
    }
    if (!holds_one_matrix(*numbers)) {
        return fail(ErrorCode::invalid_argument, wrong_count(*text, numbers->size()));
    }
    std::array<double, entry_count> matrix{};
    std::copy_n(numbers->begin(), entry_count, matrix.begin());
    return matrix;
}

} // namespace clipwise::tool
