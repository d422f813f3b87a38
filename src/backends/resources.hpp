// The objects that a backend makes, and their descriptions. The device layer has checked every value against the
// device's capabilities and has resolved all that depends on the convention's depth order.
#pragma once

#include "shader/program.hpp"

#include <clipwise/pass.hpp>

#include <algorithm>
#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace clipwise::backend {

inline constexpr std::uint32_t slot_count = max_sets * max_bindings;

template <class Unsigned>
constexpr Unsigned round_up(Unsigned value, Unsigned multiple) {
    return (value + multiple - 1) / multiple * multiple;
}

/// A size or offset within one buffer, texture or list. Their limits keep it below 2 GiB, so it suits a 32-bit system.
constexpr std::size_t host_size(std::uint64_t size) {
    return static_cast<std::size_t>(size);
}

/// A backend's object. It is destroyed before its device, between enter() and leave(), and perhaps while the GPU
/// still uses it: the backend defers what it must.
class Object {
public:
    Object() = default;
    Object(const Object&) = delete;
    Object& operator=(const Object&) = delete;
    virtual ~Object() = default;
};

/// An object that keeps its description.
template <class Info>
class Described : public Object {
public:
    explicit Described(Info description) : info(std::move(description)) {}
    const Info info;
};

struct BufferInfo {
    std::uint64_t id = 0;   // Ids are never 0, and never repeat on a device, whatever the kind of object.
    std::uint64_t size = 0; // Allocate up to the next multiple of 16: uniform blocks are bound in such steps.
    BufferUsage usage = BufferUsage::none;
    std::string name;
};
using Buffer = Described<BufferInfo>;

/// A range of a buffer, as whole texels of a format.
struct TexelRange {
    Format format = Format::none;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;

    friend auto operator<=>(const TexelRange&, const TexelRange&) = default;
};

/// A backend keeps an object for each range that a buffer is bound as, and starts afresh at this many.
inline constexpr std::size_t max_texel_ranges = 256;

[[nodiscard]] constexpr bool holds_cubes(TextureKind kind) {
    return kind == TextureKind::cube || kind == TextureKind::cube_array;
}

struct TextureInfo {
    std::uint64_t id = 0;
    Size size;
    Format format = Format::none;
    TextureUsage usage = TextureUsage::none;
    TextureKind kind = TextureKind::image;
    std::uint32_t layers = 1; // The depth of a volume; 6 for each cube.
    std::uint32_t levels = 1;
    std::uint32_t samples = 1;
    std::string name;

    [[nodiscard]] Size size_at(std::uint32_t level) const {
        return {std::max(size.width >> level, 1U), std::max(size.height >> level, 1U)};
    }
    [[nodiscard]] std::uint32_t layers_at(std::uint32_t level) const {
        return kind == TextureKind::volume ? std::max(layers >> level, 1U) : layers;
    }
};
using Texture = Described<TextureInfo>;

/// Levels and layers of a texture. It lives as long as the texture. A view of a volume has every slice, or is an
/// image of one slice that is only ever a target or a blit's source.
struct View {
    Texture* texture = nullptr;
    std::uint64_t id = 0;
    TextureKind kind = TextureKind::image;
    std::uint32_t level = 0;
    std::uint32_t level_count = 1;
    std::uint32_t layer = 0;
    std::uint32_t layer_count = 1;
    Format format = Format::none; // The texture's or its twin_of(), or r8_uint for stencil.
    bool stencil = false;         // This and a swizzle are only for sampling.
    std::array<Swizzle, 4> swizzle = ViewDesc{}.swizzle;
    bool attached = false; // It is sampled only by passes in which its texture is the read-only depth target.
    // The backend's own note, 0 at first: typically a handle that its texture owns.
    mutable std::uint64_t native = 0;

    [[nodiscard]] bool swizzled() const { return swizzle != ViewDesc{}.swizzle; }
};

/// A TextureRegion that lies inside its texture, with no `remaining` left in it. Only a copy from a buffer of the
/// application's has a row pitch, which is then whole blocks.
using Region = TextureRegion;

struct SamplerInfo {
    std::uint64_t id = 0;
    Filter min_filter = Filter::linear;
    Filter mag_filter = Filter::linear;
    Filter mip_filter = Filter::linear;
    std::array<Wrap, 3> wrap{};
    float min_lod = 0.0f;
    float max_lod = 0.0f;
    std::uint32_t anisotropy = 1;
    std::optional<Compare> compare;
    Border border = Border::transparent; // Never far_depth.
    std::string name;

    /// Whether it needs a format that can be filtered. Bound with any other, it is only for fetches.
    [[nodiscard]] bool blends_texels() const {
        return !compare &&
               (min_filter == Filter::linear || mag_filter == Filter::linear || mip_filter == Filter::linear);
    }
};
using Sampler = Described<SamplerInfo>;

