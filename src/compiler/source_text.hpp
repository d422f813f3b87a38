// Shader sources as people save them, turned into what glslang reads.
#pragma once

#include <clipwise/result.hpp>

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace clipwise::compiler {

/// The most bytes of a source, and of all that it includes.
inline constexpr std::size_t max_source_size = std::size_t{16} << 20U;

[[nodiscard]] bool is_identifier(std::string_view text);

[[nodiscard]] Result<std::string> read_source(const std::filesystem::path& path);

/// UTF-8 with LF line ends, from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
[[nodiscard]] Result<std::string> decode_source(std::string_view bytes, const std::string& name);

struct Version {
    int number = 0;
    bool has_profile = false; // Such as `core` or `es`.
};

/// The `#version` line that starts a GLSL text, if one does.
[[nodiscard]] Version declared_version(std::string_view text);

} // namespace clipwise::compiler
