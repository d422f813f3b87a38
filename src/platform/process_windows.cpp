#include "platform/process.hpp"

#include <stdexcept>
#include <string>

#include <malloc.h>
#include <windows.h>

// It needs windows.h first.
#include <psapi.h>

namespace clipwise::platform {
namespace {

PROCESS_MEMORY_COUNTERS memory_counters() {
    PROCESS_MEMORY_COUNTERS counters{};
    if (GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof(counters)) == FALSE) {
        throw std::runtime_error("GetProcessMemoryInfo failed");
    }
    return counters;
}

std::uint64_t as_number(FILETIME time) {
    return std::uint64_t{time.dwHighDateTime} << 32U | time.dwLowDateTime;
}

} // namespace

std::filesystem::path own_program() {
    constexpr DWORD longest_path = 32768;
    std::wstring name(longest_path, L'\0');
    name.resize(GetModuleFileNameW(nullptr, name.data(), longest_path));
    return name;
}

// Here clock() is the time on the wall, and the times of a process move only once in 16 ms. Wine counts no cycles.
std::uint64_t processor_ticks() {
    if (ULONG64 cycles = 0; QueryProcessCycleTime(GetCurrentProcess(), &cycles) != FALSE && cycles != 0) {
        return cycles;
    }
    FILETIME created{};
    FILETIME ended{};
    FILETIME kernel{};
    FILETIME user{};
    GetProcessTimes(GetCurrentProcess(), &created, &ended, &kernel, &user);
    return as_number(kernel) + as_number(user);
}

std::int64_t heap_bytes() {
    const auto heap = reinterpret_cast<HANDLE>(_get_heap_handle());
    std::int64_t bytes = 0;
    HeapLock(heap);
    for (PROCESS_HEAP_ENTRY entry{}; HeapWalk(heap, &entry) != FALSE;) {
        bytes += (entry.wFlags & PROCESS_HEAP_ENTRY_BUSY) != 0 ? entry.cbData : 0;
    }
    HeapUnlock(heap);
    return bytes;
}

std::int64_t resident_bytes() {
    return static_cast<std::int64_t>(memory_counters().WorkingSetSize);
}

std::int64_t peak_resident_bytes() {
    return static_cast<std::int64_t>(memory_counters().PeakWorkingSetSize);
}

std::optional<double> load_average() {
    return std::nullopt;
}

// There is no such setting.
void stop_heap_trimming() {}

} // namespace clipwise::platform
