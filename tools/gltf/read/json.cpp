#include "gltf/read/json.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace clipwise::gltf {

namespace {

/// A tree takes many times the memory of its text, so the text is measured first.
void check_shape(std::string_view text, const FileLimits& limits) {
    std::uint64_t depth = 0;
    std::uint64_t values = 1;
    bool in_string = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (in_string) {
            i += letter == '\\' ? 1 : 0;
            in_string = letter != '"';
        } else if (letter == '"') {
            in_string = true;
        } else if (letter == '[' || letter == '{') {
            check_limit(++depth, limits.json_depth, "levels of JSON nesting");
            ++values;
        } else if ((letter == ']' || letter == '}') && depth > 0) {
            --depth;
        } else if (letter == ',') {
            check_limit(++values, limits.json_values, "JSON values");
        }
    }
}

/// The parser's message without its code, and without its quotation, which can be as long as the file.
std::string cause_of(const nlohmann::json::exception& error) {
    std::string_view message = error.what();
    message.remove_prefix(message.find("] ") + 2);
    return std::string(message.substr(0, std::min(message.find("; last read"), message.find(" parsing '"))));
}

} // namespace

std::shared_ptr<const nlohmann::json> parse_json(std::string_view text, const FileLimits& limits) {
    check_shape(text, limits);
    try {
        return std::make_shared<const nlohmann::json>(nlohmann::json::parse(text));
    } catch (const nlohmann::json::exception& error) {
        const std::string cause = cause_of(error);
        throw Fault("not valid JSON: " + cause +
                    (cause.find("UTF-8") != std::string::npos ? "; save the file as UTF-8" : ""));
    }
}

Json::Json(const nlohmann::json* value, std::string path)
    : value_(value != nullptr && !value->is_null() ? value : nullptr), path_(std::move(path)) {}

void Json::refuse(const std::string& predicate, ErrorCode code) const {
    throw Fault((path_.empty() ? "the JSON" : path_) + ' ' + predicate, code);
}

void Json::refuse_type(std::string_view wanted) const {
    if (value_ == nullptr) {
        refuse("is missing");
    }
    const std::string found = value_->is_string()       ? in_quotes(value_->get_ref<const std::string&>())
                              : value_->is_structured() ? std::string("an ") + value_->type_name()
                                                        : value_->dump();
    refuse("must be " + std::string(wanted) + ", but is " + found);
}

Json Json::operator[](std::string_view key) const {
    const nlohmann::json* member = nullptr;
    if (value_ != nullptr) {
        if (!value_->is_object()) {
            refuse_type("an object");
        }
        const auto found = value_->find(key);
        member = found != value_->end() ? &*found : nullptr;
    }
    return {member, (path_.empty() ? "" : path_ + '.').append(key)};
}

std::size_t Json::size() const {
    if (value_ != nullptr && !value_->is_array()) {
        refuse_type("an array");
    }
    return value_ != nullptr ? value_->size() : 0;
}

Json Json::at(std::size_t index) const {
    return {index < size() ? &(*value_)[index] : nullptr, path_ + '[' + std::to_string(index) + ']'};
}

void Json::require_size(std::size_t length) const {
    if (size() != length) {
        refuse("must have " + std::to_string(length) + " elements, but has " + std::to_string(size()));
    }
}

double Json::number(std::optional<double> fallback) const {
    if (value_ == nullptr && fallback) {
        return *fallback;
    }
    if (value_ == nullptr || !value_->is_number()) {
        refuse_type("a number");
    }
    // Exporters write the largest float with its digits rounded up.
    constexpr double largest = std::numeric_limits<float>::max();
    const auto value = value_->get<double>();
    if (std::abs(value) > largest * 1.001) {
        refuse_type("within the range of a float");
    }
    return std::clamp(value, -largest, largest);
}

std::uint64_t Json::integer(std::optional<std::uint64_t> fallback) const {
    if (value_ == nullptr && fallback) {
        return *fallback;
    }
    constexpr double largest_exact = 0x1p53;
    const double value = value_ != nullptr && value_->is_number() ? value_->get<double>() : -1;
    if (value < 0 || value > largest_exact || value != std::floor(value)) {
        refuse_type("a whole number from 0 to 2^53");
    }
    return static_cast<std::uint64_t>(value);
}

bool Json::flag() const {
    if (value_ != nullptr && !value_->is_boolean()) {
        refuse_type("true or false");
    }
    return value_ != nullptr && value_->get<bool>();
}

std::string_view Json::text(std::optional<std::string_view> fallback) const {
    if (value_ == nullptr && fallback) {
        return *fallback;
    }
    if (value_ == nullptr || !value_->is_string()) {
        refuse_type("a string");
    }
    return value_->get_ref<const std::string&>();
}

} // namespace clipwise::gltf
