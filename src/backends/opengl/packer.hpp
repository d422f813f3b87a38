// Reads textures with a shader, for the formats that glReadPixels cannot give as they are stored.
#pragma once

#include "backends/opengl/buffer.hpp"
#include "backends/opengl/cover.hpp"
#include "backends/opengl/texture.hpp"

namespace clipwise::backend::opengl {

/// A function that fails tells the driver why.
class Packer {
public:
    enum class Order { as_stored, red_and_blue_swapped };

    Packer(Driver& driver, Cover& cover) : driver_(driver), cover_(cover) {}

    /// Gives a region of an uncompressed texture, as Device::read() does.
    void pack(GlTexture& texture, const Region& region, TexelDestination out, Order order = Order::as_stored);

private:
    [[nodiscard]] const Cover::Program& program_for(TextureKind kind, ScalarType scalar);
    void pack_band(GlTexture& texture, const Region& band, TexelDestination out, Order order);
    void pack_tested_stencil(GlTexture& texture, const Region& region, TexelDestination out);

    Driver& driver_;
    Cover& cover_;
    std::array<std::array<Cover::Program, 3>, 5> programs_; // By TextureKind and ScalarType.
    Cover::Program stencil_program_;
    std::optional<GlTexture> words_; // What the shader draws to.
    ScratchBuffer read_words_;
};

} // namespace clipwise::backend::opengl
