// Results that are kept between runs, one file each. Whatever goes wrong with a file, it is only not found.
#pragma once

#include <cstdint>
#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

namespace clipwise::cache {

/// A digest of all that makes and reads entries: the library's sources, its compiler, SPIRV-Tools and SPIRV-Cross.
[[nodiscard]] std::string_view build_version();

/// Any number of threads and processes may use one folder at once. A file holds its whole key, so a result depends on
/// no hash being unique.
class Disk {
public:
    /// The folder is UTF-8, and is made when it is first written to. Entries of other versions are never found.
    Disk(std::string_view folder, std::uint64_t limit, std::string_view version);

    [[nodiscard]] std::optional<std::string> load(std::string_view key) const;
    void store(std::string_view key, std::string_view value);

private:
    /// All that a file holds between its checksum and its value.
    [[nodiscard]] std::string head_of(std::string_view key) const;
    [[nodiscard]] bool make_room(std::uint64_t bytes);

    const std::filesystem::path folder_;
    const std::uint64_t limit_;
    const std::string version_;
    std::mutex mutex_;
    std::uint64_t room_ = 0; // Bytes that may be offered before the folder is measured again.
    bool trimmed_ = false;   // Unless that made room, they are not written.
};

} // namespace clipwise::cache
