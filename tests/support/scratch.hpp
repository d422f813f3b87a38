// Files for tests. Names and paths are UTF-8.
#pragma once

#include "platform/paths.hpp"
#include "support/catch.hpp"

#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <string>
#include <string_view>

namespace clipwise::test {

/// A name that no legacy code page of Windows can spell.
inline const std::string unicode_name = "Größe 模型 𝜋";

/// The bytes of a file; none if it cannot be read.
inline std::string read_text(const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(platform::path_from_utf8(path), std::ios::binary).rdbuf();
    return text.str();
}

/// A new folder, which is removed with this object.
class Scratch {
public:
    Scratch() { REQUIRE(std::filesystem::create_directory(root_)); }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(root_, ignored);
    }

    [[nodiscard]] const std::filesystem::path& root() const { return root_; }

    /// A file in it, with the system's own separators.
    [[nodiscard]] std::filesystem::path path(std::string_view name) const {
        return (root_ / platform::path_from_utf8(name)).make_preferred();
    }
    /// The same as text.
    [[nodiscard]] std::string operator/(std::string_view name) const { return platform::to_utf8(path(name)); }

    /// Makes the file's folders too.
    void write(std::string_view name, std::string_view bytes) const {
        std::filesystem::create_directories(path(name).parent_path());
        REQUIRE(static_cast<bool>(std::ofstream(path(name), std::ios::binary) << bytes << std::flush));
    }

private:
    std::filesystem::path root_ =
        std::filesystem::temp_directory_path() / ("clipwise-" + std::to_string(std::random_device{}()));
};

} // namespace clipwise::test
