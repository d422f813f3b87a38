/// @file
/// Textures and views of them. Texel (0,0) is the top left, and the first in memory.
#pragma once

#include <clipwise/detail/owner.hpp>
#include <clipwise/format.hpp>
#include <clipwise/types.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace clipwise {

namespace detail {
struct ViewState;
}

/// The shape of a texture or view.
enum class TextureKind {
    image,      ///< `sampler2D`; with a height of 1, `sampler1D` too.
    array,      ///< `sampler2DArray`; with a height of 1, `sampler1DArray` too.
    cube,       ///< `samplerCube`: six square layers, +X, -X, +Y, -Y, +Z, -Z.
    volume,     ///< `sampler3D`: its layers are its depth slices, and halve with each level.
    cube_array, ///< `samplerCubeArray`: six layers for each cube. Needs Capabilities::cube_arrays.
};

/// What a texture may be used as; join several with `|`. Every single-sampled texture can be copied.
enum class TextureUsage : std::uint32_t {
    none = 0,         ///< Only for copies.
    sampled = 1,      ///< Read through a sampler or `texelFetch`.
    target = 2,       ///< Drawn to or resolved into by a pass.
    storage = 4,      ///< Loaded and stored as an image.
    format_views = 8, ///< Viewed with ViewDesc::format. On some GPUs that makes a target slower.
};
/// @cond
template <>
inline constexpr bool detail::is_flags<TextureUsage> = true;
/// @endcond

/// How to make a texture.
struct TextureDesc {
    Size size{};                                ///< Of level 0. It need not be whole compressed blocks.
    Format format = Format::rgba8_srgb;         ///< The same default as pipelines and swapchains.
    TextureUsage usage = TextureUsage::sampled; ///< What it may be used as.
    TextureKind kind = TextureKind::image;      ///< Its shape.
    std::uint32_t layers = 1;                   ///< Of an array or volume. Each cube has 6; one need not be told.
    std::uint32_t levels = 1;                   ///< Mip levels; `remaining` for the whole chain.
    std::uint32_t samples = 1;                  ///< More than 1 only for an image target with one level.
    /// Nothing, or level 0, or all levels from the largest on; each with every layer, tightly packed. The rest is zero.
    Bytes data{};
    std::string_view name{}; ///< For errors and graphics debuggers.
};

/// What a shader reads in one channel of a view.
enum class Swizzle { red, green, blue, alpha, zero, one };

/// Which part of a texture a view shows, and how.
struct ViewDesc {
    std::uint32_t level = 0;               ///< The first level.
    std::uint32_t level_count = remaining; ///< How many levels.
    std::uint32_t layer = 0;               ///< The first layer or cube face.
    std::uint32_t layer_count = remaining; ///< How many layers.
    /// Unset: the texture's kind if `layer_count` is `remaining` from layer 0, else an image for one layer, else an
    /// array.
    std::optional<TextureKind> kind{};
    /// The sRGB form of the texture's format, or the linear form, to see the same bytes with. It needs
    /// TextureUsage::format_views. Format::none: the texture's own.
    Format format = Format::none;
    bool stencil = false; ///< For sampling: the stencil in place of the depth, which a shader reads as Format::r8_uint.
    /// For sampling: where red, green, blue and alpha come from. Any change needs Capabilities::swizzles.
    std::array<Swizzle, 4> swizzle{Swizzle::red, Swizzle::green, Swizzle::blue, Swizzle::alpha};
};

/// A box of texels in one level. The default is all of level 0. Of a compressed format it is whole blocks, which may
/// reach past the level's right and bottom edges only if the box ends there.
struct TextureRegion {
    std::uint32_t x = 0;                   ///< Leftmost column.
    std::uint32_t y = 0;                   ///< Top row.
    std::uint32_t width = remaining;       ///< Columns.
    std::uint32_t height = remaining;      ///< Rows.
    std::uint32_t level = 0;               ///< The mip level.
    std::uint32_t layer = 0;               ///< The first layer, cube face or depth slice.
    std::uint32_t layer_count = remaining; ///< How many of them.
    bool stencil = false;                  ///< When reading back: the stencil, a byte a texel, in place of the depth.
    /// When uploading: the bytes from one row of texels or blocks to the next, in a layer or across layers. The data
    /// may then go on past the last row. 0: they are tightly packed.
    std::uint32_t row_pitch = 0;
};

class Texture;

/// Some levels and layers of a texture, to bind or draw to. A texture converts to the view of all of it.
/// Copy views freely, on any thread. A view that does not fit its texture, or outlives it, is an error where it is
/// used.
class CLIPWISE_API TextureView {
public:
    /// No view.
    TextureView() = default;
    /// All of a texture.
    TextureView(const Texture& texture);
    /// The same view.
    TextureView(const TextureView& other) noexcept : state_(other.state_), given_(other.given_) { retain(); }
    /// Becomes the same view.
    TextureView& operator=(TextureView other) noexcept {
        std::swap(state_, other.state_);
        given_ = other.given_;
        return *this;
    }
    ~TextureView() {
        if (state_ != nullptr) {
            release();
        }
    }

    /// Whether it shows a texture.
    explicit operator bool() const { return state_ != nullptr; }
    /// The size of its first level.
    [[nodiscard]] Size size() const;
    /// The format that shaders and passes see.
    [[nodiscard]] Format format() const;

private:
    friend detail::Access;
    void retain() const noexcept;
    void release() const noexcept;

    detail::ViewState* state_ = nullptr;
    // Tells "no view wanted" from the view of a moved-from texture, which is an error.
    bool given_ = false;
};

/// Owns a texture. It may be dropped at any time on any thread: recorded work keeps the memory until it is done.
/// An empty one has size zero and Format::none.
class CLIPWISE_API Texture : public detail::Owner {
public:
    /// An empty one.
    Texture() = default;

    /// The size of level 0.
    [[nodiscard]] Size size() const;
    /// The format of its texels.
    [[nodiscard]] Format format() const;
    /// The number of layers, cube faces or depth slices.
    [[nodiscard]] std::uint32_t layers() const;
    /// The number of mip levels.
    [[nodiscard]] std::uint32_t levels() const;
    /// The number of samples a texel.
    [[nodiscard]] std::uint32_t samples() const;

    /// A view of some levels and layers.
    [[nodiscard]] TextureView view(const ViewDesc& desc) const;
    /// A view of one level.
    [[nodiscard]] TextureView level(std::uint32_t index) const { return view({.level = index, .level_count = 1}); }
    /// A view of one layer, cube face or depth slice, at one level: what a pass draws to.
    [[nodiscard]] TextureView layer(std::uint32_t index, std::uint32_t at_level = 0) const {
        return view({.level = at_level, .level_count = 1, .layer = index, .layer_count = 1});
    }
};

} // namespace clipwise