/// Backends meet a table only as what is bound to a large array. Its views and samplers outlive it.
struct TableInfo {
    struct Entry {
        const View* view = nullptr; // Null in all entries or in none, as is the sampler.
        Sampler* sampler = nullptr;
    };
    std::vector<Entry> entries;
    std::vector<const View*> only_sampled; // Those that no pass can write, each once. No list of uses names them.
};
using Table = Described<TableInfo>;

struct AttributeInfo {
    std::uint32_t location = 0;
    std::uint32_t stream = 0;
    std::uint32_t offset = 0;
    VertexFormat format = VertexFormat::float3;
};

/// The most that Limits::max_vertex_stride is: the least that Vulkan and OpenGL ES guarantee.
inline constexpr std::uint32_t max_stride = 2048;

struct StreamInfo {
    std::uint32_t stride = 0;
    VertexRate rate = VertexRate::per_vertex;
};

/// The vertex stream that merged draws read their data from.
inline constexpr std::uint32_t merge_stream = max_vertex_streams;

/// The constants or a uniform block, as data that may change within a run of merged draws.
struct DataSource {
    static constexpr std::uint32_t row_size = 16;

    std::uint32_t slot = shader::constants_slot;
    std::uint32_t rows = 0;

    [[nodiscard]] bool is_block() const { return slot != shader::constants_slot; }
};

/// What merging needs to know of a pipeline. No backend reads it.
struct MergePlan {
    static constexpr std::size_t max_sources = 8;
    static constexpr std::uint32_t max_rows = 64;

    std::vector<DataSource> sources; // The constants come first. With none, no draws are merged.
    std::uint32_t max_attributes = 0;
    std::uint32_t max_varyings = 0;
};

[[nodiscard]] constexpr bool reads_second_source(Blend blend) {
    constexpr BlendFactor first = BlendFactor::second_source;
    return blend.color.source >= first || blend.color.destination >= first || blend.alpha.source >= first ||
           blend.alpha.destination >= first;
}

struct PipelineInfo {
    shader::Program program;
    std::vector<StreamInfo> streams;
    std::vector<AttributeInfo> attributes; // Only those that the vertex shader reads.
    Topology topology = Topology::triangles;
    Cull cull = Cull::none;
    bool wireframe = false;                          // Only for triangles.
    Winding front_face = Winding::counter_clockwise; // As seen in the picture.
    std::vector<ColorState> color;                   // An output that the shader does not write has no channels.
    Format depth_format = Format::none;
    Compare depth_compare = Compare::always;
    bool depth_write = false;
    bool depth_clamp = false;
    float bias_constant = 0.0f; // Signed, in stored depth; 0 for points and lines.
    float bias_slope = 0.0f;
    bool stencil_test = false;
    StencilFace stencil_front;
    StencilFace stencil_back;
    std::uint8_t stencil_read_mask = 0;
    std::uint8_t stencil_write_mask = 0;
    std::uint32_t samples = 1;
    bool alpha_to_coverage = false;
    MergePlan merge;
    std::string name;
};

struct MergedForms;

/// To a backend, a merged form is one more pipeline, whose attributes also read merge_stream.
class Pipeline : public Described<PipelineInfo> {
public:
    using Described::Described;
    std::shared_ptr<MergedForms> merged_forms; // Null if its plan has no sources.
};

struct ComputePipelineInfo {
    shader::Program program;
    std::string name;
};
using ComputePipeline = Described<ComputePipelineInfo>;

class Timer : public Object {
public:
    /// Waits for the last submitted run. There has been one.
    [[nodiscard]] virtual Result<double> seconds() = 0;
};

/// The driver's occlusion queries for one list, which has been submitted and has run them all.
class QueryPool : public Object {
public:
    /// True too when read() would fail.
    [[nodiscard]] virtual bool ready() = 0;
    /// Waits, and gives each count. One that is not exact is anything but 0 if a sample passed.
    [[nodiscard]] virtual Result<void> read(std::span<std::uint64_t> counts) = 0;
};

class Readback : public Object {
public:
    /// True too when get() would fail.
    [[nodiscard]] virtual bool ready() = 0;
    /// Waits, and fills `out`, which has the size of what was read. May be called again.
    [[nodiscard]] virtual Result<void> get(std::span<std::byte> out) = 0;
};

/// A window. Frames are ordinary textures, and presenting copies one to it.
class Surface : public Object {
public:
    /// Shows the bytes of an rgba8 or bgra8 image unchanged, row 0 on top, and opaque. Follows changes of
    /// the window's size by itself; a frame that cannot be shown just now is dropped without an error. Keeps the CPU
    /// at most two frames ahead.
    [[nodiscard]] virtual Result<void> present(const View& picture, bool vsync) = 0;
};

} // namespace clipwise::backend
