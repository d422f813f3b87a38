// The shim is a library with the loader's name, so Clipwise opens it in any program that links to it.
#include "hooks.hpp"

#include <dlfcn.h>

void* shim::exported(const char* name) {
    static void* const loader = dlopen(REAL_LOADER, RTLD_NOW | RTLD_LOCAL);
    return dlsym(loader, name);
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char* name) {
    return shim::instance_function(instance, name);
}
