// Puts a test between this program and the system's DLLs. A DLL with a system one's name would not do, since Windows
// itself also calls into opengl32.dll.
#pragma once

#include <string_view>

namespace clipwise::test {

using AnyFunction = void (*)();

/// Makes the program and the DLLs in its folder call `replacement` where they import `name`.
void redirect_import(std::string_view name, AnyFunction replacement);

/// From now on they get from GetProcAddress what `filter` makes of its answer. A program has one filter.
void filter_exports(AnyFunction (*filter)(const char* name, AnyFunction real));

/// A function of a DLL, past any filter; or null.
AnyFunction real_export(const char* library, const char* name);

/// While this lives, the program and those DLLs cannot load the library.
class HiddenLibrary {
public:
    explicit HiddenLibrary(std::string_view file);
    HiddenLibrary(const HiddenLibrary&) = delete;
    HiddenLibrary& operator=(const HiddenLibrary&) = delete;
    ~HiddenLibrary();
};

} // namespace clipwise::test
