// What std::filesystem does not do, or not alike on every system.
#pragma once

#include <clipwise/result.hpp>
#include <clipwise/types.hpp>

#include <filesystem>
#include <system_error>

namespace clipwise::platform {

/// Writes `content` (a string or a vector, say) to `path`, whose folder must exist. On failure an existing file stays
/// as it was. A link is followed, permissions are kept, and a pipe or device is written to directly.
[[nodiscard]] Result<void> write_output_file(const std::filesystem::path& path, Bytes content);

/// write_output_file(), for a caller that words the failure itself.
[[nodiscard]] std::error_code write_or_replace(const std::filesystem::path& path, Bytes content);

/// As std::filesystem::canonical(), which with MinGW neither follows links nor settles the case of letters.
[[nodiscard]] std::filesystem::path real_path(const std::filesystem::path& path, std::error_code& error);

/// An unused name in the folder of `target`, to write to before replacing it.
[[nodiscard]] std::filesystem::path draft_beside(const std::filesystem::path& target);

} // namespace clipwise::platform
