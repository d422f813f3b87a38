#include "backends/opengl/state.hpp"

namespace clipwise::backend::opengl {
namespace {

// Stores a value, and says whether that was a change.
template <class T>
bool change(T& current, const T& wanted) {
    if (current == wanted) {
        return false;
    }
    current = wanted;
    return true;
}

GLboolean writes(Channels channels, Channels one) {
    return has(channels, one) ? GL_TRUE : GL_FALSE;
}

} // namespace

void State::bind_image(GLuint unit, const BoundImage& image) {
    if (change(images_[unit], image)) {
        gl_.BindImageTexture(unit, image.texture, image.level, static_cast<GLboolean>(image.layer < 0),
                             std::max(image.layer, 0), image.access, image.format);
    }
}

void State::rebind_blocks(GLuint buffer) {
    for (const BlockKind kind : {BlockKind::uniform, BlockKind::storage}) {
        for (GLuint index = 0; index < slot_count; ++index) {
            if (const Block block = blocks_[static_cast<std::size_t>(kind)][index]; block.buffer == buffer) {
                bind_block(kind, index, {}, 0);
                bind_block(kind, index, {buffer, block.offset}, block.size);
            }
        }
    }
}

void State::edit_texture(BoundTexture texture) {
    bind_texture(active_unit_, texture);
}

void State::bind_buffer(GLenum target, GLuint buffer) {
    if (change(std::ranges::find(buffers_, target, &BufferTarget::target)->buffer, buffer)) {
        gl_.BindBuffer(target, buffer);
    }
}

void State::draw_to(GLuint framebuffer) {
    if (change(draw_framebuffer_, framebuffer)) {
        gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    }
}

void State::read_from(GLuint framebuffer) {
    if (change(read_framebuffer_, framebuffer)) {
        gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    }
}

void State::toggle(GLenum capability, bool& enabled, bool wanted) const {
    if (change(enabled, wanted)) {
        (wanted ? gl_.Enable : gl_.Disable)(capability);
    }
}

void State::set_fixed(const FixedState& wanted) {
    set_rasterizer(wanted);
    set_depth_stencil(wanted);
    if (change(fixed_.second_source, wanted.second_source) && !wanted.second_source) {
        // Its factors forbid draws to several targets, even while blending is off.
        set_blend({});
        gl_.BlendFunc(GL_ONE, GL_ZERO);
    }
    if (wanted.outputs_differ) {
        for (GLuint index = 0; index < wanted.output_count; ++index) {
            set_output(index, wanted.outputs[index]);
        }
    } else if (wanted.output_count != 0) {
        set_blend(wanted.outputs[0].blend);
        set_color_mask(wanted.outputs[0].write);
    }
}

void State::set_rasterizer(const FixedState& wanted) {
    bool culling = fixed_.cull != Cull::none;
    toggle(GL_CULL_FACE, culling, wanted.cull != Cull::none);
    if (change(fixed_.cull, wanted.cull) && culling) {
        gl_.CullFace(wanted.cull == Cull::back ? GL_BACK : GL_FRONT);
    }
    if (change(fixed_.front_face, wanted.front_face)) {
        gl_.FrontFace(wanted.front_face == Winding::clockwise ? GL_CW : GL_CCW);
    }
    if (fixed_.bias_constant != wanted.bias_constant || fixed_.bias_slope != wanted.bias_slope) {
        bool biased = fixed_.bias_constant != 0.0f || fixed_.bias_slope != 0.0f;
        toggle(GL_POLYGON_OFFSET_FILL, biased, wanted.bias_constant != 0.0f || wanted.bias_slope != 0.0f);
        fixed_.bias_constant = wanted.bias_constant;
        fixed_.bias_slope = wanted.bias_slope;
        gl_.PolygonOffset(wanted.bias_slope, wanted.bias_constant);
    }
    if (change(fixed_.wireframe, wanted.wireframe)) {
        gl_.PolygonMode(GL_FRONT_AND_BACK, wanted.wireframe ? GL_LINE : GL_FILL);
        // Without a bias, the offset is 0.
        (wanted.wireframe ? gl_.Enable : gl_.Disable)(GL_POLYGON_OFFSET_LINE);
    }
    toggle(GL_DEPTH_CLAMP, fixed_.depth_clamp, wanted.depth_clamp);
    toggle(GL_SAMPLE_ALPHA_TO_COVERAGE, fixed_.alpha_to_coverage, wanted.alpha_to_coverage);
    toggle(features_.restart_switch, fixed_.restart, wanted.restart && features_.restart_switch != GL_NONE);
    while (fixed_.clip_distances < wanted.clip_distances) {
        gl_.Enable(GL_CLIP_DISTANCE0 + fixed_.clip_distances++);
    }
    while (fixed_.clip_distances > wanted.clip_distances) {
        gl_.Disable(GL_CLIP_DISTANCE0 + --fixed_.clip_distances);
    }
}

void State::set_depth_stencil(const FixedState& wanted) {
    toggle(GL_DEPTH_TEST, fixed_.depth_test, wanted.depth_test);
    if (wanted.depth_test) {
        if (change(fixed_.depth_compare, wanted.depth_compare)) {
            gl_.DepthFunc(to_gl(wanted.depth_compare));
        }
        set_depth_mask(wanted.depth_write);
    }
    toggle(GL_STENCIL_TEST, fixed_.stencil_test, wanted.stencil_test);
    if (wanted.stencil_test) {
        if (change(fixed_.stencil, wanted.stencil)) {
            set_stencil_functions();
            const auto& [front, back, read_mask] = wanted.stencil;
            gl_.StencilOpSeparate(GL_FRONT, to_gl(front.fail), to_gl(front.depth_fail), to_gl(front.pass));
            gl_.StencilOpSeparate(GL_BACK, to_gl(back.fail), to_gl(back.depth_fail), to_gl(back.pass));
        }
        set_stencil_mask(wanted.stencil_write_mask);
    }
}

void State::set_stencil_functions() const {
    const auto& [front, back, read_mask] = fixed_.stencil;
    gl_.StencilFuncSeparate(GL_FRONT, to_gl(front.test), gl_int(stencil_reference_), read_mask);
    gl_.StencilFuncSeparate(GL_BACK, to_gl(back.test), gl_int(stencil_reference_), read_mask);
}

void State::set_depth_mask(bool write) {
    if (change(fixed_.depth_write, write)) {
        gl_.DepthMask(write ? GL_TRUE : GL_FALSE);
    }
}

void State::set_stencil_mask(std::uint8_t mask) {
    if (change(fixed_.stencil_write_mask, mask)) {
        gl_.StencilMask(mask);
    }
}

void State::set_blend(Blend blend) {
    const Blend before = fixed_.outputs[0].blend;
    if (!blends_differ_ && before == blend) {
        return;
    }
    if (blend == Blend{}) {
        gl_.Disable(GL_BLEND);
    } else {
        if (blends_differ_ || before == Blend{}) {
            gl_.Enable(GL_BLEND);
        }
        gl_.BlendEquationSeparate(to_gl(blend.color.op), to_gl(blend.alpha.op));
        gl_.BlendFuncSeparate(to_gl(blend.color.source), to_gl(blend.color.destination), to_gl(blend.alpha.source),
                              to_gl(blend.alpha.destination));
    }
    blends_differ_ = false;
    for (FixedState::Output& output : fixed_.outputs) {
        output.blend = blend;
    }
}

void State::set_color_mask(Channels channels) {
    if (!masks_differ_ && fixed_.outputs[0].write == channels) {
        return;
    }
    gl_.ColorMask(writes(channels, Channels::red), writes(channels, Channels::green), writes(channels, Channels::blue),
                  writes(channels, Channels::alpha));
    masks_differ_ = false;
    for (FixedState::Output& output : fixed_.outputs) {
        output.write = channels;
    }
}

void State::set_output(GLuint index, const FixedState::Output& wanted) {
    const auto& [blend, channels] = wanted;
    if (change(fixed_.outputs[index].blend, blend)) {
        blends_differ_ = true;
        if (blend == Blend{}) {
            gl_.Disablei(GL_BLEND, index);
        } else {
            gl_.Enablei(GL_BLEND, index);
            gl_.BlendEquationSeparatei(index, to_gl(blend.color.op), to_gl(blend.alpha.op));
            gl_.BlendFuncSeparatei(index, to_gl(blend.color.source), to_gl(blend.color.destination),
                                   to_gl(blend.alpha.source), to_gl(blend.alpha.destination));
        }
    }
    if (change(fixed_.outputs[index].write, channels)) {
        masks_differ_ = true;
        gl_.ColorMaski(index, writes(channels, Channels::red), writes(channels, Channels::green),
                       writes(channels, Channels::blue), writes(channels, Channels::alpha));
    }
}

void State::unmask(GLbitfield buffers) {
    if ((buffers & GL_COLOR_BUFFER_BIT) != 0) {
        set_color_mask(Channels::all);
    }
    if ((buffers & GL_DEPTH_BUFFER_BIT) != 0) {
        set_depth_mask(true);
    }
    if ((buffers & GL_STENCIL_BUFFER_BIT) != 0) {
        set_stencil_mask(0xFF);
    }
}

void State::set_viewport(Rect rect, float min_depth, float max_depth) {
    if (change(viewport_, std::optional(rect))) {
        gl_.Viewport(rect.x, rect.y, gl_int(rect.width), gl_int(rect.height));
    }
    if (change(depth_range_, {min_depth, max_depth})) {
        set_depth_range(gl_, min_depth, max_depth);
    }
}

void State::set_scissor(std::optional<Rect> rect) {
    toggle(GL_SCISSOR_TEST, scissor_test_, rect.has_value());
    if (rect && change(scissor_, rect)) {
        gl_.Scissor(rect->x, rect->y, gl_int(rect->width), gl_int(rect->height));
    }
}

void State::set_restart_index(GLuint index) {
    if (change(restart_index_, index)) {
        gl_.PrimitiveRestartIndex(index);
    }
}

void State::set_stencil_reference(std::uint32_t reference) {
    if (change(stencil_reference_, reference)) {
        set_stencil_functions();
    }
}

void State::set_blend_constant(Color color) {
    if (change(blend_constant_, {color.r, color.g, color.b, color.a})) {
        gl_.BlendColor(color.r, color.g, color.b, color.a);
    }
}

void State::forget_buffer(GLuint buffer) {
    for (auto& blocks : blocks_) {
        std::ranges::replace_if(blocks, [&](const Block& block) { return block.buffer == buffer; }, Block{});
    }
    for (const BufferTarget& bound : buffers_) {
        if (bound.buffer == buffer) {
            bind_buffer(bound.target, 0);
        }
    }
}

void State::forget_texture(GLuint texture) {
    std::ranges::replace(textures_, texture, GLuint{0});
    std::ranges::replace_if(images_, [&](const BoundImage& image) { return image.texture == texture; }, BoundImage{});
}

void State::forget_sampler(GLuint sampler) {
    std::ranges::replace(samplers_, sampler, GLuint{0});
}

void State::forget_framebuffer(GLuint framebuffer) {
    draw_framebuffer_ = draw_framebuffer_ == framebuffer ? 0 : draw_framebuffer_;
    read_framebuffer_ = read_framebuffer_ == framebuffer ? 0 : read_framebuffer_;
}

void State::forget_program(GLuint program) {
    // Unlike other objects, a deleted program stays in use.
    if (program == program_) {
        use_program(0);
    }
}

void State::forget_rectangles() {
    viewport_.reset();
    scissor_.reset();
}

} // namespace clipwise::backend::opengl
