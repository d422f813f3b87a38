// What the parts of the shim share.
#pragma once

#include "shim.hpp"

#include <string_view>

namespace shim {

/// The real loader's function, under the name that it exports.
void* exported(const char* name);
#define REAL(name) reinterpret_cast<PFN_##name>(shim::exported(#name))

/// Each gives its own version of a function, or null.
PFN_vkVoidFunction play_adapter(std::string_view name);
PFN_vkVoidFunction play_memory(std::string_view name);

/// The same, but on top of the function so far, which it gives back if it has no version of its own.
PFN_vkVoidFunction play_presenting(std::string_view name, PFN_vkVoidFunction real);

/// The shim's vkGetInstanceProcAddr.
PFN_vkVoidFunction instance_function(VkInstance instance, const char* name);

void play_memory_limits(VkPhysicalDeviceLimits& limits);

#define PLAY(function, replacement)                                                                                    \
    if (name == #function) {                                                                                           \
        return reinterpret_cast<PFN_vkVoidFunction>(static_cast<PFN_##function>(replacement));                         \
    }

} // namespace shim
