// Finds runs of draws that differ only in their ranges and in the data that the list holds for them: constants, small
// blocks and loose uniforms. Each run becomes instances of one draw.
#pragma once

#include "backends/commands.hpp"
#include "backends/merged_forms.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace clipwise::backend {

/// Shorter runs cost less as they are than the change to a merged form would.
inline constexpr std::uint32_t min_merged_draws = 4;

/// A run of draws as instances, whose data lies in order at the start of the executor's merge space.
struct MergedDraws {
    bool indexed = false;
    std::uint32_t instance_count = 0;
    std::uint32_t stride = 0; // Of the data.
    /// In order, with first_instance counting up from 0. More than one only with Properties::multi_draw. For draws
    /// that are not indexed, index_count and first_index count vertices.
    std::span<const DrawIndexed> ranges;
};

/// Where the next draw of a stream gets its data.
struct DrawData {
    const std::byte* list_data = nullptr;
    const std::byte* constants = nullptr;
    std::array<const command::BindBuffer*, slot_count> buffers{};
};

template <class Command>
const Command& command_at(const std::byte* position) {
    return *reinterpret_cast<const Command*>(position);
}

inline Op op_at(const std::byte* position) {
    return command_at<command::Bare>(position).op;
}

/// A quick look past the draw at `position`, which rules out most draws that start no run.
inline bool may_start_run(const std::byte* position) {
    const std::byte* next = position + sizeof(command::Draw);
    while (op_at(next) == Op::set_constants) {
        next += sizeof(command::SetConstants) + command_at<command::SetConstants>(next).size;
    }
    return op_at(next) == op_at(position) || op_at(next) == Op::bind_buffer;
}

/// Keeps its memory from one list to the next: each device has one.
class DrawMerger {
public:
    /// It must end before the device does, between enter() and leave().
    DrawMerger(Device& device, const Properties& properties, cache::Disk* disk, bool at_once)
        : forms(device, disk, at_once), multi_draw_(properties.multi_draw) {}

    /// Comes before the device gets a stream. If merging is wanted at once, it builds the forms that the stream needs.
    [[nodiscard]] Result<void> prepare(const CommandStream& stream);

    /// What changes in the first min_merged_draws of the run that starts with the draw at `position`, if one does.
    [[nodiscard]] std::optional<Changes> find_run(const std::byte* position, const MergePlan& plan,
                                                  const DrawData& data) const;

    /// Takes that run, or as much of it as fits `space`, and moves `position` and `data` past it.
    [[nodiscard]] MergedDraws gather(const std::byte*& position, const MergePlan& plan, DrawData& data,
                                     const MergedForm& form, std::span<std::byte> space);

    FormBuilder forms;

private:
    bool multi_draw_;
    std::vector<DrawIndexed> ranges_;
};

} // namespace clipwise::backend
