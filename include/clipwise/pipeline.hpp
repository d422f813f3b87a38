/// @file
/// Pipelines: shaders with the fixed state that they run under. Bindings and constants are read from the shaders.
#pragma once

#include <clipwise/convention.hpp>
#include <clipwise/detail/owner.hpp>
#include <clipwise/format.hpp>
#include <clipwise/reflection.hpp>
#include <clipwise/shader.hpp>
#include <clipwise/types.hpp>
#include <clipwise/uniform.hpp>

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace clipwise {

/// The most vertex streams that a pipeline can have.
inline constexpr std::uint32_t max_vertex_streams = 8;
/// The most colour targets that a pass can have; Limits::max_color_targets may be lower.
inline constexpr std::uint32_t max_color_targets = 8;

/// One input of the vertex shader.
struct VertexAttribute {
    VertexFormat format = VertexFormat::float3; ///< How it is stored.
    std::optional<std::uint32_t> location{};    ///< Unset: the one after the pipeline's previous attribute.
    std::optional<std::uint32_t> offset{};      ///< In bytes; unset: after the previous attribute, as in a struct.
};

/// When a stream moves on to its next element.
enum class VertexRate { per_vertex, per_instance };

/// The layout of one vertex buffer.
struct VertexStream {
    std::vector<VertexAttribute> attributes{}; ///< What an element holds.
    std::uint32_t stride = 0;                  ///< Bytes an element, a multiple of 4; 0 takes the least that fits.
    VertexRate rate = VertexRate::per_vertex;  ///< See VertexRate.
};

/// What vertices are assembled into. The first vertex of a primitive gives its `flat` outputs.
enum class Topology { triangles, triangle_strip, lines, line_strip, points };

/// Which triangles are not drawn.
enum class Cull { none, back, front };

/// What a colour is multiplied by in blending. The source is the shader's output; the destination is the target's.
///
/// The second source is the output with `layout(location = 0, index = 1)`, or else the one at location 1, as HLSL's
/// `SV_Target1` is. Its factors need Capabilities::dual_source_blend and a pipeline with one colour target.
enum class BlendFactor {
    zero,
    one,
    source,
    one_minus_source,
    source_alpha,
    one_minus_source_alpha,
    destination,
    one_minus_destination,
    destination_alpha,
    one_minus_destination_alpha,
    source_alpha_saturated,
    constant,
    one_minus_constant,
    second_source,
    one_minus_second_source,
    second_source_alpha,
    one_minus_second_source_alpha,
};

/// How the two products are combined. `minimum` and `maximum` ignore the factors.
enum class BlendOp { add, subtract, reverse_subtract, minimum, maximum };

/// `op(source * source_factor, destination * destination_factor)`.
struct BlendEquation {
    BlendFactor source = BlendFactor::one;       ///< The source's factor.
    BlendFactor destination = BlendFactor::zero; ///< The destination's factor.
    BlendOp op = BlendOp::add;                   ///< See BlendOp.

    /// Equal in every field.
    friend constexpr bool operator==(BlendEquation, BlendEquation) = default;
};

/// How output is combined with the target, in linear light. The default replaces it.
struct Blend {
    BlendEquation color{}; ///< For red, green and blue.
    BlendEquation alpha{}; ///< For alpha.

    /// The source over the destination, by its alpha.
    [[nodiscard]] static constexpr Blend over() {
        return {{BlendFactor::source_alpha, BlendFactor::one_minus_source_alpha}, premultiplied().alpha};
    }
    /// The same, for a source that is already multiplied by its alpha.
    [[nodiscard]] static constexpr Blend premultiplied() {
        constexpr BlendEquation equation{BlendFactor::one, BlendFactor::one_minus_source_alpha};
        return {equation, equation};
    }
    /// The sum of source and destination.
    [[nodiscard]] static constexpr Blend additive() {
        return {{BlendFactor::one, BlendFactor::one}, {BlendFactor::one, BlendFactor::one}};
    }
    /// Equal in every field.
    friend constexpr bool operator==(Blend, Blend) = default;
};

/// The channels of a colour; join several with `|`.
enum class Channels : std::uint32_t { none = 0, red = 1, green = 2, blue = 4, alpha = 8, rgb = 7, all = 15 };
/// @cond
template <>
inline constexpr bool detail::is_flags<Channels> = true;
/// @endcond

/// One colour output of a pipeline.
struct ColorState {
    Format format = Format::rgba8_srgb; ///< Of the pass's target.
    Blend blend{};                      ///< See Blend.
    Channels write = Channels::all;     ///< The channels that are written.
};

/// Which way a depth bias moves a surface.
enum class BiasDirection { toward_viewer, away_from_viewer };

/// Moves the depth of triangles, for decals and shadow maps.
struct DepthBias {
    BiasDirection direction = BiasDirection::toward_viewer; ///< Which way.
    float constant = 0.0f;                                  ///< In smallest steps of the depth format; not negative.
    float slope = 0.0f;                                     ///< Times the change of depth a pixel; not negative.
};

/// The depth test of a pipeline. Without a format there is none.
struct DepthState {
    Format format = Format::none;       ///< Of the pass's depth target.
    DepthTest test = DepthTest::nearer; ///< Where a fragment must lie, relative to the stored one.
    bool write = true;                  ///< Whether fragments that pass are stored.
    DepthBias bias{};                   ///< See DepthBias.
    bool clamp = false;                 ///< Clamp at the near and far planes. Needs Capabilities::depth_clamp.
};

/// What happens to a stored stencil value.
enum class StencilOp { keep, zero, replace, invert, increment_clamp, decrement_clamp, increment_wrap, decrement_wrap };

/// The stencil test of one side of a triangle.
struct StencilFace {
    Compare test = Compare::always;         ///< `reference <test> stored`.
    StencilOp pass = StencilOp::keep;       ///< Where both tests pass.
    StencilOp fail = StencilOp::keep;       ///< Where the stencil test fails.
    StencilOp depth_fail = StencilOp::keep; ///< Where only the depth test fails.

    /// Equal in every field.
    friend constexpr bool operator==(StencilFace, StencilFace) = default;
};

/// The stencil test of a pipeline. The default does nothing; any other needs a depth format with stencil.
struct StencilState {
    StencilFace front{};               ///< For front faces, points and lines.
    std::optional<StencilFace> back{}; ///< For back faces; unset: as `front`.
    std::uint8_t read_mask = 0xFF;     ///< The bits that are compared.
    std::uint8_t write_mask = 0xFF;    ///< The bits that are written.
};

/// How to make a pipeline for drawing.
struct PipelineDesc {
    Shader vertex_shader{};                          ///< Required.
    Shader fragment_shader{};                        ///< May be left out when there is no colour output.
    std::vector<VertexStream> streams{};             ///< The vertex buffers, by slot.
    Topology topology = Topology::triangles;         ///< See Topology.
    Cull cull = Cull::none;                          ///< See Cull.
    Winding front_face = Winding::counter_clockwise; ///< The winding of a front face in the finished picture.
    /// The colour outputs, by location; `{}` for a depth-only pipeline.
    std::vector<ColorState> color = std::vector<ColorState>(1);
    DepthState depth{};                           ///< See DepthState.
    StencilState stencil{};                       ///< See StencilState.
    std::uint32_t samples = 1;                    ///< Of the pass's targets.
    bool alpha_to_coverage = false;               ///< Output 0's alpha masks samples. Needs more than one.
    std::vector<Specialization> specialization{}; ///< For both shaders.
    std::string_view name{};                      ///< For errors and graphics debuggers.
    /// Of the pass's targets. A vertex shader that writes `gl_Layer` sends each primitive to one of them. Otherwise
    /// each draw goes to all, and the shaders tell which by `gl_ViewIndex`: that is multiview.
    std::uint32_t layers = 1;
    /// Draws the edges of triangles as lines, after culling and with their depth bias. Points and lines are drawn as
    /// ever. For triangles it needs Capabilities::wireframe.
    bool wireframe = false;
};

/// How to make a pipeline for compute.
struct ComputePipelineDesc {
    Shader shader{};                              ///< Required.
    std::vector<Specialization> specialization{}; ///< May set the workgroup size too.
    std::string_view name{};                      ///< For errors and graphics debuggers.
};

/// What pipelines for drawing and for compute share: they tell what their shaders declare, on any thread.
class CLIPWISE_API PipelineBase : public detail::Owner {
public:
    /// It lasts until the pipeline is dropped. That of an empty pipeline lists nothing.
    [[nodiscard]] const Reflection& reflection() const;
    /// The slot of a texture, sampler or block, even of an unused one that the compiler kept. A block answers to its
    /// own name and to its variable's. An error lists what there is.
    [[nodiscard]] Result<Slot> slot(std::string_view name) const;
    /// A loose uniform, by a name such as "model" or "lights[2].color". An error lists what there is.
    [[nodiscard]] Result<Uniform> uniform(std::string_view name) const;

protected:
    /// @cond
    PipelineBase() = default;
    /// @endcond
};

/// Owns a pipeline for drawing. It may be dropped at any time on any thread.
class Pipeline : public PipelineBase {
public:
    /// An empty one.
    Pipeline() = default;
};

/// Owns a pipeline for compute. It may be dropped at any time on any thread.
class ComputePipeline : public PipelineBase {
public:
    /// An empty one.
    ComputePipeline() = default;
};

} // namespace clipwise
