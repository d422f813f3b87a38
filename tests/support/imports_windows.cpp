#include "imports_windows.hpp"

#include <windows.h>

#include <psapi.h>

#include <array>
#include <cstdint>
#include <string>

namespace clipwise::test {
namespace {

AnyFunction (*export_filter)(const char*, AnyFunction) = nullptr;
std::string_view hidden_file;

// The first call comes before anything is redirected.
AnyFunction unfiltered(HMODULE module, const char* name) {
    static const auto get = reinterpret_cast<AnyFunction(WINAPI*)(HMODULE, const char*)>(
        reinterpret_cast<AnyFunction>(GetProcAddress(GetModuleHandleW(L"kernel32.dll"), "GetProcAddress")));
    return get(module, name);
}

AnyFunction WINAPI filtered(HMODULE module, const char* name) {
    const AnyFunction real = unfiltered(module, name);
    return real == nullptr || IS_INTRESOURCE(name) ? real : export_filter(name, real);
}

HMODULE WINAPI load_unless_hidden(const char* file, HANDLE reserved, DWORD flags) {
    const auto load = reinterpret_cast<decltype(&LoadLibraryExA)>(real_export("kernel32.dll", "LoadLibraryExA"));
    return load(file == hidden_file ? "no such library.dll" : file, reserved, flags);
}

std::wstring folder_of(HMODULE module) {
    std::wstring path(32768, 0);
    path.resize(GetModuleFileNameW(module, path.data(), static_cast<DWORD>(path.size())));
    return path.substr(0, path.rfind(L'\\'));
}

template <class Part>
Part* at(HMODULE module, std::uint64_t offset) {
    return reinterpret_cast<Part*>(reinterpret_cast<char*>(module) + offset);
}

void redirect_in(HMODULE module, std::string_view name, AnyFunction replacement) {
    const auto* headers = at<IMAGE_NT_HEADERS>(module, static_cast<DWORD>(at<IMAGE_DOS_HEADER>(module, 0)->e_lfanew));
    const DWORD imports = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
    for (auto* library = at<IMAGE_IMPORT_DESCRIPTOR>(module, imports); imports != 0 && library->Name != 0; ++library) {
        auto* slot = at<AnyFunction>(module, library->FirstThunk);
        for (auto* entry = at<ULONG_PTR>(module, library->OriginalFirstThunk); *entry != 0; ++entry, ++slot) {
            if (!IMAGE_SNAP_BY_ORDINAL(*entry) && name == at<char>(module, *entry + sizeof(WORD))) {
                DWORD protection = 0;
                VirtualProtect(static_cast<void*>(slot), sizeof(*slot), PAGE_READWRITE, &protection);
                *slot = replacement;
                VirtualProtect(static_cast<void*>(slot), sizeof(*slot), protection, &protection);
            }
        }
    }
}

} // namespace

void redirect_import(std::string_view name, AnyFunction replacement) {
    std::array<HMODULE, 1024> modules{};
    DWORD bytes = 0;
    EnumProcessModules(GetCurrentProcess(), modules.data(), sizeof(modules), &bytes);
    for (HMODULE module : modules) {
        if (module != nullptr && folder_of(module) == folder_of(nullptr)) {
            redirect_in(module, name, replacement);
        }
    }
}

void filter_exports(AnyFunction (*filter)(const char* name, AnyFunction real)) {
    export_filter = filter;
    real_export("kernel32.dll", "GetProcAddress");
    redirect_import("GetProcAddress", reinterpret_cast<AnyFunction>(filtered));
}

AnyFunction real_export(const char* library, const char* name) {
    return unfiltered(LoadLibraryA(library), name);
}

HiddenLibrary::HiddenLibrary(std::string_view file) {
    hidden_file = file;
    redirect_import("LoadLibraryExA", reinterpret_cast<AnyFunction>(load_unless_hidden));
}

HiddenLibrary::~HiddenLibrary() {
    hidden_file = {};
}

} // namespace clipwise::test
