// Blits by drawing. glBlitFramebuffer cannot read a format that is no target, and versions disagree on its sRGB.
#pragma once

#include "backends/opengl/cover.hpp"
#include "backends/opengl/texture.hpp"

namespace clipwise::backend::opengl {

/// A function that fails tells the driver why.
class Blitter {
public:
    Blitter(Driver& driver, Cover& cover) : driver_(driver), cover_(cover) {}

    /// The source is ready for sampling.
    void blit(const command::Blit& command);
    /// Draws a picture's bytes, opaque and turned over, to the bound framebuffer, which has its size.
    void show(const GlTexture& picture);

private:
    [[nodiscard]] const Cover::Program& program_for(ScalarType scalar, Filter filter);

    Driver& driver_;
    Cover& cover_;
    std::array<Cover::Program, 3> nearest_programs_; // By ScalarType.
    Cover::Program linear_program_;
    Cover::Program showing_program_;
};

} // namespace clipwise::backend::opengl
