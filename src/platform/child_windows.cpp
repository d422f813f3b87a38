#include "platform/child.hpp"

#include "platform/unicode.hpp"

#include <cwchar>
#include <map>
#include <memory>
#include <system_error>

#include <windows.h>

namespace clipwise::platform {
namespace {

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

[[noreturn]] void throw_last_error(const char* verb, const std::string& subject) {
    const auto code = static_cast<int>(GetLastError());
    throw std::system_error(code, std::system_category(), verb + subject);
}

// The C library splits the line again: backslashes are themselves, except that they pair up before a quote.
std::wstring command_line_of(const std::vector<std::string>& arguments) {
    std::string line;
    for (const std::string& argument : arguments) {
        line += line.empty() ? "\"" : " \"";
        std::size_t backslashes = 0;
        for (const char letter : argument) {
            line.append(letter == '"' ? backslashes + 1 : 0, '\\');
            line += letter;
            backslashes = letter == '\\' ? backslashes + 1 : 0;
        }
        line.append(backslashes, '\\').append("\"");
    }
    return utf8_to_wide(line);
}

// Windows wants the variables sorted by name, in upper case, each ended by a zero.
std::wstring environment_with(const std::vector<std::string>& settings) {
    std::map<std::wstring, std::wstring> entries;
    const auto apply = [&](const std::wstring& entry) {
        std::wstring name = entry.substr(0, entry.find(L'=', 1)); // Some hidden ones start with the sign.
        CharUpperW(name.data());
        if (entry.size() > name.size() + 1) {
            entries[name] = entry;
        } else {
            entries.erase(name);
        }
    };
    wchar_t* const inherited = GetEnvironmentStringsW();
    for (const wchar_t* entry = inherited; entry != nullptr && *entry != 0; entry += std::wcslen(entry) + 1) {
        apply(entry);
    }
    FreeEnvironmentStringsW(inherited);
    for (const std::string& setting : settings) {
        apply(utf8_to_wide(setting));
    }
    std::wstring block;
    for (const auto& [name, entry] : entries) {
        block += entry + L'\0';
    }
    return block + L'\0';
}

// A handle for the child to inherit: of the file, or else of this process's own stream, if it has one.
Handle stream_for(const std::filesystem::path& path, DWORD own_stream) {
    HANDLE handle = nullptr;
    if (path.empty()) {
        DuplicateHandle(GetCurrentProcess(), GetStdHandle(own_stream), GetCurrentProcess(), &handle, 0, TRUE,
                        DUPLICATE_SAME_ACCESS);
        return {handle, CloseHandle};
    }
    SECURITY_ATTRIBUTES inheritable{sizeof(SECURITY_ATTRIBUTES), nullptr, TRUE};
    handle = CreateFileW(path.c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                         &inheritable, CREATE_ALWAYS, FILE_ATTRIBUTE_NORMAL, nullptr);
    if (handle == INVALID_HANDLE_VALUE) {
        throw_last_error("cannot write ", wide_to_utf8(path.native()));
    }
    return {handle, CloseHandle};
}

} // namespace

Child::Child(const ChildDesc& desc) {
    std::wstring line = command_line_of(desc.arguments);
    std::wstring environment = environment_with(desc.settings);
    const Handle input = stream_for({}, STD_INPUT_HANDLE);
    const Handle output = stream_for(desc.output, STD_OUTPUT_HANDLE);
    const Handle errors = stream_for(desc.errors, STD_ERROR_HANDLE);
    STARTUPINFOW start{.cb = sizeof(STARTUPINFOW),
                       .dwFlags = STARTF_USESTDHANDLES,
                       .hStdInput = input.get(),
                       .hStdOutput = output.get(),
                       .hStdError = errors.get()};
    PROCESS_INFORMATION started{};
    if (CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, CREATE_UNICODE_ENVIRONMENT, environment.data(),
                       nullptr, &start, &started) == FALSE) {
        throw_last_error("cannot start ", desc.arguments.at(0));
    }
    CloseHandle(started.hThread);
    process_ = reinterpret_cast<std::intptr_t>(started.hProcess);
}

Child::~Child() {
    if (!status_) {
        TerminateProcess(reinterpret_cast<HANDLE>(process_), 1);
        wait();
    }
}

int Child::wait() {
    if (!status_) {
        const Handle process(reinterpret_cast<HANDLE>(process_), CloseHandle);
        DWORD status = MAXDWORD;
        WaitForSingleObject(process.get(), INFINITE);
        GetExitCodeProcess(process.get(), &status);
        status_ = static_cast<int>(status);
    }
    return *status_;
}

} // namespace clipwise::platform
