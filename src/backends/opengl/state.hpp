// A copy of the context's state, so that only changes reach the driver. Every call that sets such state is here.
#pragma once

#include "backends/opengl/adapter.hpp"
#include "backends/opengl/convert.hpp"

namespace clipwise::backend::opengl {

/// A place in a buffer, by its OpenGL name.
struct BufferOffset {
    GLuint buffer = 0;
    std::uint64_t offset = 0;

    friend bool operator==(BufferOffset, BufferOffset) = default;
};

/// A texture and what it binds to.
struct BoundTexture {
    GLuint name = 0;
    GLenum target = GL_NONE;
};

struct BoundImage {
    GLuint texture = 0;
    GLint level = 0;
    GLint layer = -1; // -1 for all.
    GLenum access = GL_NONE;
    GLenum format = GL_NONE;

    friend bool operator==(const BoundImage&, const BoundImage&) = default;
};

/// The indexed buffer targets.
enum class BlockKind : std::uint8_t { uniform, storage };

/// A pipeline's fixed state. The defaults are those of a new context.
struct FixedState {
    struct Output {
        Blend blend;
        Channels write = Channels::all;

        friend bool operator==(const Output&, const Output&) = default;
    };
    struct Stencil {
        StencilFace front;
        StencilFace back;
        std::uint8_t read_mask = 0xFF;

        friend bool operator==(const Stencil&, const Stencil&) = default;
    };

    Cull cull = Cull::none;
    Winding front_face = Winding::counter_clockwise; // In clip space.
    Compare depth_compare = Compare::less;
    float bias_constant = 0.0f;
    float bias_slope = 0.0f;
    bool depth_test = false;
    bool depth_write = true;
    bool depth_clamp = false;
    bool stencil_test = false;
    bool alpha_to_coverage = false;
    bool restart = false;
    bool wireframe = false;
    bool second_source = false;
    bool outputs_differ = false; // If not, the first stands for all.
    std::uint8_t stencil_write_mask = 0xFF;
    std::uint32_t clip_distances = 0;
    std::uint32_t output_count = 0;
    Stencil stencil;
    std::array<Output, max_color_targets> outputs;
};

/// OpenGL before 4.1 takes only doubles, and ES only floats.
inline void set_depth_range(const Gl& gl, float min_depth, float max_depth) {
    gl.DepthRangef != nullptr ? gl.DepthRangef(min_depth, max_depth)
                              : gl.DepthRange(static_cast<double>(min_depth), static_cast<double>(max_depth));
}

class State {
public:
    State(const Gl& gl, const Features& features) : gl_(gl), features_(features) {}

    void use_program(GLuint program) {
        if (program != program_) {
            program_ = program;
            gl_.UseProgram(program);
        }
    }

    void bind_block(BlockKind kind, GLuint index, BufferOffset start, std::uint64_t size) {
        Block& bound = blocks_[static_cast<std::size_t>(kind)][index];
        if (bound.offset != start.offset || bound.buffer != start.buffer || bound.size != size) {
            bound = {start.offset, start.buffer, static_cast<std::uint32_t>(size)};
            gl_.BindBufferRange(kind == BlockKind::uniform ? GL_UNIFORM_BUFFER : GL_SHADER_STORAGE_BUFFER, index,
                                start.buffer, gl_size(start.offset), gl_size(size));
        }
    }

    /// Binds a buffer anew to each block that has it.
    void rebind_blocks(GLuint buffer);

    void bind_texture(GLuint unit, BoundTexture texture) {
        if (textures_[unit] != texture.name) {
            textures_[unit] = texture.name;
            activate(unit);
            gl_.BindTexture(texture.target, texture.name);
        }
    }

    void bind_sampler(GLuint unit, GLuint sampler) {
        if (samplers_[unit] != sampler) {
            samplers_[unit] = sampler;
            gl_.BindSampler(unit, sampler);
        }
    }

    void bind_image(GLuint unit, const BoundImage& image);
    /// Binds a texture for the calls that change it. This takes a unit, so it is not for use within a render pass.
    void edit_texture(BoundTexture texture);
    /// For the copy, pixel and indirect targets.
    void bind_buffer(GLenum target, GLuint buffer);
    void draw_to(GLuint framebuffer);
    void read_from(GLuint framebuffer);

    void set_fixed(const FixedState& wanted);
    /// Lets clears reach every channel of these parts of a framebuffer.
    void unmask(GLbitfield buffers);
    void set_color_mask(Channels channels);
    void set_viewport(Rect rect, float min_depth, float max_depth);
    /// Clears and blits heed the scissor too, so there is none outside render passes.
    void set_scissor(std::optional<Rect> rect);
    /// Only where Features::restart_switch is GL_PRIMITIVE_RESTART, which does not follow the type of the indices.
    void set_restart_index(GLuint index);
    void set_stencil_reference(std::uint32_t reference);
    void set_blend_constant(Color color);

    /// A deleted object leaves the context, and its name may come back as another's.
    void forget_buffer(GLuint buffer);
    void forget_texture(GLuint texture);
    void forget_sampler(GLuint sampler);
    void forget_framebuffer(GLuint framebuffer);
    void forget_program(GLuint program);
    /// EGL sets the viewport and scissor when a context first meets a surface.
    void forget_rectangles();

private:
    struct Block {
        std::uint64_t offset = 0;
        GLuint buffer = 0;
        std::uint32_t size = 0;
    };
    struct BufferTarget {
        GLenum target;
        GLuint buffer = 0;
    };

    void activate(GLuint unit) {
        if (unit != active_unit_) {
            active_unit_ = unit;
            gl_.ActiveTexture(GL_TEXTURE0 + unit);
        }
    }
    void toggle(GLenum capability, bool& enabled, bool wanted) const;
    void set_rasterizer(const FixedState& wanted);
    void set_depth_stencil(const FixedState& wanted);
    void set_stencil_functions() const;
    void set_depth_mask(bool write);
    void set_stencil_mask(std::uint8_t mask);
    void set_blend(Blend blend);
    void set_output(GLuint index, const FixedState::Output& wanted);

    const Gl& gl_;
    const Features& features_;
    GLuint program_ = 0;
    GLuint active_unit_ = 0;
    GLuint draw_framebuffer_ = 0;
    GLuint read_framebuffer_ = 0;
    std::array<std::array<Block, slot_count>, 2> blocks_{};
    std::array<GLuint, slot_count> textures_{};
    std::array<GLuint, slot_count> samplers_{};
    std::array<BoundImage, slot_count> images_{};
    std::array<BufferTarget, 6> buffers_{{{GL_COPY_READ_BUFFER},
                                          {GL_COPY_WRITE_BUFFER},
                                          {GL_PIXEL_PACK_BUFFER},
                                          {GL_PIXEL_UNPACK_BUFFER},
                                          {GL_DRAW_INDIRECT_BUFFER},
                                          {GL_DISPATCH_INDIRECT_BUFFER}}};
    FixedState fixed_;
    bool blends_differ_ = false;
    bool masks_differ_ = false;
    bool scissor_test_ = false;
    std::optional<Rect> viewport_;
    std::optional<Rect> scissor_;
    std::array<float, 2> depth_range_{0.0f, 1.0f};
    std::array<float, 4> blend_constant_{};
    std::uint32_t stencil_reference_ = 0;
    GLuint restart_index_ = 0;
};

} // namespace clipwise::backend::opengl
