#include "platform/arguments.hpp"

#include "platform/unicode.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include <windows.h>

// It needs windows.h first.
#include <shellapi.h>

namespace clipwise::platform {
namespace {

std::vector<std::wstring> wide_arguments() {
    int count = 0;
    const auto release = [](wchar_t** memory) { LocalFree(static_cast<void*>(memory)); };
    const std::unique_ptr<wchar_t*, decltype(release)> words(CommandLineToArgvW(GetCommandLineW(), &count));
    return {words.get(), words.get() + (words ? count : 0)};
}

// What the C library makes of an argument for `main`.
std::string to_code_page(const std::wstring& wide) {
    const auto length = static_cast<int>(wide.size());
    std::string text(wide.size() * 4, '\0');
    const int written = WideCharToMultiByte(CP_ACP, 0, wide.data(), length, text.data(), length * 4, nullptr, nullptr);
    text.resize(static_cast<std::size_t>(written));
    return text;
}

// For an argument that the program made up, which is UTF-8 if it can be.
std::string from_utf8_or_code_page(const std::string& text) {
    if (wide_to_utf8(utf8_to_wide(text)) == text) {
        return text;
    }
    const auto length = static_cast<int>(text.size());
    std::wstring wide(text.size(), L'\0');
    wide.resize(static_cast<std::size_t>(MultiByteToWideChar(CP_ACP, 0, text.data(), length, wide.data(), length)));
    return wide_to_utf8(wide);
}

} // namespace

std::vector<std::string> utf8_arguments(int argc, const char* const* argv) {
    std::vector<std::string> arguments(argv, argv + (argc > 0 ? argc : 0));
    std::vector<std::wstring> wide = wide_arguments();
    // The C library may have split the line wrongly, or taken its own question marks for wildcards.
    if (__argv != nullptr && !wide.empty() && std::equal(arguments.begin(), arguments.end(), __argv, __argv + __argc)) {
        arguments.resize(wide.size());
        std::ranges::transform(wide, arguments.begin(), wide_to_utf8);
        return arguments;
    }
    // Each is used once, and in order, since two names can come out as the same question marks.
    for (std::string& argument : arguments) {
        if (const auto source = std::ranges::find(wide, argument, to_code_page); source != wide.end()) {
            argument = wide_to_utf8(*source);
            wide.erase(source);
        } else {
            argument = from_utf8_or_code_page(argument);
        }
    }
    return arguments;
}

} // namespace clipwise::platform
