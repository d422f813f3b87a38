// Blits by drawing. glBlitFramebuffer cannot read a format that is no target, and versions disagree on its sRGB.
#pragma once

#include "backends/opengl/texture.hpp"

namespace clipwise::backend::opengl {

/// A function that fails tells the driver why.
class Blitter {
public:
    explicit Blitter(Driver& driver) : driver_(driver) {}
    Blitter(const Blitter&) = delete;
    Blitter& operator=(const Blitter&) = delete;
    ~Blitter();

    /// The source is ready for sampling.
    void blit(const command::Blit& command);

private:
    [[nodiscard]] GLuint program_for(ScalarType scalar, Filter filter);
    [[nodiscard]] GLuint linear_sampler();

    Driver& driver_;
    std::array<Name, 3> nearest_programs_; // By ScalarType.
    Name linear_program_;
    Name linear_sampler_;
    VertexArray* no_vertices_ = nullptr;
};

} // namespace clipwise::backend::opengl
