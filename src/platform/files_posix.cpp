#include "platform/files.hpp"

#include <cerrno>
#include <cstdio>

namespace clipwise::platform {
namespace {

namespace fs = std::filesystem;

std::error_code last_error() {
    return {errno != 0 ? errno : EIO, std::generic_category()};
}

std::error_code write_bytes(const fs::path& path, const char* mode, Bytes content) {
    errno = 0;
    std::FILE* const file = std::fopen(path.c_str(), mode);
    if (file == nullptr) {
        return last_error();
    }
    const bool written = content.empty() || std::fwrite(content.pointer(), 1, content.size(), file) == content.size();
    const bool closed = std::fclose(file) == 0;
    return written && closed ? std::error_code{} : last_error();
}

/// Unlike canonical(), this also follows a link to a file that does not exist yet.
fs::path follow_links(fs::path path) {
    constexpr int most_links = 40;
    std::error_code ignored;
    for (int i = 0; i < most_links && fs::is_symlink(path, ignored); ++i) {
        path = path.parent_path() / fs::read_symlink(path, ignored);
    }
    return path;
}

} // namespace

std::error_code write_or_replace(const fs::path& path, Bytes content) {
    std::error_code error;
    const fs::file_status existing = fs::status(path, error);
    if (!fs::status_known(existing)) {
        return error;
    }
    if (fs::exists(existing) && !fs::is_regular_file(existing)) {
        return write_bytes(path, "wb", content);
    }
    // A rename would replace even a write-protected file, so appending nothing asks for permission first.
    if (error = fs::exists(existing) ? write_bytes(path, "ab", {}) : std::error_code{}; error) {
        return error;
    }
    const fs::path target = follow_links(path);
    const fs::path draft = draft_beside(target);
    std::error_code ignored;
    error = write_bytes(draft, "wbx", content);
    if (!error) {
        if (fs::exists(existing)) {
            fs::permissions(draft, existing.permissions(), ignored);
        }
        fs::rename(draft, target, error);
    }
    if (error && error != std::errc::file_exists) {
        fs::remove(draft, ignored);
    }
    return error;
}

fs::path real_path(const fs::path& path, std::error_code& error) {
    return fs::canonical(path, error);
}

} // namespace clipwise::platform
