#include "platform/process.hpp"

#include <cstdlib>
#include <ctime>
#include <fstream>
#include <stdexcept>
#include <string>

#include <malloc.h>

namespace clipwise::platform {
namespace {

std::int64_t bytes_in_status(const std::string& label) {
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word;) {
        if (std::int64_t kibibytes = 0; word == label && status >> kibibytes) {
            return kibibytes * 1024;
        }
    }
    throw std::runtime_error("/proc/self/status lacks " + label);
}

} // namespace

std::filesystem::path own_program() {
    return std::filesystem::read_symlink("/proc/self/exe");
}

std::uint64_t processor_ticks() {
    return static_cast<std::uint64_t>(std::clock());
}

std::int64_t heap_bytes() {
#ifdef __GLIBC__
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<std::int64_t>(heap.uordblks + heap.hblkhd);
#else
    throw std::runtime_error("this C library does not tell the size of its heap");
#endif
}

std::int64_t resident_bytes() {
    return bytes_in_status("VmRSS:");
}

// getrusage() will not do: its peak carries over from the parent process.
std::int64_t peak_resident_bytes() {
    return bytes_in_status("VmHWM:");
}

std::optional<double> load_average() {
    double load = 0;
    return getloadavg(&load, 1) == 1 ? std::optional(load) : std::nullopt;
}

void stop_heap_trimming() {
#ifdef __GLIBC__
    constexpr int mebibyte = 1 << 20;
    mallopt(M_TRIM_THRESHOLD, 1024 * mebibyte);
    mallopt(M_TOP_PAD, 64 * mebibyte);
    mallopt(M_MMAP_THRESHOLD, 32 * mebibyte);
#endif
}

} // namespace clipwise::platform
