// What the system knows of this process, for the benchmark and the tests. Each throws where it is not told.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace clipwise::platform {

/// The file of the running program.
[[nodiscard]] std::filesystem::path own_program();

/// The processor time of all threads so far. The unit is the system's own, so only ratios mean anything.
[[nodiscard]] std::uint64_t processor_ticks();

/// The bytes that malloc has handed out and not got back.
[[nodiscard]] std::int64_t heap_bytes();

/// The bytes that are in physical memory.
[[nodiscard]] std::int64_t resident_bytes();

/// The most that resident_bytes() has been.
[[nodiscard]] std::int64_t peak_resident_bytes();

/// How many threads of the whole machine have wanted a processor, over the last minute. Windows does not count them.
[[nodiscard]] std::optional<double> load_average();

/// Asks malloc to keep the memory that is freed, where it has a setting for that.
void stop_heap_trimming();

} // namespace clipwise::platform
