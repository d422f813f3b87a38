// What has been set in the open pass of a command list.
#pragma once

#include "backends/commands.hpp"
#include "device/depth_resolve.hpp"
#include "device/states.hpp"

namespace clipwise::detail {

struct TableState;

/// Bytes of a buffer, or of the list's own data when there is no buffer. A size of 0 is nothing at all.
struct BufferRange {
    BufferState* buffer = nullptr;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;

    [[nodiscard]] backend::Buffer* native() const { return buffer != nullptr ? buffer->native : nullptr; }
    friend bool operator==(const BufferRange&, const BufferRange&) = default;
};

/// What a slot holds. It is checked against the shader, and recorded, at the first draw or dispatch that uses it.
struct SlotState {
    BufferRange range;
    ViewState* view = nullptr;
    SamplerState* sampler = nullptr;
    TableState* table = nullptr;
    Format texels = Format::none;                  // Set if the range is a texel buffer.
    const shader::Binding* recorded_for = nullptr; // It may be an element of an array that is bound elsewhere.
    std::uint64_t uniforms = 0; // If loose uniforms have been recorded in its place: the end of their copy.
};

/// How far a draw may go in what the pass has set.
struct DrawReach {
    std::uint64_t vertices = 0;
    std::uint64_t instances = 0;
    std::uint64_t indices = 0;
};

enum class PassKind { none, render, compute };

struct PassState {
    PassKind kind = PassKind::none;
    std::uint64_t serial = 0;
    std::uint32_t outer_groups = 0; // Those that were open before the pass.
    std::uint32_t first_own_group = 0;
    std::size_t begin_command = 0; // Its offset in the stream.
    std::uint32_t first_use = 0;

    InlineList<const ViewState*, 2 * max_color_targets + 2> attachments;
    const ViewState* read_only_depth = nullptr; // One of them.
    DepthResolveStep depth_resolve;
    TargetLayout targets;
    Size size;
    Rect scissor;
    PipelineState* pipeline = nullptr;
    ComputePipelineState* compute_pipeline = nullptr;
    bool formats_chosen = false; // The list's last FormatChoice is for the pipeline that is set.
    std::array<BufferRange, max_vertex_streams> streams;
    BufferRange indices;
    IndexFormat index_format = IndexFormat::uint16;
    std::array<SlotState, backend::slot_count> slots;
    std::size_t constants_size = 0;

    // What the last draw's checks found, for as long as it holds.
    bool bindings_checked = false;
    bool reach_measured = false;
    DrawReach reach;

    /// Stands for one way of using a resource in this pass, so that it is checked and listed once. `way` is below 256.
    [[nodiscard]] std::uint64_t use_stamp(std::uint64_t way) const { return serial << 8U | way; }
};

} // namespace clipwise::detail
