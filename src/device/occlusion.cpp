#include "device/occlusion.hpp"

#include "device/recorder.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

namespace clipwise {
namespace detail {
namespace {

constexpr std::uint32_t max_queries = 1U << 16U;

} // namespace

/// The last run of each query of a set. A copy is a readback, which later runs leave alone.
class QueryRuns final : public backend::Readback {
public:
    /// What the driver counted for one list. The pool goes once it has been read.
    struct Counts {
        std::unique_ptr<backend::QueryPool> pool;
        std::vector<std::uint64_t> values;
    };
    struct Run {
        std::shared_ptr<Counts> counts;
        std::uint32_t first = 0;
        std::uint32_t count = 0;
    };

    QueryRuns(std::vector<Run> last_runs, bool exact) : runs(std::move(last_runs)), exact_(exact) {}

    bool ready() override {
        const Counts* asked = nullptr;
        return std::ranges::all_of(runs, [&](const Run& run) {
            return !run.counts || !run.counts->pool || std::exchange(asked, run.counts.get()) == run.counts.get() ||
                   run.counts->pool->ready();
        });
    }

    Result<void> get(std::span<std::byte> out) override {
        for (std::size_t index = 0; index < runs.size(); ++index) {
            std::uint64_t samples = 0;
            if (const auto& [counts, first, count] = runs[index]; counts) {
                if (counts->pool) {
                    CLIPWISE_CHECK(counts->pool->read(counts->values));
                    counts->pool.reset();
                }
                const auto views = std::span(counts->values).subspan(first, count);
                samples = std::accumulate(views.begin(), views.end(), samples);
            }
            samples = exact_ ? samples : std::min<std::uint64_t>(samples, 1);
            std::memcpy(&out[index * sizeof(samples)], &samples, sizeof(samples));
        }
        return {};
    }

    std::vector<Run> runs;

private:
    bool exact_;
};

Result<void> ListQueries::begin(Recorder& list, QueriesState& set, std::uint32_t index) {
    if (open_ != nullptr) {
        return refuse(ErrorCode::invalid_state, "a query of ", open_->label, " is still open: queries do not nest");
    }
    if (index >= set.count) {
        return refuse(ErrorCode::out_of_range, "query ", index, " is past the ", set.count, " of ", set.label);
    }
    const auto [place, is_new] = places_.try_emplace({&set, index});
    if (!is_new) {
        return refuse(ErrorCode::invalid_state, "query ", index, " of ", set.label, " has already run in this list");
    }
    list.commands.add(
        backend::command::BeginQuery{backend::Op::begin_query, static_cast<std::uint32_t>(in_pass_.size()), set.exact});
    in_pass_.push_back(&place->second);
    open_ = &set;
    return {};
}

Result<void> ListQueries::end(Recorder& list) {
    if (open_ == nullptr) {
        return refuse(ErrorCode::invalid_state, "no query is open");
    }
    list.commands.add(backend::command::EndQuery{
        backend::Op::end_query, static_cast<std::uint32_t>(in_pass_.size() - 1), std::exchange(open_, nullptr)->exact});
    return {};
}

std::uint32_t ListQueries::end_pass(Recorder& list, std::uint32_t views) {
    if (open_ != nullptr) {
        static_cast<void>(end(list));
    }
    const std::uint32_t first = pool_size_;
    for (Place* const place : in_pass_) {
        *place = {std::exchange(pool_size_, pool_size_ + views), views};
    }
    in_pass_.clear();
    return first;
}

Result<std::unique_ptr<backend::QueryPool>> ListQueries::make_pool(DeviceCore& core) const {
    if (pool_size_ == 0) {
        return nullptr;
    }
    return core.backend().create_query_pool(pool_size_);
}

void ListQueries::commit(std::unique_ptr<backend::QueryPool> pool) const {
    if (pool) {
        const auto counts = std::make_shared<QueryRuns::Counts>(
            QueryRuns::Counts{std::move(pool), std::vector<std::uint64_t>(pool_size_)});
        for (const auto& [query, place] : places_) {
            query.first->native->runs[query.second] = {counts, place.first, place.count};
        }
    }
}

void ListQueries::clear() noexcept {
    places_.clear();
    in_pass_.clear();
    open_ = nullptr;
    pool_size_ = 0;
}

} // namespace detail

Result<OcclusionQueries> Device::create_occlusion_queries(const OcclusionQueriesDesc& desc) {
    using namespace detail;
    return with_device(core_, "Device::create_occlusion_queries", [&](DeviceCore& core) {
        const auto build = [&](QueriesState& state, std::uint64_t) -> Result<std::unique_ptr<QueryRuns>> {
            if (desc.count == 0 || desc.count > max_queries) {
                return refuse(desc.count == 0 ? ErrorCode::invalid_argument : ErrorCode::limit_exceeded, "its count, ",
                              desc.count, ", must be from 1 to ", max_queries);
            }
            if (desc.exact && !core.capabilities().exact_occlusion) {
                return refuse(ErrorCode::unsupported, "exact counts need the capability exact_occlusion");
            }
            state.count = desc.count;
            state.exact = desc.exact;
            return std::make_unique<QueryRuns>(std::vector<QueryRuns::Run>(desc.count), desc.exact);
        };
        return make_resource<QueriesState>(core, "query set", desc.name, build).map(Access::own<OcclusionQueries>);
    });
}

Result<std::vector<std::uint64_t>> Device::read(const OcclusionQueries& queries) {
    using namespace detail;
    return with_device(core_, "Device::read", [&](DeviceCore& core) -> Result<std::vector<std::uint64_t>> {
        const auto* const state = static_cast<QueriesState*>(Access::resource(queries));
        CLIPWISE_CHECK(core.check_own(state, "query set"));
        std::vector<std::uint64_t> results(state->count);
        CLIPWISE_CHECK(labelled(*state, state->native->get(std::as_writable_bytes(std::span(results)))));
        return results;
    });
}

Result<Readback> Device::read_async(const OcclusionQueries& queries) {
    using namespace detail;
    return with_device(core_, "Device::read_async", [&](DeviceCore& core) -> Result<Readback> {
        const auto* const state = static_cast<QueriesState*>(Access::resource(queries));
        CLIPWISE_CHECK(core.check_own(state, "query set"));
        auto readback = std::make_unique<ReadbackState>(core.shared(), "readback of " + state->label);
        readback->size = state->count * sizeof(std::uint64_t);
        return Access::own<Readback>(
            core.adopt(std::move(readback), std::make_unique<QueryRuns>(state->native->runs, state->exact)));
    });
}

void RenderPass::begin_query(const OcclusionQueries& queries, std::uint32_t index) {
    using namespace detail;
    record_in_pass(*this, "begin_query", [&](Recorder& list) -> Result<void> {
        auto* const state = static_cast<QueriesState*>(Access::resource(queries));
        CLIPWISE_CHECK(list.hold(state, "query set"));
        return list.queries.begin(list, *state, index);
    });
}

void RenderPass::end_query() {
    detail::record_in_pass(*this, "end_query", [](detail::Recorder& list) { return list.queries.end(list); });
}

} // namespace clipwise
