// The recorded form of a command list. The device layer writes it, and only when it is valid; replay() reads it.
#pragma once

#include "backends/resources.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace clipwise::backend {

/// How a pass or dispatch uses a resource.
enum class Access : std::uint32_t { vertex, index, indirect, uniform, sampled, storage_read, storage_write };

/// One of `buffer`, `view` and `table` is set. A list of uses may repeat itself. Within one list, what is written is
/// used in no other way but as storage, and a subresource is either sampled or storage. storage_write may read too.
struct Use {
    Buffer* buffer;
    const View* view;
    Access access;
    Table* table = nullptr; // It stands for TableInfo::only_sampled.
};

struct UseRange {
    std::uint32_t first;
    std::uint32_t count;
};

enum class Op : std::uint32_t {
    set_constants,
    draw,
    draw_indexed,
    bind_texture,
    bind_buffer,
    bind_table,
    bind_texels,
    set_pipeline,
    set_vertices,
    set_indices,
    draw_instanced,
    draw_indexed_instanced,
    draw_indirect,
    set_viewport,
    set_scissor,
    set_stencil_reference,
    set_blend_constant,
    begin_query,
    end_query,
    begin_render_pass,
    end_render_pass,
    set_compute_pipeline,
    dispatch,
    copy_buffer,
    copy_texture,
    copy_buffer_to_texture,
    copy_texture_to_buffer,
    fill_buffer,
    blit,
    generate_mips,
    start_timer,
    stop_timer,
    push_group,
    pop_group,
    end,
};

// Each command starts with its Op and is a multiple of 8 bytes long. Wherever a command reads a Buffer, null stands for
// CommandStream::data, with the offset counted from its start.
namespace command {

/// end_render_pass, pop_group and end.
struct alignas(8) Bare {
    Op op;
};

/// Followed by `size` bytes, a multiple of 16.
struct alignas(8) SetConstants {
    Op op;
    std::uint32_t size;
};

/// draw and draw_indexed: instance 0 alone, which is what can be merged. The count is not 0.
struct alignas(8) Draw {
    Op op;
    std::uint32_t count;
    std::uint32_t first;
    std::int32_t base_vertex;
};

/// draw_instanced and draw_indexed_instanced. The counts are not 0.
struct alignas(8) DrawInstanced {
    Op op;
    std::uint32_t count;
    std::uint32_t first;
    std::int32_t base_vertex;
    std::uint32_t instance_count;
    std::uint32_t first_instance;
};

/// `count` tightly packed Draw or DrawIndexed records; not 0.
struct alignas(8) DrawIndirect {
    Op op;
    std::uint32_t count;
    Buffer* buffer;
    std::uint64_t offset;
    bool indexed;
    Buffer* count_buffer = nullptr; // If set, it holds a count that applies if it is lower.
    std::uint64_t count_offset = 0;
};

/// Holds what the slot's kind needs of the two; the other is null. A storage view has one level.
struct alignas(8) BindTexture {
    Op op;
    std::uint32_t slot;
    const View* view;
    Sampler* sampler;
};

/// For a uniform block, `size` is the block's, rounded up to 16.
struct alignas(8) BindBuffer {
    Op op;
    std::uint32_t slot;
    Buffer* buffer;
    std::uint64_t offset;
    std::uint64_t size;
};

/// For a large array.
struct alignas(8) BindTable {
    Op op;
    std::uint32_t slot;
    Table* table;
};

struct alignas(8) BindTexels {
    Op op;
    std::uint32_t slot;
    Buffer* buffer; // Never null.
    TexelRange range;
};

struct alignas(8) SetPipeline {
    Op op;
    Pipeline* pipeline;
};

struct alignas(8) SetComputePipeline {
    Op op;
    ComputePipeline* pipeline;
};

/// The offset lies inside the buffer.
struct alignas(8) SetVertices {
    Op op;
    std::uint32_t stream;
    Buffer* buffer;
    std::uint64_t offset;
};

/// The offset lies inside the buffer.
struct alignas(8) SetIndices {
    Op op;
    IndexFormat format;
    Buffer* buffer;
    std::uint64_t offset;
};

/// From the top left, and not empty. Clip space's lowest depth is stored as `min_depth`.
struct alignas(8) SetViewport {
    Op op;
    Rect rect;
    float min_depth;
    float max_depth;
};

/// Inside the target; perhaps empty.
struct alignas(8) SetScissor {
    Op op;
    Rect rect;
};

struct alignas(8) SetStencilReference {
    Op op;
    std::uint32_t reference;
};

struct alignas(8) SetBlendConstant {
    Op op;
    Color color;
};

/// Within a pass, and never nested. `number` counts the pass's queries.
struct alignas(8) BeginQuery {
    Op op;
    std::uint32_t number;
    bool exact;
};

/// It repeats what its BeginQuery said.
struct alignas(8) EndQuery {
    Op op;
    std::uint32_t number;
    bool exact;
};

/// Views are one level: an image, or an array of the pass's several layers.
struct ColorTarget {
    const View* view;
    const View* resolve;                // Or null. Never for an integer format.
    std::array<std::uint32_t, 4> clear; // The bits of floats, ints or uints, as the format's ScalarType says.
    Load load;
    Store store;
};

struct DepthTarget {
    const View* view; // Or null.
    float clear;      // As stored.
    std::uint32_t clear_stencil;
    Load load;
    Store store;
    Load stencil_load;
    Store stencil_store;
    bool read_only; // Depth is kept and no pipeline writes it. Views of its texture that are sampled are `attached`.
};

/// Commands for the viewport, scissor, stencil reference and blend constant follow before any draw.
struct alignas(8) BeginRenderPass {
    Op op;
    std::uint32_t color_count;
    std::array<ColorTarget, max_color_targets> color;
    DepthTarget depth;
    Size size;
    std::uint32_t samples;
    UseRange uses; // All that its draws use, but for the targets and CommandStream::data.
    std::uint32_t layers = 1;
    std::uint32_t views = 1; // As many as the layers for multiview, and otherwise 1.
    std::uint32_t first_query = 0;

