// Other programs, for the benchmark and the tests.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace clipwise::platform {

/// What to run. The strings are UTF-8.
struct ChildDesc {
    std::vector<std::string> arguments{}; ///< The program comes first: a path, or a name to look for on PATH.
    std::vector<std::string> settings{};  ///< Changes to the environment: `NAME=VALUE`, or `NAME=` to remove one.
    std::filesystem::path output{};       ///< The file for standard output; if empty, that of this process.
    std::filesystem::path errors{};       ///< Likewise for standard error.
};

/// A running program. It is killed if it outlives this object.
class Child {
public:
    /// Throws std::system_error if the program does not start.
    explicit Child(const ChildDesc& desc);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// Its exit status, which is negative after a crash.
    int wait();

private:
    std::intptr_t process_ = 0; // Its number, or its handle.
    std::optional<int> status_;
};

} // namespace clipwise::platform
