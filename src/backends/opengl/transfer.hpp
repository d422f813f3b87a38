// Copies texels into and out of textures, by the most direct means that the driver has.
#pragma once

#include "backends/opengl/blitter.hpp"
#include "backends/opengl/packer.hpp"

namespace clipwise::backend::opengl {

/// Not for use within a render pass. A function that fails tells the driver why.
class Transfer {
public:
    explicit Transfer(Driver& driver)
        : driver_(driver), cover_(driver), packer_(driver, cover_), blitter_(driver, cover_) {}

    /// Fills as many levels of a new texture as `data` has, and zeroes the rest.
    void initialize(GlTexture& texture, std::span<const std::byte> data);
    /// Texels in a buffer may be at the region's row pitch.
    void upload(GlTexture& texture, const Region& region, TexelSource texels);
    /// Gives a region tightly packed: depth as floats, and stencil as bytes.
    void download(GlTexture& texture, const Region& region, TexelDestination out);
    /// The texels have one size, and are copied bit for bit. The size is that of `from_region`.
    void copy(GlTexture& from, const Region& from_region, GlTexture& to, const Region& to_region);
    void blit(const command::Blit& command);
    /// As Blitter::show().
    void show(const GlTexture& picture) { blitter_.show(picture); }
    /// Readies a view for sampling.
    void prepare_sampling(const View& view);
    /// Readies the targets of a pass that are views of another format.
    void prepare_targets(const command::BeginRenderPass& pass);
    /// Gives their textures what was drawn, where those views are copies.
    void finish_targets(const command::BeginRenderPass& pass);

private:
    void upload_from_buffer(GlTexture& texture, Region region, BufferOffset from);
    void swap_in_buffer(BufferOffset texels, const Region& region);
    [[nodiscard]] bool can_blit_exactly(const GlTexture& from, const GlTexture& to) const;
    void download_as_stored(GlTexture& texture, const Region& region, TexelDestination out);
    [[nodiscard]] bool can_read_pixels(const GlTexture& texture) const;
    void read_pixels(GlTexture& texture, const Region& region, TexelDestination out);
    void download_as_integers(GlTexture& texture, const Region& region, TexelDestination out);

    Driver& driver_;
    Cover cover_;
    Packer packer_;
    Blitter blitter_;
    ScratchBuffer texels_;
};

} // namespace clipwise::backend::opengl
