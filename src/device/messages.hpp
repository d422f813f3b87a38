// The wording of errors: each starts with the object or call that it is about.
#pragma once

#include "backends/check.hpp"

#include <clipwise/format.hpp>
#include <clipwise/result.hpp>
#include <clipwise/texture.hpp>

#include <concepts>
#include <string>
#include <string_view>

namespace clipwise::detail {

void append(std::string& out, std::string_view part);
void append(std::string& out, float number);
void append(std::string& out, Size size);
void append(std::string& out, Format format);
void append(std::string& out, ScalarType scalar);
void append(std::string& out, TextureKind kind);

template <std::integral Integer>
void append(std::string& out, Integer number) {
    out += std::to_string(number);
}

template <class... Parts>
[[nodiscard]] std::string joined(const Parts&... parts) {
    std::string out;
    (append(out, parts), ...);
    return out;
}

template <class... Parts>
[[nodiscard]] tl::unexpected<Error> refuse(ErrorCode code, const Parts&... parts) {
    return fail(code, joined(parts...));
}

/// The same error, with the object that it is about in front.
[[nodiscard]] tl::unexpected<Error> about(std::string_view subject, const Error& error);

/// Such as `buffer "terrain"`, or `buffer #12` when it has no name.
[[nodiscard]] std::string make_label(std::string_view kind, std::string_view name, std::uint64_t id);

/// As much of a name as every driver takes for a debugger.
[[nodiscard]] std::string_view debug_name(std::string_view name);

/// The exception being handled, as an error.
[[nodiscard]] Error current_failure() noexcept;

/// Whether a value is one of its enumeration's, which start at 0. Backends index tables with them.
template <class Enum>
[[nodiscard]] constexpr bool known(Enum value, Enum last) {
    return static_cast<std::uint32_t>(value) <= static_cast<std::uint32_t>(last);
}

} // namespace clipwise::detail
