// Reads textures with a compute shader, for the formats that glReadPixels cannot give as they are stored.
// Another reorders BGRA for ES.
#pragma once

#include "backends/opengl/buffer.hpp"
#include "backends/opengl/texture.hpp"

namespace clipwise::backend::opengl {

/// A function that fails tells the driver why.
class Packer {
public:
    explicit Packer(Driver& driver) : driver_(driver) {}

    /// Gives a region of an uncompressed texture, as Device::read() does.
    void pack(GlTexture& texture, const Region& region, TexelDestination out);
    /// Exchanges the first and third byte of each word at the start of a buffer.
    void swap_red_and_blue(GLuint buffer, std::uint64_t size);

private:
    [[nodiscard]] GLuint program_for(TextureKind kind, ScalarType scalar);
    void pack_band(Format format, const Region& band, TexelDestination out);

    Driver& driver_;
    std::array<std::array<Name, 3>, 5> programs_; // By TextureKind and ScalarType.
    Name swapper_;
    Name sampler_; // A wrapped texture may have a comparison of its own.
    ScratchBuffer words_;
};

} // namespace clipwise::backend::opengl
