// Textures and their views. Row 0 is the top row, which OpenGL calls the bottom one: nothing is ever flipped here.
#pragma once

#include "backends/opengl/kept_blocks.hpp"
#include "backends/opengl/storage.hpp"

#include <memory>
#include <optional>
#include <span>

namespace clipwise::backend::opengl {

/// Tightly packed texels, in the CPU's memory or else in a buffer.
template <class Byte>
struct Texels {
    Byte* host = nullptr;
    BufferOffset device;

    [[nodiscard]] Texels after(std::uint64_t bytes) const {
        return host != nullptr ? Texels{host + bytes} : Texels{nullptr, {device.buffer, device.offset + bytes}};
    }
    /// For pixel calls, when `device.buffer` is bound.
    [[nodiscard]] auto* pointer() const { return host != nullptr ? host : gl_pointer(device.offset); }
};
using TexelSource = Texels<const std::byte>;
using TexelDestination = Texels<std::byte>;

/// A function that fails tells the driver why.
class GlTexture final : public Texture {
public:
    /// No barrier is specified for glGenerateMipmap or glCopyImageSubData, and a driver may use any of these means.
    static constexpr GLbitfield driver_copy =
        GL_TEXTURE_UPDATE_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT | GL_FRAMEBUFFER_BARRIER_BIT;

    /// Where the driver has no texture views, or cannot sample an attached one, a view is a texture of its own that is
    /// kept up to date by copying.
    struct ViewCopy {
        std::uint64_t view = 0;
        std::uint64_t version = 0;
        std::unique_ptr<GlTexture> texture;
    };

    /// Its contents are unknown.
    GlTexture(Driver& driver, TextureInfo description);
    /// Of an object that it does not change or make storage for.
    GlTexture(Driver& driver, TextureInfo description, Name name);
    /// Takes over a new texture, which has no views yet, from another driver. See Name::hand_to().
    GlTexture(Driver& driver, GlTexture& made);

    [[nodiscard]] BoundTexture bound() const { return {name_.get(), target_}; }
    [[nodiscard]] const GlFormat& format() const { return format_; }
    [[nodiscard]] Attachment attachment(std::uint32_t level, std::uint32_t layer) const;
    /// Counts the changes to its texels.
    [[nodiscard]] std::uint64_t version() const { return version_; }

    /// Call one of these before each access but a shader's.
    void prepare_read(GLbitfield accesses) { stores.prepare(driver_.gl, accesses); }
    void prepare_write(GLbitfield accesses);
    void changed() { ++version_; }

    /// Makes the next use of it, or of any of its views, bind anew.
    void forget_bindings();

    /// Takes tightly packed texels as the driver stores them; from the CPU, if it keeps its blocks.
    void upload(const Region& region, TexelSource texels);
    void zero(std::uint32_t level);
    void generate_mips();
    void use_nearest_filter(BoundTexture texture) const;

    /// Makes sampled() work for a view. Null, unless the view is a copy: the caller brings that up to date.
    [[nodiscard]] ViewCopy* open_view(const View& view);
    /// A view as an image, all but for the access.
    [[nodiscard]] BoundImage image(const View& view);

    StoreTracker stores;
    const bool filterable;
    /// ES has no BGRA, so it gets RGBA, and red and blue change places on the way in and out.
    const bool swaps_red_and_blue;
    /// Set if the driver cannot copy its blocks out.
    std::optional<KeptBlocks> kept_blocks;
    /// One of the application's may lack immutable storage, and then has no texture views.
    bool immutable = true;
    /// Or may have a format without a size, which glCopyImageSubData matches with no other.
    bool unsized = false;

private:
    [[nodiscard]] bool has_views() const { return immutable && driver_.gl.TextureView != nullptr; }
    [[nodiscard]] bool is_whole(const View& view) const;
    void upload_part(const Region& region, const void* texels) const;
    void apply_reading(BoundTexture texture, const View& view) const;

    Driver& driver_;
    GlFormat format_;
    GLenum target_;
    Name name_;
    std::uint64_t version_ = 1;
    std::vector<Name> views_;
    std::vector<ViewCopy> copies_;
};

[[nodiscard]] inline GlTexture& native(Texture& texture) {
    return static_cast<GlTexture&>(texture);
}

/// What to bind to sample a view. Its name is 0 until the view has been opened.
[[nodiscard]] inline BoundTexture sampled(const View& view) {
    return {static_cast<GLuint>(view.native), static_cast<GLenum>(view.native >> 32)};
}

} // namespace clipwise::backend::opengl
