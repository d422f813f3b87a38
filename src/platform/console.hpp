// The standard streams. They carry UTF-8, which a Windows console takes and gives only as UTF-16.
#pragma once

#include <cstddef>
#include <cstdio>
#include <string>
#include <string_view>

namespace clipwise::platform {

/// For the start of `main`: from then on files and pipes get the very bytes that are written to standard output and
/// error, and a console shows the UTF-8 of std::cout and std::cerr.
void prepare_standard_streams();

/// Writes UTF-8 to `stdout` or `stderr` and flushes it. It changes no setting, so a library may call it.
void print(std::FILE* stream, std::string_view text);

/// The bytes of standard input, or the UTF-8 of what is typed. It stops at the end, or soon after `enough` bytes.
[[nodiscard]] std::string read_standard_input(std::size_t enough);

} // namespace clipwise::platform
