/// @file
/// Passes: the parts of a command list that draw or compute.
#pragma once

#include <clipwise/buffer.hpp>
#include <clipwise/occlusion.hpp>
#include <clipwise/pipeline.hpp>
#include <clipwise/sampler.hpp>
#include <clipwise/texture.hpp>
#include <clipwise/texture_table.hpp>

#include <cstdint>
#include <optional>
#include <string_view>

namespace clipwise {

namespace detail {
class Recorder;
}

/// The most bytes of constants (`layout(push_constant)`) that a shader can have.
inline constexpr std::uint32_t max_constants_size = 128;

/// What a target holds when a pass begins.
enum class Load {
    clear,   ///< The clear value, whatever the scissor.
    keep,    ///< What it held before.
    discard, ///< Anything: the pass must cover every pixel.
};

/// What a target holds when a pass ends.
enum class Store {
    keep,    ///< What was drawn.
    discard, ///< Anything: it is not needed again, or was resolved.
};

/// One colour target of a pass.
struct ColorAttachment {
    TextureView target{};      ///< One level of one layer, or of several: see PipelineDesc::layers.
    Color clear{};             ///< For Load::clear.
    Load load = Load::clear;   ///< See Load.
    Store store = Store::keep; ///< See Store.
    TextureView resolve{};     ///< Receives the mean of the samples of a multisampled target.
};

/// Which sample of each pixel a depth resolve takes.
enum class DepthResolve {
    first_sample, ///< Sample 0.
    nearest,      ///< The nearest to the viewer, under every depth order.
    farthest,     ///< The farthest from the viewer.
};

/// The depth and stencil target of a pass.
struct DepthAttachment {
    TextureView target{};           ///< One level of one layer or of several, or nothing.
    float clear = 1.0f;             ///< From 0, the near plane, to 1, the far plane, under every depth order.
    Load load = Load::clear;        ///< For depth, and for stencil without `stencil_load`.
    Store store = Store::keep;      ///< For depth, and for stencil without `stencil_store`.
    std::uint8_t clear_stencil = 0; ///< For Load::clear.
    /// No pipeline of the pass writes depth, and its shaders may sample the target's depth. `load` and `store` then
    /// count as `keep`. Stencil may still be written.
    bool read_only = false;
    std::optional<Load> stencil_load{};   ///< Unset: as depth.
    std::optional<Store> stencil_store{}; ///< Unset: as depth.
    /// Receives the depth of a multisampled target, which needs TextureUsage::sampled. Its stencil is left alone.
    TextureView resolve{};
    DepthResolve resolve_mode = DepthResolve::first_sample; ///< See DepthResolve.
};

/// The targets of a render pass, all of one size, sample count and number of layers.
struct RenderPassDesc {
    InlineList<ColorAttachment, max_color_targets> color{}; ///< By output location.
    DepthAttachment depth{};                                ///< See DepthAttachment.
    std::string_view name{};                                ///< For errors and graphics debuggers.
};

/// The arguments of a draw. Indirect draws read the same 16 bytes.
struct Draw {
    std::uint32_t vertex_count = 0;   ///< How many vertices.
    std::uint32_t instance_count = 1; ///< How many instances.
    std::uint32_t first_vertex = 0;   ///< The first `gl_VertexIndex`.
    std::uint32_t first_instance = 0; ///< The first `gl_InstanceIndex`.
};

/// The arguments of an indexed draw. Indirect draws read the same 20 bytes.
struct DrawIndexed {
    std::uint32_t index_count = 0;    ///< How many indices.
    std::uint32_t instance_count = 1; ///< How many instances.
    std::uint32_t first_index = 0;    ///< The first of them, counted from the bound offset.
    std::int32_t base_vertex = 0;     ///< Added to each index, in `gl_VertexIndex` too.
    std::uint32_t first_instance = 0; ///< The first `gl_InstanceIndex`.
};

/// The workgroup counts of a dispatch. Indirect dispatches read the same 12 bytes.
struct Dispatch {
    std::uint32_t x = 1; ///< Along x.
    std::uint32_t y = 1; ///< Along y.
    std::uint32_t z = 1; ///< Along z.
};

/// Where in the target clip space lands, in pixels from the top left.
struct Viewport {
    std::int32_t x = 0;       ///< Left edge.
    std::int32_t y = 0;       ///< Top edge.
    std::uint32_t width = 0;  ///< Columns.
    std::uint32_t height = 0; ///< Rows.
    float depth_near = 0.0f;  ///< Where the near plane lands, on the scale of DepthAttachment::clear.
    float depth_far = 1.0f;   ///< Where the far plane lands, on the same scale.
};

/// What render and compute passes share. A pass starts with nothing set, and what is set stays until the pass ends,
/// across changes of pipeline too. Its calls belong to the thread that is using its command list; the list keeps
/// their first error.
class CLIPWISE_API Pass {
public:
    Pass(const Pass&) = delete;
    Pass& operator=(const Pass&) = delete;

