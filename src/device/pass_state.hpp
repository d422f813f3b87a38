// What has been set in the open pass of a command list.
#pragma once

#include "backends/commands.hpp"
#include "device/states.hpp"

namespace clipwise::detail {

/// Bytes of a buffer, or of the list's own data when there is no buffer. A size of 0 is nothing at all.
struct BufferRange {
    BufferState* buffer = nullptr;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;

    [[nodiscard]] backend::Buffer* native() const { return buffer != nullptr ? buffer->native : nullptr; }
    friend bool operator==(const BufferRange&, const BufferRange&) = default;
};

/// What a slot holds beside its SlotHead.
struct SlotState {
    BufferRange range;
    std::uint64_t checked_for = 0; // The demands of the binding that it was recorded for; 0 if it has not been.
    std::uint32_t block_size = 0;  // Of that binding, if it is a uniform block.
};

enum class PassKind { none, render, compute };

struct PassState {
    Allowance* allowed = nullptr; // In the Pass.
    PassKind kind = PassKind::none;
    std::uint64_t serial = 0;
    std::uint32_t outer_groups = 0; // Those that were open before the pass.
    std::uint32_t first_own_group = 0;
    std::size_t begin_command = 0; // Its offset in the stream.
    std::uint32_t first_use = 0;

    InlineList<const ViewState*, 2 * max_color_targets + 1> attachments;
    TargetLayout targets;
    Size size;
    Rect scissor;
    PipelineState* pipeline = nullptr;
    ComputePipelineState* compute_pipeline = nullptr;
    bool formats_chosen = false; // The list's last FormatChoice is for the pipeline that is set.
    std::array<BufferRange, max_vertex_streams> streams;
    BufferRange indices;
    IndexFormat index_format = IndexFormat::uint16;
    std::array<SlotState, backend::slot_count + 1> slots; // Numbered as the heads are.

    [[nodiscard]] ViewState* view_at(std::uint32_t slot) const {
        return static_cast<ViewState*>(allowed->slot_heads[slot].view);
    }
    [[nodiscard]] SamplerState* sampler_at(std::uint32_t slot) const {
        return static_cast<SamplerState*>(allowed->slot_heads[slot].sampler);
    }

    /// The next draw must be checked in full.
    void changed() const {
        allowed->ready_vertices = 0;
        allowed->ready_indices = 0;
    }

    /// A stamp that stands for one way of using a resource in this pass. `way` is below 256.
    [[nodiscard]] std::uint64_t ticket(std::uint64_t way) const { return serial << 8U | way; }
};

} // namespace clipwise::detail
