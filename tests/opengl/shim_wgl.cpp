// The stand-in is part of the test program, and steps in when a function of opengl32.dll is looked up.
#include "shim_hooks.hpp"
#include "support/imports_windows.hpp"

#include <string>

namespace gl_shim {
namespace {

Function driver_function(const char* name) {
    return reinterpret_cast<Function (*)(const char*)>(
        clipwise::test::real_export("opengl32.dll", "wglGetProcAddress"))(name);
}

Function find_in_driver(const char* name) {
    Hooks hooks{name, driver_function(name) != nullptr ? find_hooked(name) : nullptr};
    hooks.wrap<void* (*)(void*, void*, const int*)>(
        "wglCreateContextAttribsARB",
        [](auto real, void* dc, void* shared, const int* attributes) {
            void* context = controls.refuses_sharing && shared != nullptr ? nullptr : real(dc, shared, attributes);
            note_context(context != nullptr, attribute_in(attributes, 0x2091, 0), attribute_in(attributes, 0x2092, 0));
            return context;
        },
        [] {});
    hooks.wrap<const char* (*)(void*)>(
        "wglGetExtensionsStringARB",
        [](auto real, void* dc) {
            // Wine does not list ES, but passes the request for it on to Mesa.
            static std::string list;
            list = real(dc);
            list += clipwise::test::real_export("ntdll.dll", "wine_get_version") != nullptr
                        ? " WGL_EXT_create_context_es2_profile"
                        : "";
            for (const std::string& hidden : controls.hidden_extensions) {
                for (std::size_t at = list.find(hidden); at != std::string::npos; at = list.find(hidden)) {
                    list.erase(at, hidden.size());
                }
            }
            return list.c_str();
        },
        [] {});
    return hooks.found;
}

Function find_in_library(const char* name, Function real) {
    if (std::string_view(name) == "wglGetProcAddress") {
        return reinterpret_cast<Function>(find_in_driver);
    }
    if (controls.hides_wine && std::string_view(name) == "wine_get_version") {
        return nullptr;
    }
    Hooks hooks{name, std::string_view(name).starts_with("gl") ? find_hooked(name) : real};
    hooks.wrap<void* (*)(void*)>(
        "wglCreateContext",
        [](auto create, void* dc) {
            void* context = create(dc);
            note_context(context != nullptr, 1, 0);
            return context;
        },
        [] {});
    hooks.wrap<int (*)(void*)>(
        "wglDeleteContext",
        [](auto destroy, void* context) {
            const int destroyed = destroy(context);
            controls.live_objects -= destroyed != 0 ? 1 : 0;
            controls.live_contexts -= destroyed != 0 ? 1 : 0;
            return destroyed;
        },
        [] {});
    hooks.wrap<int (*)(void*, void*)>("wglMakeCurrent", counts_change, [] {});
    return hooks.found;
}

[[maybe_unused]] const bool installed = (clipwise::test::filter_exports(find_in_library), true);

} // namespace

Function find_real(const char* name) {
    const Function function = clipwise::test::real_export("opengl32.dll", name);
    return function != nullptr ? function : driver_function(name);
}

} // namespace gl_shim

clipwise::test::ShimControls& clipwise::test::shim_controls() {
    return gl_shim::controls;
}