    /// Sets the shaders' `push_constant` block. The size is the block's, or that rounded up to a multiple of 16.
    void set_constants(Bytes data);

    /// Binds a range of a buffer to a `uniform` or `buffer` block. The offset is a multiple of binding_alignment.
    void bind(Slot slot, const Buffer& buffer, std::uint64_t offset = 0, std::uint64_t size = whole_buffer);
    /// Binds a texture and a sampler to a `sampler2D` or its like.
    void bind(Slot slot, const Texture& texture, const Sampler& sampler);
    /// Binds a view and a sampler to a `sampler2D` or its like.
    void bind(Slot slot, const TextureView& view, const Sampler& sampler);
    /// Binds a texture or view to an `image2D`, a `texture2D` or their like.
    void bind(Slot slot, const TextureView& view);
    /// Binds a sampler to a `sampler`.
    void bind(Slot slot, const Sampler& sampler);
    /// Binds a table to an array of textures, images or samplers.
    void bind(Slot slot, const TextureTable& table);
    /// Binds a range of a buffer, as texels of a format, to a `samplerBuffer`, an `imageBuffer` or their like.
    /// The offset is a multiple of binding_alignment.
    void bind_texels(Slot slot, const Buffer& buffer, Format format, std::uint64_t offset = 0,
                     std::uint64_t size = whole_buffer);
    /// Binds a copy of `data`, which lasts for this list, to a `uniform` or `readonly buffer` block.
    void bind_data(Slot slot, Bytes data);
    /// PipelineBase::slot() of the pipeline that is set, with any error kept by the list:
    /// `pass.bind(pass.slot("albedo"), texture, sampler)`.
    [[nodiscard]] Slot slot(std::string_view name);

    /// Sets a loose uniform of the pipeline that is set, or elements of an array from the named one on. As in OpenGL,
    /// the value is the pipeline's: it holds until it is set again, in later passes and in lists that are submitted
    /// later. Until it is first set, it is its initialiser, or zero. The types must agree, but a `bool` takes any.
    void set_uniform(std::string_view name, UniformValue value);
    /// The same, for a uniform that was looked up in the pipeline that is set.
    void set_uniform(const Uniform& uniform, UniformValue value);
    /// Uniforms have no numbers, and a 0 would be taken for a null name.
    void set_uniform(int location, UniformValue value) = delete;

    /// Opens a named group for graphics debuggers. It closes with the pass at the latest.
    void push_group(std::string_view name);
    /// Closes the last group that this pass opened.
    void pop_group();

