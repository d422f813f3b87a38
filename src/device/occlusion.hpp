// Occlusion queries. Each list runs driver queries of its own, so a set can run again while earlier results are
// awaited.
#pragma once

#include "device/core.hpp"

#include <cstdint>
#include <map>
#include <memory>
#include <utility>
#include <vector>

namespace clipwise::detail {

class QueryRuns;

struct QueriesState final : Resource {
    using Resource::Resource;
    QueryRuns* native = nullptr;
    std::uint32_t count = 0;
    bool exact = false;
};

/// The queries of one list. In a multiview pass, each takes a driver query for every view.
class ListQueries {
public:
    [[nodiscard]] Result<void> begin(Recorder& list, QueriesState& set, std::uint32_t index);
    [[nodiscard]] Result<void> end(Recorder& list);
    /// Ends the query that is open, if any, and returns the first of the pass's driver queries.
    [[nodiscard]] std::uint32_t end_pass(Recorder& list, std::uint32_t views);

    /// Null if the list has no queries. Only inside with_device().
    [[nodiscard]] Result<std::unique_ptr<backend::QueryPool>> make_pool(DeviceCore& core) const;
    /// Makes the runs of a list that has been submitted with this pool the last ones of their queries.
    void commit(std::unique_ptr<backend::QueryPool> pool) const;
    void clear() noexcept;

private:
    struct Place {
        std::uint32_t first = 0;
        std::uint32_t count = 0;
    };

    std::map<std::pair<QueriesState*, std::uint32_t>, Place> places_;
    std::vector<Place*> in_pass_;
    const QueriesState* open_ = nullptr;
    std::uint32_t pool_size_ = 0;
};

} // namespace clipwise::detail
