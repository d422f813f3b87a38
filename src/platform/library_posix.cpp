#include "platform/library.hpp"

#include <dlfcn.h>

namespace clipwise::platform {

Library Library::load(const char* file) {
    Library library;
    library.handle_ = dlopen(file, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!library) {
        const char* cause = dlerror();
        library.failure_ = cause != nullptr ? cause : file;
    }
    return library;
}

Library Library::if_loaded(const char* file) {
    Library library;
    library.handle_ = dlopen(file, RTLD_LAZY | RTLD_LOCAL | RTLD_NOLOAD);
    return library;
}

Library::Function Library::symbol(const char* name) const {
    return handle_ != nullptr ? reinterpret_cast<Function>(dlsym(handle_, name)) : nullptr;
}

} // namespace clipwise::platform
