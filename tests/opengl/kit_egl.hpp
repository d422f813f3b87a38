// What the tests of EGL share.
#pragma once

#include "kit.hpp"

#include <glad/egl.h>

#include <dlfcn.h>

namespace clipwise::test {

/// A function of a shared library.
template <class Function>
Function find_function(const char* library, const char* name) {
    void* symbol = dlsym(dlopen(library, RTLD_NOW), name);
    REQUIRE(symbol != nullptr);
    return reinterpret_cast<Function>(symbol);
}

/// A function of EGL, through the stand-in.
template <class Function>
Function egl_function(const char* name) {
    return reinterpret_cast<Function>(find_function<PFNEGLGETPROCADDRESSPROC>(EGL_SHIM, "eglGetProcAddress")(name));
}

} // namespace clipwise::test
