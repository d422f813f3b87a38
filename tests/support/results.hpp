// Assertions about a Result.
#pragma once

#include "support/catch.hpp"

#include <clipwise/result.hpp>

#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace clipwise::test {

/// The value of a result. An error ends the test with its message.
template <class T>
T must(Result<T> result) {
    if (!result) {
        FAIL(name(result.error().code) << ": " << result.error().message);
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

/// Checks that a result is an error of this code, whose message has this text in it.
template <class T>
void check_error(const Result<T>& result, ErrorCode code, std::string_view text) {
    INFO("expected: " << text);
    REQUIRE_FALSE(result.has_value());
    INFO(result.error().message);
    CHECK(name(result.error().code) == name(code));
    CHECK(result.error().message.find(text) != std::string::npos);
}

} // namespace clipwise::test
