// Framebuffers: finding one for a set of targets, and clearing, resolving and discarding them.
#pragma once

#include "backends/commands.hpp"
#include "backends/opengl/state.hpp"

namespace clipwise::backend::opengl {

class Driver;

/// One level of one layer of a texture, or of all the layers of an array; or a renderbuffer.
struct Attachment {
    static constexpr std::uint32_t every_layer = ~0U;

    GLuint texture = 0;
    GLenum target = GL_NONE;
    GLbitfield buffers = 0; // Colour, or depth and perhaps stencil.
    std::uint32_t level = 0;
    std::uint32_t layer = 0;

    friend bool operator==(const Attachment&, const Attachment&) = default;
};

/// Whether a pass may sample its read-only depth target itself; if not, it samples a copy. Up to OpenGL 4.4, and in ES,
/// sampling any attached image is an undefined feedback loop, whatever the write masks. OpenGL 4.5 narrows that to
/// texels that were written since glTextureBarrier, and writing stencil writes the texel that holds the depth.
[[nodiscard]] inline bool samples_while_attached(const Gl& gl, Format format) {
    return gl.TextureBarrier != nullptr && !format_info(format).stencil;
}

/// Keeps the framebuffers that were last used. They end with the context, since contexts cannot share them.
/// A function that fails tells the driver why.
class Targets {
public:
    explicit Targets(Driver& driver) : driver_(driver) {}

    /// A multiview pass begins and ends once for each view; any other has only view 0.
    void begin_pass(const command::BeginRenderPass& pass, std::uint32_t view);
    /// Follows a begin_pass() that did not fail, once there is no scissor.
    void end_pass(const command::BeginRenderPass& pass);

    [[nodiscard]] bool read_from(const Attachment& attachment);
    [[nodiscard]] bool draw_to(const Attachment& attachment);
    [[nodiscard]] bool draw_to(const Attachment& color, const Attachment& depth);
    void zero(const Attachment& attachment, ScalarType scalar);
    /// Copies or resolves. The corners are x and y.
    void blit(const Attachment& from, const Attachment& to, Size size, std::array<std::uint32_t, 2> from_corner = {},
              std::array<std::uint32_t, 2> to_corner = {});

    /// Deletes the framebuffers of a texture, which would otherwise keep its memory after it is deleted.
    void forget_texture(GLuint texture);

private:
    static constexpr std::size_t depth_index = max_color_targets;
    using Attachments = std::array<Attachment, depth_index + 1>;

    struct Framebuffer {
        Attachments attachments;
        GLuint name = 0;
        std::uint64_t last_use = 0;
    };

    [[nodiscard]] GLuint find(const Attachments& attachments);
    [[nodiscard]] GLuint find(const Attachment& only);
    [[nodiscard]] bool attach(const Framebuffer& framebuffer);
    void destroy(Framebuffer& framebuffer);
    void clear_color(GLint index, ScalarType scalar, const std::array<std::uint32_t, 4>& bits);
    void clear_depth(GLbitfield buffers, float depth, std::uint32_t stencil);
    template <class Predicate>
    void discard(const command::BeginRenderPass& pass, Predicate unwanted);

    Driver& driver_;
    std::array<Framebuffer, 64> framebuffers_;
    std::uint64_t uses_ = 0;
    GLuint pass_ = 0;
};

} // namespace clipwise::backend::opengl
