/// @file
/// Occlusion queries: how many samples of some draws passed the depth and stencil tests.
#pragma once

#include <clipwise/detail/owner.hpp>

#include <cstdint>
#include <string_view>

namespace clipwise {

/// How to make a set of occlusion queries.
struct OcclusionQueriesDesc {
    std::uint32_t count = 1; ///< How many queries.
    /// Each gives the number of samples that passed, which needs Capabilities::exact_occlusion. If not, each gives 1
    /// if any passed and 0 if none did.
    bool exact = false;
    std::string_view name{}; ///< For errors.
};

/// Owns a set of occlusion queries, numbered from 0, for RenderPass::begin_query(). Each holds the result of its last
/// submitted run, or 0 before the first. It may be dropped at any time on any thread.
class OcclusionQueries : public detail::Owner {
public:
    /// An empty one.
    OcclusionQueries() = default;
};

} // namespace clipwise
