#include "backends/merge.hpp"

#include "backends/replay.hpp"

#include <algorithm>
#include <cstring>

namespace clipwise::backend {
namespace {

// Beyond this a call costs little beside its vertices, each of which would pay to fetch the data as attributes.
constexpr std::uint32_t most_vertices = 1024;

// The bytes of each source. Null for one in a buffer, where only the GPU can read it.
using SourceBytes = std::array<const std::byte*, MergePlan::max_sources>;

// Steps from draw to draw, for as long as nothing comes between them but new bytes for the plan's sources.
class Run {
public:
    Run(const std::byte* position, const MergePlan& plan, const DrawData& data, bool multi_draw)
        : position_(position), sources_(plan.sources), list_data_(data.list_data), constants_(data.constants),
          multi_draw_(multi_draw) {
        for (std::size_t source = 0; source < sources_.size(); ++source) {
            if (sources_[source].is_block()) {
                take(source, *data.buffers[sources_[source].slot]);
            } else {
                bytes_[source] = constants_;
            }
        }
    }

    [[nodiscard]] const command::Draw& draw() const { return command_at<command::Draw>(position_); }
    [[nodiscard]] const SourceBytes& bytes() const { return bytes_; }
    /// Whether the draw has the range of the one before it.
    [[nodiscard]] bool repeats() const { return repeats_; }

    /// False at the end of the run, after which only leave() may be called.
    [[nodiscard]] bool next() {
        const command::Draw& last = draw();
        position_ += sizeof(last);
        while (op_at(position_) != last.op) {
            if (!take_data()) {
                return false;
            }
        }
        repeats_ = draw().count == last.count && draw().first == last.first && draw().base_vertex == last.base_vertex;
        return repeats_ || (multi_draw_ && draw().count <= most_vertices);
    }

    /// Gives the first command that next() has not passed, and the data as it stands there.
    [[nodiscard]] const std::byte* leave(DrawData& data) const {
        data.constants = constants_;
        for (std::size_t source = 0; source < sources_.size(); ++source) {
            if (sources_[source].is_block()) {
                data.buffers[sources_[source].slot] = binds_[source];
            }
        }
        return position_;
    }

private:
    void take(std::size_t source, const command::BindBuffer& bind) {
        binds_[source] = &bind;
        bytes_[source] = bind.buffer == nullptr ? list_data_ + bind.offset : nullptr;
    }

    bool take_data() {
        if (op_at(position_) == Op::set_constants) {
            constants_ = position_ + sizeof(command::SetConstants);
            position_ = constants_ + command_at<command::SetConstants>(position_).size;
            if (!sources_.front().is_block()) {
                bytes_.front() = constants_;
            }
            return true;
        }
        if (op_at(position_) != Op::bind_buffer) {
            return false;
        }
        const auto& bind = command_at<command::BindBuffer>(position_);
        const auto source =
            static_cast<std::size_t>(std::ranges::find(sources_, bind.slot, &DataSource::slot) - sources_.begin());
        if (source == sources_.size() || bytes_[source] == nullptr || bind.buffer != nullptr) {
            return false;
        }
        take(source, bind);
        position_ += sizeof(bind);
        return true;
    }

    const std::byte* position_;
    std::span<const DataSource> sources_;
    const std::byte* list_data_;
    const std::byte* constants_;
    bool multi_draw_;
    bool repeats_ = false;
    SourceBytes bytes_{};
    std::array<const command::BindBuffer*, MergePlan::max_sources> binds_{};
};

bool agree(const SourceBytes& a, const SourceBytes& b, SourceRange range) {
    return a[range.source] == b[range.source] ||
           std::memcmp(a[range.source] + range.offset, b[range.source] + range.offset, range.size) == 0;
}

// Takes merged draws as a backend would, so that replay() asks for the same forms.
struct Rehearsal : IdleExecutor {
    [[nodiscard]] std::span<std::byte> merge_space(std::uint32_t /*stride*/) { return space; }

    std::array<std::byte, std::size_t{min_merged_draws} * max_stride> space{};
};

} // namespace

Result<void> DrawMerger::prepare(const CommandStream& stream) {
    return forms.build_wanted([&] {
        Rehearsal rehearsal;
        static_cast<void>(replay(stream, rehearsal, *this));
    });
}

std::optional<Changes> DrawMerger::find_run(const std::byte* position, const MergePlan& plan,
                                            const DrawData& data) const {
    if (command_at<command::Draw>(position).count > most_vertices) {
        return std::nullopt;
    }
    Run run(position, plan, data, multi_draw_);
    const SourceBytes first = run.bytes();
    std::array<SourceBytes, min_merged_draws - 1> others;
    for (SourceBytes& other : others) {
        if (!run.next()) {
            return std::nullopt;
        }
        other = run.bytes();
    }
    Changes changes;
    for (std::uint32_t source = 0; source < plan.sources.size(); ++source) {
        changes.known[source] = first[source] != nullptr ? all_rows(plan.sources[source]) : 0;
        for (std::uint32_t row = 0; row < plan.sources[source].rows && others.back()[source] != first[source]; ++row) {
            const auto same = [&](const SourceBytes& other) {
                return agree(first, other, {source, row * DataSource::row_size, DataSource::row_size});
            };
            changes.changed[source] |= std::ranges::all_of(others, same) ? 0 : std::uint64_t{1} << row;
        }
    }
    return changes;
}

MergedDraws DrawMerger::gather(const std::byte*& position, const MergePlan& plan, DrawData& data,
                               const MergedForm& form, std::span<std::byte> space) {
    const bool indexed = op_at(position) == Op::draw_indexed;
    Run run(position, plan, data, multi_draw_);
    const SourceBytes first = run.bytes();
    const auto is_shared = [&](SourceRange range) { return agree(first, run.bytes(), range); };
    const std::size_t room = space.size() / form.stride;
    std::uint32_t count = 0;
    ranges_.clear();
    do {
        std::byte* out = space.data() + std::size_t{count} * form.stride;
        for (const SourceRange range : form.carried) {
            out = std::copy_n(run.bytes()[range.source] + range.offset, range.size, out);
        }
        if (!run.repeats()) {
            ranges_.push_back({run.draw().count, 0, run.draw().first, run.draw().base_vertex, count});
        }
        ++ranges_.back().instance_count;
        ++count;
    } while (run.next() && count < room && std::ranges::all_of(form.shared, is_shared));
    position = run.leave(data);
    return {indexed, count, form.stride, ranges_};
}

} // namespace clipwise::backend
