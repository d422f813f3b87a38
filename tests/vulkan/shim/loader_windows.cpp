// The shim is part of the test program, and takes the loader's place when Clipwise looks up its one entry point.
#include "hooks.hpp"
#include "support/imports_windows.hpp"

namespace shim {
namespace {

using clipwise::test::AnyFunction;

AnyFunction replace_entry(const char* name, AnyFunction real) {
    return std::string_view(name) == "vkGetInstanceProcAddr" ? reinterpret_cast<AnyFunction>(instance_function) : real;
}

[[maybe_unused]] const bool installed = (clipwise::test::filter_exports(replace_entry), true);

} // namespace

void* exported(const char* name) {
    return reinterpret_cast<void*>(clipwise::test::real_export("vulkan-1.dll", name));
}

} // namespace shim
