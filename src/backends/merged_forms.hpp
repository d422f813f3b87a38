// The pipelines that stand in for another when its draws are merged. Which of a pipeline's data changes from draw to
// draw shows only in a list, so each form is built for the changes that were seen there.
#pragma once

#include "backends/backend.hpp"
#include "backends/background.hpp"

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace clipwise::backend {

/// For each source of a MergePlan, a bit for each of its rows of 16 bytes.
using RowMasks = std::array<std::uint64_t, MergePlan::max_sources>;

/// What a run of draws asks of a form.
struct Changes {
    RowMasks changed{}; // It must carry these,
    RowMasks known{};   // and can carry only these, whose bytes are in the list.
};

/// Bytes of one source.
struct SourceRange {
    std::uint32_t source = 0;
    std::uint32_t offset = 0;
    std::uint32_t size = 0;
};

struct MergedForm {
    std::unique_ptr<Pipeline> pipeline; // Null if it could not be built.
    RowMasks wanted{};                  // The changes that it was built for.
    RowMasks rows{};                    // Those that may change, which can be more.
    std::vector<SourceRange> carried;   // The part of them that shaders read, as it lies in merge_stream.
    std::vector<SourceRange> shared;    // What the draws of a run must agree on.
    std::uint32_t stride = 0;
};

struct MergedForms {
    std::vector<MergedForm> built;
    Later<MergedForm> next;
    bool building = false;
};

/// Without sources if no draw of the pipeline can be merged.
[[nodiscard]] MergePlan plan_merging(const PipelineInfo& info, const Limits& limits);

class FormBuilder {
public:
    FormBuilder(Device& device, cache::Disk* disk, bool at_once) : device_(device), disk_(disk), at_once_(at_once) {}

    /// For each new pipeline, on the thread that made it. A device that has no other thread builds the likeliest form
    /// now.
    [[nodiscard]] Result<void> prepare(Pipeline& pipeline, Maker& maker) const;

    /// If forms are wanted at once, runs `rehearse`, during which find() builds what it lacks.
    template <class Rehearse>
    [[nodiscard]] Result<void> build_wanted(const Rehearse& rehearse) {
        if (!at_once_) {
            return {};
        }
        const auto end = [](FormBuilder* builder) { builder->rehearsal_.reset(); };
        const std::unique_ptr<FormBuilder, decltype(end)> scope(this, end);
        rehearsal_.emplace();
        rehearse();
        return *rehearsal_;
    }

    /// Null if there is no such form, or none yet.
    [[nodiscard]] const MergedForm* find(Pipeline& pipeline, const Changes& changes);

    [[nodiscard]] const Background& background() const { return background_; }

private:
    Device& device_;
    cache::Disk* disk_;
    bool at_once_;
    std::optional<Result<void>> rehearsal_; // How it has gone so far, while there is one.
    Background background_;
};

/// Every row of a source.
[[nodiscard]] constexpr std::uint64_t all_rows(DataSource source) {
    return ~std::uint64_t{0} >> (MergePlan::max_rows - source.rows);
}

} // namespace clipwise::backend
