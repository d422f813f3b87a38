// Which backends the tests run on, and whether they can validate. Drivers.cmake sets CLIPWISE_TEST_WITHOUT to a list
// of backends and "vulkan-layer", or to "missing" for whatever does not start. Without it, everything must work.
#pragma once

#include <clipwise/device.hpp>

#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clipwise::test {

/// Whether the tests do without `what`, of which `trial` shows if it is there.
inline bool goes_without(std::string_view what, const DeviceDesc& trial) {
    const char* variable = std::getenv("CLIPWISE_TEST_WITHOUT");
    const std::string list = variable != nullptr ? variable : "";
    return list == "missing" ? !Device::create(trial)
                             : ("," + list + ",").find("," + std::string(what) + ",") != std::string::npos;
}

/// The backends of this build that the tests run on.
inline const std::vector<Backend>& tested_backends() {
    static const std::vector<Backend> tested = [] {
        std::vector<Backend> all(backends().begin(), backends().end());
        std::erase_if(all, [](Backend backend) { return goes_without(name(backend), {.backend = backend}); });
        return all;
    }();
    return tested;
}

/// Whether a device of this backend, or of any if none is named, can have validation on.
inline bool can_validate(std::optional<Backend> backend = {}) {
    static const bool has_layer = !goes_without("vulkan-layer", {.backend = Backend::vulkan, .validation = true});
    return has_layer || backend.value_or(Backend::vulkan) != Backend::vulkan;
}

} // namespace clipwise::test
