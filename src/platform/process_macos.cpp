#include "platform/process.hpp"

#include <cstdlib>
#include <ctime>
#include <stdexcept>
#include <vector>

#include <mach-o/dyld.h>
#include <mach/mach.h>
#include <malloc/malloc.h>

namespace clipwise::platform {
namespace {

mach_task_basic_info basic_info() {
    mach_task_basic_info info{};
    mach_msg_type_number_t count = MACH_TASK_BASIC_INFO_COUNT;
    if (task_info(mach_task_self(), MACH_TASK_BASIC_INFO, reinterpret_cast<task_info_t>(&info), &count) !=
        KERN_SUCCESS) {
        throw std::runtime_error("task_info failed");
    }
    return info;
}

} // namespace

std::filesystem::path own_program() {
    std::uint32_t size = 0;
    _NSGetExecutablePath(nullptr, &size);
    std::vector<char> name(size);
    _NSGetExecutablePath(name.data(), &size);
    return std::filesystem::canonical(name.data());
}

std::uint64_t processor_ticks() {
    return std::clock();
}

std::int64_t heap_bytes() {
    malloc_statistics_t statistics{};
    malloc_zone_statistics(nullptr, &statistics);
    return static_cast<std::int64_t>(statistics.size_in_use);
}

std::int64_t resident_bytes() {
    return static_cast<std::int64_t>(basic_info().resident_size);
}

std::int64_t peak_resident_bytes() {
    return static_cast<std::int64_t>(basic_info().resident_size_max);
}

std::optional<double> load_average() {
    double load = 0;
    return getloadavg(&load, 1) == 1 ? std::optional(load) : std::nullopt;
}

// There is no such setting.
void stop_heap_trimming() {}

} // namespace clipwise::platform
