// Keeps what a function returns on disk, with its arguments as the key.
#pragma once

#include "cache/disk.hpp"
#include "cache/encoding.hpp"

#include <clipwise/result.hpp>

namespace clipwise::cache {

/// `function(arguments...)`, whose result depends on nothing else. `name` tells it from other functions. Errors are not
/// kept, and without a disk nothing is.
template <class Value, class... Parameters, class... Arguments>
[[nodiscard]] Result<Value> remember(Disk* disk, std::string_view name, Result<Value> (*function)(Parameters...),
                                     const Arguments&... arguments) {
    if (disk == nullptr) {
        return function(arguments...);
    }
    const std::string key = encode(name, arguments...);
    if (const std::optional<std::string> bytes = disk->load(key)) {
        if (std::optional<Value> kept = decode<Value>(*bytes)) {
            return std::move(*kept);
        }
    }
    Result<Value> made = function(arguments...);
    if (made) {
        disk->store(key, encode(*made));
    }
    return made;
}

} // namespace clipwise::cache
