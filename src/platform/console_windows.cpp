#include "platform/console.hpp"

#include "platform/unicode.hpp"

#include <array>
#include <iostream>
#include <mutex>
#include <streambuf>

#include <fcntl.h>
#include <io.h>
#include <windows.h>

namespace clipwise::platform {
namespace {

// Null unless the stream is a console. A program without one has streams with negative numbers.
HANDLE console_of(std::FILE* stream) {
    const int number = _fileno(stream);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C library gives handles as integers.
    const HANDLE handle = number < 0 ? nullptr : reinterpret_cast<HANDLE>(_get_osfhandle(number));
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode) != FALSE ? handle : nullptr;
}

void make_binary(std::FILE* stream) {
    if (const int number = _fileno(stream); number >= 0) {
        static_cast<void>(_setmode(number, _O_BINARY));
    }
}

// The length of `text` without a last character that is still incomplete.
std::size_t whole_length(std::string_view text) {
    for (std::size_t back = 1; back < 4 && back <= text.size(); ++back) {
        const int ones = std::countl_one(static_cast<unsigned char>(text[text.size() - back]));
        if (ones != 1) {
            return static_cast<std::size_t>(ones) > back ? text.size() - back : text.size();
        }
    }
    return text.size();
}

// This spares changing the console's code page, which would outlast a program that is interrupted.
class ConsoleBuffer final : public std::streambuf {
public:
    explicit ConsoleBuffer(std::FILE* stream) : stream_(stream) {}

private:
    std::streamsize xsputn(const char* text, std::streamsize count) override {
        const std::lock_guard lock(mutex_);
        pending_.append(text, static_cast<std::size_t>(count));
        const std::size_t length = whole_length(pending_);
        print(stream_, std::string_view(pending_).substr(0, length));
        pending_.erase(0, length);
        return count;
    }

    int_type overflow(int_type letter) override {
        if (letter != traits_type::eof()) {
            const char byte = traits_type::to_char_type(letter);
            xsputn(&byte, 1);
        }
        return traits_type::not_eof(letter);
    }

    std::FILE* stream_;
    std::mutex mutex_;
    std::string pending_;
};

void prepare(std::FILE* stream, std::ostream& out) {
    if (console_of(stream) == nullptr) {
        make_binary(stream);
    } else {
        out.rdbuf(new ConsoleBuffer(stream)); // Never freed, as the stream is used until the very end.
    }
}

} // namespace

void prepare_standard_streams() {
    prepare(stdout, std::cout);
    prepare(stderr, std::cerr);
}

void print(std::FILE* stream, std::string_view text) {
    const HANDLE console = console_of(stream);
    if (console == nullptr && !text.empty()) {
        std::fwrite(text.data(), 1, text.size(), stream);
    }
    std::fflush(stream);
    if (console != nullptr) {
        const std::wstring wide = utf8_to_wide(text);
        DWORD written = 0;
        WriteConsoleW(console, wide.data(), static_cast<DWORD>(wide.size()), &written, nullptr);
    }
}

std::string read_standard_input(std::size_t enough) {
    const HANDLE console = console_of(stdin);
    if (console == nullptr) {
        make_binary(stdin);
        std::string bytes(enough, '\0');
        bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stdin));
        return bytes;
    }
    constexpr wchar_t control_z = 0x1A; // How input is ended on Windows.
    std::wstring typed;
    std::array<wchar_t, 1024> line{};
    DWORD count = 0;
    while (typed.size() < enough && typed.find(control_z) == std::wstring::npos &&
           ReadConsoleW(console, line.data(), static_cast<DWORD>(line.size()), &count, nullptr) != FALSE && count > 0) {
        typed.append(line.data(), count);
    }
    return wide_to_utf8(std::wstring_view(typed).substr(0, typed.find(control_z)));
}

} // namespace clipwise::platform
