// What the parts of the stand-in share.
#pragma once

#include "shim.hpp"

#include <string_view>

namespace gl_shim {

using Function = void (*)();

inline clipwise::test::ShimControls controls;

/// The driver's own function. The file of each context API defines it.
Function find_real(const char* name);

/// The stand-in's version of an OpenGL function, or the driver's own.
Function find_hooked(const char* name);

/// For the file of each context API to call when a context has been asked for.
void note_context(bool made, int major_version, int minor_version);

/// For the function that makes a context current.
inline constexpr auto counts_change = [](auto real, auto... arguments) {
    ++controls.context_changes;
    return real(arguments...);
};

// A function that calls `Around` with the real one and its own arguments. Each lambda has a type of its own.
template <class Signature, class Around>
struct Wrapper;

template <class Return, class... Arguments, class Around>
struct Wrapper<Return (*)(Arguments...), Around> {
    static inline Return (*real)(Arguments...) = nullptr;
    static Return call(Arguments... arguments) { return Around{}(real, arguments...); }
};

struct Hooks {
    // The tag gives each use a wrapper of its own. Functions with a suffix are the same in Mesa as those without.
    template <class Signature, class Around, class Tag>
    void wrap(std::string_view wanted, Around /*around*/, Tag /*tag*/) {
        if (found != nullptr &&
            (name == wanted || name == std::string(wanted) + "EXT" || name == std::string(wanted) + "OES")) {
            struct Unique : Around {};
            Wrapper<Signature, Unique>::real = reinterpret_cast<Signature>(found);
            found = reinterpret_cast<Function>(Wrapper<Signature, Unique>::call);
        }
    }

    std::string_view name;
    Function found;
};

/// The value of an attribute in a list of pairs that ends with `end`, or 0.
inline int attribute_in(const int* list, int name, int end) {
    for (; list != nullptr && *list != end; list += 2) {
        if (*list == name) {
            return list[1];
        }
    }
    return 0;
}

} // namespace gl_shim
