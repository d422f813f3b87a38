#include "gltf/read/files.hpp"

#include "platform/files.hpp"
#include "platform/paths.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <fstream>

namespace clipwise::gltf {

namespace {

namespace fs = std::filesystem;

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return lower;
}

/// A `%` that starts no escape stays as it is, and so does `+`.
std::string percent_decoded(std::string_view text) {
    std::string decoded;
    for (std::size_t i = 0; i < text.size(); ++i) {
        std::uint8_t byte = 0;
        const char* const digits = text.data() + i + 1;
        if (text[i] == '%' && i + 2 < text.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
            decoded += static_cast<char>(byte);
            i += 2;
        } else {
            decoded += text[i];
        }
    }
    return decoded;
}

constexpr std::array<int, 256> base64_values = [] {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::array<int, 256> values{};
    values.fill(-1);
    for (std::size_t i = 0; i < digits.size(); ++i) {
        values[static_cast<unsigned char>(digits[i])] = static_cast<int>(i);
    }
    return values;
}();

std::vector<std::uint8_t> decode_data_uri(const Json& uri) {
    const std::string_view text = uri.text();
    const std::size_t comma = text.find(',');
    if (comma == std::string_view::npos) {
        uri.refuse("is a data URI without a comma");
    }
    const std::string payload = percent_decoded(text.substr(comma + 1));
    if (!lower_case(text.substr(0, comma)).ends_with(";base64")) {
        return {payload.begin(), payload.end()};
    }
    std::vector<std::uint8_t> bytes;
    bytes.reserve(payload.size() / 4 * 3 + 2);
    std::uint32_t bits = 0;
    int bit_count = 0;
    for (const char digit : std::string_view(payload).substr(0, payload.find_last_not_of("= \t\r\n") + 1)) {
        if (const int value = base64_values[static_cast<unsigned char>(digit)]; value >= 0) {
            bits = bits << 6 | static_cast<std::uint32_t>(value);
            if (bit_count += 6; bit_count >= 8) {
                bit_count -= 8;
                bytes.push_back(static_cast<std::uint8_t>(bits >> bit_count));
            }
        } else if (std::string_view(" \t\r\n").find(digit) == std::string_view::npos) {
            uri.refuse("is not valid base64");
        }
    }
    return bytes;
}

bool lies_within(const fs::path& path, const fs::path& folder) {
    return std::ranges::mismatch(folder, path).in1 == folder.end();
}

/// Without `.` and `..`. Only the name is normalised, since MinGW would spoil a folder on a network share.
fs::path joined(fs::path folder, const fs::path& name) {
    for (const fs::path& part : name.lexically_normal()) {
        folder = part == ".." ? folder.parent_path() : part == "." ? folder : folder / part;
    }
    return folder;
}

/// The one entry whose name differs only in letter case, as in a model made on Windows or macOS; else `path`.
fs::path in_any_case(const fs::path& path) {
    std::error_code error;
    if (fs::exists(path, error) || !path.has_relative_path()) {
        return path;
    }
    const fs::path folder = in_any_case(path.parent_path());
    const std::string wanted = lower_case(platform::to_utf8(path.filename()));
    std::vector<fs::path> matches;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        if (lower_case(platform::to_utf8(entry.path().filename())) == wanted) {
            matches.push_back(entry.path());
        }
    }
    return matches.size() == 1 ? matches.front() : folder / path.filename();
}

} // namespace

std::vector<std::uint8_t> Files::read_file(const fs::path& path, const std::string& subject) {
    const auto unreadable = [&] {
        return Fault(subject + "cannot be read: " + std::generic_category().message(errno), ErrorCode::io_failure);
    };
    std::error_code no_size;
    const std::uint64_t size = fs::file_size(path, no_size);
    bytes_.spend(no_size ? 0 : size);
    std::ifstream file(path, std::ios::binary);
    if (!file) {
        throw unreadable();
    }
    std::vector<std::uint8_t> content;
    const auto append = [&](std::size_t count) {
        const std::size_t start = content.size();
        content.resize(start + count);
        file.read(reinterpret_cast<char*>(content.data() + start), static_cast<std::streamsize>(count));
        content.resize(start + static_cast<std::size_t>(file.gcount()));
    };
    append(no_size ? 0 : static_cast<std::size_t>(size));
    while (no_size && file) {
        constexpr std::size_t block = 1 << 16;
        bytes_.spend(block);
        append(block);
    }
    if (file.bad()) {
        throw unreadable();
    }
    return content;
}

ByteSpan Files::open_model(const fs::path& path, const fs::path& root) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (fs::exists(status) && !fs::is_regular_file(status) && !fs::is_fifo(status)) {
        throw Fault(fs::is_directory(status) ? "is a folder, not a file" : "is not a file", ErrorCode::io_failure);
    }
    model_ = read_file(path, "");
    folder_ = platform::real_path(path.has_parent_path() ? path.parent_path() : ".", error);
    if (error) {
        throw Fault("its folder cannot be read: " + error.message(), ErrorCode::io_failure);
    }
    root_ = root.empty() ? folder_ : platform::real_path(root, error);
    if (!fs::is_directory(root_, error)) {
        throw Fault("the root " + platform::to_utf8(root) + " is not a folder", ErrorCode::io_failure);
    }
    return model_;
}

fs::path Files::locate(const Json& uri) const {
    constexpr std::size_t longest_uri = 2048;
    std::string text(uri.text());
    const std::string names = "names " + in_quotes(text) + ", which ";
    std::ranges::replace(text, '\\', '/');
    const std::string decoded = percent_decoded(text);
    if (text.empty() || text.size() > longest_uri || decoded.find('\0') != std::string::npos) {
        uri.refuse(names + "cannot be the name of a file");
    }
    if (decoded.starts_with('/') || text.find(':') < text.find('/')) {
        uri.refuse(names + "is not a relative path; only those and data URIs are read", ErrorCode::unsupported);
    }
    if (folder_.empty()) {
        uri.refuse(names + "a model in memory cannot refer to", ErrorCode::io_failure);
    }
    const auto require_within_root = [&](const fs::path& path) {
        if (!lies_within(path, root_)) {
            uri.refuse(names + "lies outside " + platform::to_utf8(root_) + "; --root allows a wider folder",
                       ErrorCode::io_failure);
        }
    };
    // Some exporters do not escape names, so "100%25.png" may mean just that.
    for (const std::string& name : {decoded, text}) {
        const fs::path written = joined(folder_, platform::path_from_utf8(name));
        require_within_root(written);
        std::error_code error;
        fs::path real = platform::real_path(in_any_case(written), error);
        if (!error) {
            require_within_root(real);
            if (!fs::is_regular_file(real, error)) {
                uri.refuse(names + "is not a regular file", ErrorCode::io_failure);
            }
            return real;
        }
    }
    uri.refuse(names + "was not found in " + platform::to_utf8(folder_), ErrorCode::io_failure);
}

ByteSpan Files::read_uri(const Json& uri) {
    if (lower_case(uri.text().substr(0, 5)) == "data:") {
        return embedded_.emplace_back(decode_data_uri(uri));
    }
    const fs::path path = locate(uri);
    if (!files_.contains(path)) {
        files_.emplace(path, read_file(path, uri.path() + " names " + in_quotes(uri.text()) + ", which "));
    }
    return files_.at(path);
}

} // namespace clipwise::gltf
