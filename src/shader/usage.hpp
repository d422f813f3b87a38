// What a shader's code does with its resources, followed through function calls.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

struct Usage {
    std::set<Id> written;
    std::set<Id> sampled;              // Textures that are read through a sampler, and not just fetched from.
    std::set<Id> atomic;               // Images that atomic operations use.
    std::set<Id> compared;             // Textures and samplers of depth comparisons.
    std::set<std::pair<Id, Id>> pairs; // A texture and the separate sampler that it is sampled with.
};

/// The variables of a pruned module, by use.
[[nodiscard]] Usage trace_usage(const Module& module);

} // namespace clipwise::shader
