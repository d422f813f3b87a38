#include "cache/disk.hpp"

#include "cache/encoding.hpp"
#include "platform/paths.hpp"

#include <algorithm>
#include <chrono>
#include <fstream>
#include <random>
#include <vector>

namespace clipwise::cache {
namespace {

namespace fs = std::filesystem;

// An entry and the draft of one are both called <16 hexadecimal digits>.clipwise-cache. No other file is touched.
constexpr std::string_view extension = ".clipwise-cache";
constexpr std::string_view digits = "0123456789abcdef";
constexpr std::size_t name_digits = 16;
constexpr std::size_t checksum_size = sizeof(std::uint64_t);
// The folder is measured each time this part of the limit has been written, and no entry is larger.
constexpr std::uint64_t parts_of_limit = 8;

// Each word goes through the finaliser of Vigna's SplitMix64, which is one to one: no change within a word is missed.
std::uint64_t checksum(std::string_view bytes) {
    std::uint64_t sum = bytes.size();
    while (!bytes.empty()) {
        std::uint64_t word = 0;
        bytes.remove_prefix(bytes.copy(reinterpret_cast<char*>(&word), sizeof(word)));
        sum ^= word;
        sum = (sum ^ sum >> 30) * 0xBF58476D1CE4E5B9;
        sum = (sum ^ sum >> 27) * 0x94D049BB133111EB;
        sum ^= sum >> 31;
    }
    return sum;
}

std::string file_name(std::uint64_t number) {
    std::string name;
    for (; name.size() < name_digits; number >>= 4) {
        name += digits[number & 15];
    }
    return name.append(extension);
}

bool is_own_name(std::string_view name) {
    return name.find_first_not_of(digits) == name_digits && name.substr(name_digits) == extension;
}

// So that a later change of the working directory does not move the cache.
fs::path anchored(const fs::path& folder) {
    std::error_code error;
    const fs::path whole = folder.has_root_directory() ? folder : fs::absolute(folder, error);
    return error ? folder : whole;
}

std::optional<std::string> read_file(const fs::path& path, std::uint64_t largest) {
    std::error_code error;
    // Opening a pipe would wait.
    const std::uintmax_t size = fs::is_regular_file(path, error) ? fs::file_size(path, error) : 0;
    if (error || size == 0 || size > largest) {
        return std::nullopt;
    }
    std::string bytes(static_cast<std::size_t>(size), '\0');
    if (!std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(size))) {
        return std::nullopt;
    }
    return bytes;
}

// Readers see the old file or the new one, and never a part.
void replace_file(const fs::path& path, std::string_view bytes) {
    std::random_device random;
    const fs::path draft = path.parent_path() / file_name(std::uint64_t{random()} << 32 | random());
    std::ofstream file(draft, std::ios::binary);
    if (!file) {
        return;
    }
    file << bytes;
    file.close();
    std::error_code error;
    if (file) {
        fs::rename(draft, path, error);
    }
    if (!file || error) {
        fs::remove(draft, error);
    }
}

// A file's time says when it was last used, to the hour, so that a start seldom writes.
void mark_used(const fs::path& path) {
    std::error_code ignored;
    const auto now = fs::file_time_type::clock::now();
    if (fs::last_write_time(path, ignored) < now - std::chrono::hours(1)) {
        fs::last_write_time(path, now, ignored);
    }
}

// Removes the entries that were used longest ago, and says whether the rest fit.
bool trim(const fs::path& folder, std::uint64_t most) {
    struct File {
        fs::file_time_type used;
        std::uint64_t size;
        fs::path path;
    };
    std::vector<File> files;
    std::uint64_t total = 0;
    std::error_code error;
    for (fs::directory_iterator at(folder, error); !error && at != fs::directory_iterator(); at.increment(error)) {
        std::error_code gone;
        if (is_own_name(platform::to_utf8(at->path().filename())) && fs::is_regular_file(at->symlink_status(gone))) {
            if (const std::uint64_t size = at->file_size(gone); !gone) {
                files.push_back({at->last_write_time(gone), size, at->path()});
                total += size;
            }
        }
    }
    if (error) {
        return false;
    }
    std::ranges::sort(files, {}, &File::used);
    for (auto file = files.begin(); file != files.end() && total > most; ++file) {
        fs::remove(file->path, error);
        total -= error ? 0 : file->size;
    }
    return total <= most;
}

} // namespace

Disk::Disk(std::string_view folder, std::uint64_t limit, std::string_view version)
    : folder_(anchored(platform::path_from_utf8(folder))), limit_(limit), version_(version) {}

std::string Disk::head_of(std::string_view key) const {
    return encode(version_, key);
}

std::optional<std::string> Disk::load(std::string_view key) const try {
    const std::string head = head_of(key);
    const fs::path path = folder_ / file_name(checksum(head));
    const std::optional<std::string> file = read_file(path, limit_ / parts_of_limit);
    if (!file || file->size() < checksum_size) {
        return std::nullopt;
    }
    const std::string_view content = std::string_view(*file).substr(checksum_size);
    if (!content.starts_with(head) || !file->starts_with(encode(checksum(content)))) {
        return std::nullopt;
    }
    mark_used(path);
    return std::string(content.substr(head.size()));
} catch (const std::exception&) {
    return std::nullopt;
}

void Disk::store(std::string_view key, std::string_view value) try {
    std::string content = head_of(key);
    const fs::path path = folder_ / file_name(checksum(content));
    content += value;
    if (make_room(checksum_size + content.size())) {
        replace_file(path, encode(checksum(content)) + content);
    }
} catch (const std::exception&) { // NOLINT(bugprone-empty-catch): the caller has its result, kept or not.
}

bool Disk::make_room(std::uint64_t bytes) {
    const std::uint64_t part = limit_ / parts_of_limit;
    const std::lock_guard lock(mutex_);
    if (bytes > room_) {
        if (bytes > part) {
            return false;
        }
        std::error_code ignored;
        fs::create_directories(folder_, ignored);
        trimmed_ = trim(folder_, limit_ - part);
        room_ = part;
    }
    room_ -= bytes;
    return trimmed_;
}

} // namespace clipwise::cache