    /// The place in CommandStream::queries of a query's first view. The other views follow.
    [[nodiscard]] std::uint32_t driver_query(std::uint32_t number) const { return first_query + number * views; }
};

/// Direct if `indirect` is null, and then not empty.
struct alignas(8) Dispatch {
    Op op;
    std::array<std::uint32_t, 3> groups;
    Buffer* indirect;
    std::uint64_t offset;
    UseRange uses;
};

/// Any offsets, and any size but 0. Ranges of one buffer do not overlap.
struct alignas(8) CopyBuffer {
    Op op;
    Buffer* from;
    Buffer* to;
    std::uint64_t from_offset;
    std::uint64_t to_offset;
    std::uint64_t size;
};

/// One format and one size. Regions of one texture share no subresource. Both are volumes or neither is.
struct alignas(8) CopyTexture {
    Op op;
    Texture* from;
    Texture* to;
    Region from_region;
    Region to_region;
};

/// copy_buffer_to_texture and copy_texture_to_buffer: colour texels.
struct alignas(8) CopyTexels {
    Op op;
    Buffer* buffer;
    std::uint64_t offset;
    Texture* texture;
    Region region;
};

/// Whole words, the last of which may reach past the buffer's size.
struct alignas(8) FillBuffer {
    Op op;
    std::uint32_t word;
    Buffer* buffer;
    std::uint64_t offset;
    std::uint64_t size;
};

/// One layer of colour, between formats of one ScalarType, whatever the textures' usage. Both are volumes or neither
/// is, and they share no subresource.
struct alignas(8) Blit {
    Op op;
    Filter filter;
    const View* from; // An image of the level and layer of `from_region`.
    Texture* to;
    Region from_region;
    Region to_region;
};

/// The texture has several levels, and may lack TextureUsage::target.
struct alignas(8) GenerateMips {
    Op op;
    Texture* texture;
};

/// start_timer and stop_timer, outside passes. Timers may overlap, and each runs once in a list.
struct alignas(8) TimerMark {
    Op op;
    Timer* timer;
};

/// Followed by `length` characters and a terminator, padded to 8 bytes. Groups are balanced, and nest with passes.
struct alignas(8) PushGroup {
    Op op;
    std::uint32_t length;
};

} // namespace command

/// A finished list. It and all that it points to stay alive during Device::submit(), and no longer.
struct CommandStream {
    const std::byte* commands = nullptr; // Ends with Op::end.
    std::span<const std::byte> data;     // Transient vertices, indices, blocks and uploads; a multiple of 16 long.
    std::span<const Use> uses;
    QueryPool* queries = nullptr; // Null if it has none.

    [[nodiscard]] std::span<const Use> uses_in(UseRange range) const { return uses.subspan(range.first, range.count); }
};

} // namespace clipwise::backend
