#include "platform/library.hpp"

#include <windows.h>

namespace clipwise::platform {

Library Library::load(const char* file) {
    // A damaged file would otherwise open a message box.
    DWORD mode = 0;
    SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode);
    // The program's folder and the system's, but not the current one, which may hold anybody's files.
    Library library;
    library.handle_ = LoadLibraryExA(file, nullptr, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    const DWORD error = GetLastError();
    SetThreadErrorMode(mode, nullptr);
    if (!library) {
        library.failure_ =
            std::string(file) +
            (error == ERROR_MOD_NOT_FOUND ? " was not found" : " failed to load with error " + std::to_string(error));
    }
    return library;
}

Library Library::if_loaded(const char* file) {
    HMODULE module = nullptr;
    GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_PIN, file, &module);
    Library library;
    library.handle_ = module;
    return library;
}

Library::Function Library::symbol(const char* name) const {
    return handle_ != nullptr ? reinterpret_cast<Function>(GetProcAddress(static_cast<HMODULE>(handle_), name))
                              : nullptr;
}

} // namespace clipwise::platform