    /// Ends the pass before its destructor does.
    void end();

protected:
    /// @cond
    Pass(detail::Recorder* recorder, bool open);
    ~Pass();
    /// @endcond

private:
    friend detail::Access;
    detail::Recorder* recorder_;
    detail::Recorder* open_;
};

/// Draws to a set of targets, from CommandList::render_pass() until it is destroyed or ended.
/// The viewport and scissor start as the whole target.
class CLIPWISE_API RenderPass : public Pass {
public:
    /// Sets the pipeline. Its formats, sample count and layers must be the targets'.
    void set_pipeline(const Pipeline& pipeline);
    /// Sets a vertex stream to a buffer, from an offset that is a multiple of 4.
    void set_vertices(std::uint32_t stream, const Buffer& buffer, std::uint64_t offset = 0);
    /// Sets a vertex stream to a copy of `data`, which lasts for this list.
    void set_vertex_data(std::uint32_t stream, Bytes data);
    /// Sets the indices to a buffer, from an offset that is a multiple of the index size.
    void set_indices(const Buffer& buffer, IndexFormat format, std::uint64_t offset = 0);
    /// Sets the indices to a copy of `data`, which lasts for this list.
    void set_index_data(Bytes data, IndexFormat format);

    /// Sets the viewport. It may reach outside the target.
    void set_viewport(const Viewport& viewport);
    /// Limits drawing to a rectangle. The part outside the target is ignored.
    void set_scissor(Rect scissor);
    /// Sets the value that stencil tests compare with and StencilOp::replace writes. It starts as 0.
    void set_stencil_reference(std::uint8_t reference);
    /// Sets the colour of BlendFactor::constant. It starts as (0,0,0,0).
    void set_blend_constant(Color color);

    /// Starts a query, which counts the samples of the following draws that pass every test, in all layers. One is open
    /// at a time, and each runs once in a list. Device::read() and Device::read_async() give the results.
    void begin_query(const OcclusionQueries& queries, std::uint32_t index = 0);
    /// Ends the open query. It ends with the pass at the latest.
    void end_query();

    /// Draws consecutive vertices.
    void draw(const Draw& arguments);
    /// Draws indexed vertices.
    void draw_indexed(const DrawIndexed& arguments);
    /// Draws `count` times, from tightly packed Draw records in a buffer. The offset is a multiple of 4.
    void draw_indirect(const Buffer& arguments, std::uint64_t offset = 0, std::uint32_t count = 1);
    /// Draws `count` times, from tightly packed DrawIndexed records in a buffer. The offset is a multiple of 4.
    void draw_indexed_indirect(const Buffer& arguments, std::uint64_t offset = 0, std::uint32_t count = 1);
    /// As draw_indirect(), with the count a `uint32_t` in a buffer that has BufferUsage::indirect too. Its offset is a
    /// multiple of 4. `arguments` holds `max_count` records, and no more are drawn. Needs Capabilities::indirect_count.
    /// Vulkan forbids a stored count that is above both `max_count` and 65,535.
    void draw_indirect_count(const Buffer& arguments, std::uint64_t offset, const Buffer& count,
                             std::uint64_t count_offset, std::uint32_t max_count);
    /// The same for DrawIndexed records.
    void draw_indexed_indirect_count(const Buffer& arguments, std::uint64_t offset, const Buffer& count,
                                     std::uint64_t count_offset, std::uint32_t max_count);

private:
    friend class CommandList;
    RenderPass(detail::Recorder* recorder, bool open) : Pass(recorder, open) {}
};

/// Runs compute shaders, from CommandList::compute_pass() until it is destroyed or ended.
/// Each dispatch sees what the ones before it wrote.
class CLIPWISE_API ComputePass : public Pass {
public:
    /// Sets the pipeline.
    void set_pipeline(const ComputePipeline& pipeline);
    /// Runs a grid of workgroups.
    void dispatch(const Dispatch& groups);
    /// Runs the grid that a Dispatch record in a buffer describes. The offset is a multiple of 4.
    void dispatch_indirect(const Buffer& arguments, std::uint64_t offset = 0);

private:
    friend class CommandList;
    ComputePass(detail::Recorder* recorder, bool open) : Pass(recorder, open) {}
};

} // namespace clipwise
