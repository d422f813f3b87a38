#include "platform/files.hpp"

#include <algorithm>
#include <string>

#include <windows.h>

namespace clipwise::platform {
namespace {

namespace fs = std::filesystem;

constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
constexpr std::wstring_view long_prefix = LR"(\\?\)";
constexpr std::wstring_view long_network_prefix = LR"(\\?\UNC\)";

// The system's own messages come in a legacy code page, so the common causes are given as on other systems.
std::error_code as_error(DWORD code) {
    if (code == ERROR_SHARING_VIOLATION) {
        return std::make_error_code(std::errc::device_or_resource_busy);
    }
    const std::error_condition cause = std::system_category().default_error_condition(static_cast<int>(code));
    return {cause.value(), cause.category()};
}

class File {
public:
    File(const fs::path& path, DWORD access, DWORD disposition, DWORD flags = FILE_ATTRIBUTE_NORMAL)
        : handle_(CreateFileW(path.c_str(), access, share_all, nullptr, disposition, flags, nullptr)),
          failure_(handle_ == INVALID_HANDLE_VALUE ? GetLastError() : DWORD{ERROR_SUCCESS}) {}
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File() {
        if (handle_ != INVALID_HANDLE_VALUE) {
            CloseHandle(handle_);
        }
    }

    /// Why it did not open, or 0.
    [[nodiscard]] DWORD failure() const { return failure_; }
    [[nodiscard]] bool is_on_disk() const { return GetFileType(handle_) == FILE_TYPE_DISK; }

    [[nodiscard]] std::error_code write(Bytes content) const {
        constexpr std::size_t most_at_once = std::size_t{1} << 24U;
        const auto* const bytes = static_cast<const char*>(content.pointer());
        for (std::size_t done = 0; done < content.size();) {
            const auto wanted = static_cast<DWORD>(std::min<std::size_t>(content.size() - done, most_at_once));
            DWORD written = 0;
            if (WriteFile(handle_, bytes + done, wanted, &written, nullptr) == FALSE) {
                return as_error(GetLastError());
            }
            done += written;
        }
        return {};
    }

    /// Empty on a volume that cannot tell, such as some RAM disks.
    [[nodiscard]] std::wstring final_name() const {
        std::wstring name(GetFinalPathNameByHandleW(handle_, nullptr, 0, 0) + std::size_t{1}, L'\0');
        const DWORD length = GetFinalPathNameByHandleW(handle_, name.data(), static_cast<DWORD>(name.size()), 0);
        name.resize(length < name.size() ? length : 0);
        return name;
    }

private:
    HANDLE handle_;
    DWORD failure_;
};

// MinGW's std::filesystem::absolute() spoils the names of network shares.
std::wstring full_name(const fs::path& path) {
    std::wstring name(GetFullPathNameW(path.c_str(), 0, nullptr, nullptr) + std::size_t{1}, L'\0');
    const DWORD length = GetFullPathNameW(path.c_str(), static_cast<DWORD>(name.size()), name.data(), nullptr);
    name.resize(length < name.size() ? length : 0);
    return name;
}

// The spelling that lifts the limit of 260 characters, where the path or a draft beside it needs that.
fs::path without_length_limit(const fs::path& path) {
    constexpr std::size_t room_for_draft = 32;
    const std::wstring full = full_name(path);
    if (full.size() + room_for_draft < MAX_PATH || full.starts_with(long_prefix)) {
        return path;
    }
    return full.starts_with(LR"(\\)") ? std::wstring(long_network_prefix) + full.substr(2)
                                      : std::wstring(long_prefix) + full;
}

// ReplaceFile keeps the permissions and attributes of the old file, but not every file system has it. It can leave a
// file of its own behind when it fails, so it is called only where the old file may be removed.
DWORD try_to_move(const fs::path& draft, const fs::path& target) {
    const bool removable = File(target, DELETE, OPEN_EXISTING).failure() == ERROR_SUCCESS;
    const bool replaced = removable && ReplaceFileW(target.c_str(), draft.c_str(), nullptr,
                                                    REPLACEFILE_IGNORE_MERGE_ERRORS, nullptr, nullptr) != FALSE;
    return replaced || MoveFileExW(draft.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING) != FALSE
               ? DWORD{ERROR_SUCCESS}
               : GetLastError();
}

// Virus scanners and indexers hold a new file open for a moment, so this tries a few times.
std::error_code move_into_place(const fs::path& draft, const fs::path& target) {
    constexpr int retries = 4;
    constexpr DWORD pause_milliseconds = 40;
    DWORD failure = try_to_move(draft, target);
    for (int i = 0; i < retries && (failure == ERROR_SHARING_VIOLATION || failure == ERROR_ACCESS_DENIED); ++i) {
        Sleep(pause_milliseconds);
        failure = try_to_move(draft, target);
    }
    return failure == ERROR_SUCCESS ? std::error_code{} : as_error(failure);
}

} // namespace

std::error_code write_or_replace(const fs::path& path, Bytes content) {
    std::error_code error;
    fs::path target = without_length_limit(path);
    bool existed = false;
    // Opening the old file for writing, which changes nothing, asks for permission and tells a file from a device.
    if (const File old(target, GENERIC_WRITE, OPEN_EXISTING); old.failure() == ERROR_SUCCESS) {
        if (!old.is_on_disk()) {
            return old.write(content);
        }
        existed = true;
    } else if (old.failure() != ERROR_FILE_NOT_FOUND) {
        return fs::is_directory(target, error) ? std::make_error_code(std::errc::is_a_directory)
                                               : as_error(old.failure());
    }
    if (const fs::path real = real_path(target, error); !error) {
        target = without_length_limit(real);
    }
    const fs::path draft = draft_beside(target);
    if (const File file(draft, GENERIC_WRITE, CREATE_NEW); file.failure() == ERROR_SUCCESS) {
        error = file.write(content);
    } else {
        return as_error(file.failure());
    }
    error = error ? error : move_into_place(draft, target);
    // ReplaceFile can fail after it has removed the old file, and then the draft is all that there is.
    if (error && (!existed || GetFileAttributesW(target.c_str()) != INVALID_FILE_ATTRIBUTES)) {
        DeleteFileW(draft.c_str());
    }
    return error;
}

fs::path real_path(const fs::path& path, std::error_code& error) {
    error.clear();
    // The flag lets a folder open too.
    const File file(without_length_limit(path), FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
    if (file.failure() != ERROR_SUCCESS) {
        error = as_error(file.failure());
        return {};
    }
    const std::wstring name = file.final_name();
    if (name.starts_with(long_network_prefix)) {
        return LR"(\\)" + name.substr(long_network_prefix.size());
    }
    return name.starts_with(long_prefix) ? name.substr(long_prefix.size()) : full_name(path);
}

} // namespace clipwise::platform
