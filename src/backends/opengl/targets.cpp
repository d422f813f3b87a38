#include "backends/opengl/targets.hpp"

#include "backends/opengl/texture.hpp"

#include <bit>

namespace clipwise::backend::opengl {
namespace {

GLenum attachment_point(GLbitfield buffers, std::size_t index) {
    if (buffers == GL_COLOR_BUFFER_BIT) {
        return GL_COLOR_ATTACHMENT0 + static_cast<GLenum>(index);
    }
    return buffers == GL_DEPTH_BUFFER_BIT ? GL_DEPTH_ATTACHMENT : GL_DEPTH_STENCIL_ATTACHMENT;
}

Attachment attachment_of(const View& view) {
    if (view.format != view.texture->info.format) {
        return {sampled(view).name, sampled(view).target, GL_COLOR_BUFFER_BIT};
    }
    return native(*view.texture).attachment(view.level, view.layer);
}

Attachment attachment_to_write(const View& view) {
    native(*view.texture).prepare_write(GL_FRAMEBUFFER_BARRIER_BIT);
    return attachment_of(view);
}

Attachment attachment_in(const command::BeginRenderPass& pass, const View& target, std::uint32_t view) {
    GlTexture& texture = native(*target.texture);
    if (&target == pass.depth.view && pass.depth.read_only && !format_info(texture.info.format).stencil) {
        texture.prepare_read(GL_FRAMEBUFFER_BARRIER_BIT); // So a copy for sampling serves the next pass too.
    } else {
        texture.prepare_write(GL_FRAMEBUFFER_BARRIER_BIT);
    }
    Attachment attachment = attachment_of(target);
    if (pass.views == pass.layers) {
        attachment.layer += view;
        return attachment;
    }
    // Only a whole array can be attached, so this takes a texture view: every driver with native_layer has those.
    static_cast<void>(texture.open_view(target));
    return {sampled(target).name, GL_TEXTURE_2D_ARRAY, attachment.buffers, 0, Attachment::every_layer};
}

} // namespace

void Targets::begin_pass(const command::BeginRenderPass& pass, std::uint32_t view) {
    Attachments attachments;
    for (std::uint32_t index = 0; index < pass.color_count; ++index) {
        attachments[index] = attachment_in(pass, *pass.color[index].view, view);
    }
    if (pass.depth.view != nullptr) {
        attachments[depth_index] = attachment_in(pass, *pass.depth.view, view);
    }
    pass_ = find(attachments);
    if (pass_ == 0) {
        return;
    }
    driver_.state.draw_to(pass_);
    discard(pass, [](Load load, Store) { return load == Load::discard; });
    for (std::uint32_t index = 0; index < pass.color_count; ++index) {
        if (const command::ColorTarget& target = pass.color[index]; target.load == Load::clear) {
            clear_color(gl_int(index), format_info(target.view->texture->info.format).scalar, target.clear);
        }
    }
    const GLbitfield cleared = (pass.depth.load == Load::clear ? GL_DEPTH_BUFFER_BIT : 0U) |
                               (pass.depth.stencil_load == Load::clear ? GL_STENCIL_BUFFER_BIT : 0U);
    if (const GLbitfield buffers = cleared & attachments[depth_index].buffers; buffers != 0) {
        clear_depth(buffers, pass.depth.clear, pass.depth.clear_stencil);
    }
    if (pass.depth.read_only && driver_.gl.TextureBarrier != nullptr) {
        driver_.gl.TextureBarrier(); // See samples_while_attached().
    }
}

void Targets::end_pass(const command::BeginRenderPass& pass) {
    for (std::uint32_t index = 0; index < pass.color_count; ++index) {
        if (const command::ColorTarget& target = pass.color[index]; target.resolve != nullptr) {
            blit(attachment_of(*target.view), attachment_to_write(*target.resolve), pass.size);
        }
    }
    discard(pass, [](Load, Store store) { return store == Store::discard; });
}

template <class Predicate>
void Targets::discard(const command::BeginRenderPass& pass, Predicate unwanted) {
    std::array<GLenum, depth_index + 1> points{};
    std::size_t count = 0;
    for (std::uint32_t index = 0; index < pass.color_count; ++index) {
        if (unwanted(pass.color[index].load, pass.color[index].store)) {
            points[count++] = attachment_point(GL_COLOR_BUFFER_BIT, index);
        }
    }
    if (const command::DepthTarget& depth = pass.depth; depth.view != nullptr) {
        // Both or neither: asked to drop only the depth, ANGLE loses the stencil too.
        const bool stencil = format_info(depth.view->texture->info.format).stencil;
        if (unwanted(depth.load, depth.store) && (!stencil || unwanted(depth.stencil_load, depth.stencil_store))) {
            points[count++] = stencil ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT;
        }
    }
    if (count != 0 && driver_.gl.InvalidateFramebuffer != nullptr) {
        driver_.state.draw_to(pass_);
        driver_.gl.InvalidateFramebuffer(GL_DRAW_FRAMEBUFFER, gl_int(count), points.data());
    }
}

bool Targets::read_from(const Attachment& attachment) {
    const GLuint framebuffer = find(attachment);
    driver_.state.read_from(framebuffer);
    return framebuffer != 0;
}

bool Targets::draw_to(const Attachment& attachment) {
    const GLuint framebuffer = find(attachment);
    driver_.state.draw_to(framebuffer);
    return framebuffer != 0;
}

bool Targets::draw_to(const Attachment& color, const Attachment& depth) {
    Attachments attachments{color};
    attachments[depth_index] = depth;
    const GLuint framebuffer = find(attachments);
    driver_.state.draw_to(framebuffer);
    return framebuffer != 0;
}

void Targets::zero(const Attachment& attachment, ScalarType scalar) {
    if (draw_to(attachment)) {
        if (attachment.buffers == GL_COLOR_BUFFER_BIT) {
            clear_color(0, scalar, {});
        } else {
            clear_depth(attachment.buffers, 0.0f, 0);
        }
    }
}

void Targets::blit(const Attachment& from, const Attachment& to, Size size, std::array<std::uint32_t, 2> from_corner,
                   std::array<std::uint32_t, 2> to_corner) {
    const GLuint destination = find(to);
    if (destination != 0 && read_from(from)) {
        driver_.state.draw_to(destination);
        const auto edges = [&](std::array<std::uint32_t, 2> at) {
            return std::array{gl_int(at[0]), gl_int(at[1]), gl_int(at[0] + size.width), gl_int(at[1] + size.height)};
        };
        const std::array a = edges(from_corner);
        const std::array b = edges(to_corner);
        driver_.gl.BlitFramebuffer(a[0], a[1], a[2], a[3], b[0], b[1], b[2], b[3], from.buffers, GL_NEAREST);
    }
}

void Targets::clear_color(GLint index, ScalarType scalar, const std::array<std::uint32_t, 4>& bits) {
    const Gl& gl = driver_.gl;
    driver_.state.unmask(GL_COLOR_BUFFER_BIT);
    switch (scalar) {
    case ScalarType::floating:
        return gl.ClearBufferfv(GL_COLOR, index, std::bit_cast<std::array<GLfloat, 4>>(bits).data());
    case ScalarType::signed_int:
        return gl.ClearBufferiv(GL_COLOR, index, std::bit_cast<std::array<GLint, 4>>(bits).data());
    case ScalarType::unsigned_int: return gl.ClearBufferuiv(GL_COLOR, index, bits.data());
    }
}

void Targets::clear_depth(GLbitfield buffers, float depth, std::uint32_t stencil) {
    driver_.state.unmask(buffers);
    if (buffers == GL_DEPTH_BUFFER_BIT) {
        driver_.gl.ClearBufferfv(GL_DEPTH, 0, &depth);
    } else if (const GLint value = gl_int(stencil); buffers == GL_STENCIL_BUFFER_BIT) {
        driver_.gl.ClearBufferiv(GL_STENCIL, 0, &value);
    } else {
        driver_.gl.ClearBufferfi(GL_DEPTH_STENCIL, 0, depth, value);
    }
}

GLuint Targets::find(const Attachment& only) {
    Attachments attachments;
    attachments[only.buffers == GL_COLOR_BUFFER_BIT ? 0 : depth_index] = only;
    return find(attachments);
}

GLuint Targets::find(const Attachments& attachments) {
    auto framebuffer = std::ranges::find(framebuffers_, attachments, &Framebuffer::attachments);
    if (framebuffer == framebuffers_.end()) {
        // A pass needs far fewer than there are, so this is never one of its own.
        framebuffer = std::ranges::min_element(framebuffers_, {}, &Framebuffer::last_use);
        destroy(*framebuffer);
        framebuffer->attachments = attachments;
        driver_.gl.GenFramebuffers(1, &framebuffer->name);
        if (!driver_.made(framebuffer->name) || !attach(*framebuffer)) {
            destroy(*framebuffer);
            return 0;
        }
    }
    framebuffer->last_use = ++uses_;
    return framebuffer->name;
}

bool Targets::attach(const Framebuffer& framebuffer) {
    const Gl& gl = driver_.gl;
    driver_.state.draw_to(framebuffer.name);
    std::array<GLenum, max_color_targets> outputs{};
    std::size_t output_count = 0;
    for (std::size_t index = 0; index < framebuffer.attachments.size(); ++index) {
        const auto& [texture, target, buffers, level, layer] = framebuffer.attachments[index];
        if (texture == 0) {
            continue;
        }
        const GLenum point = attachment_point(buffers, index);
        if (target == GL_RENDERBUFFER) {
            gl.FramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, point, GL_RENDERBUFFER, texture);
        } else if (layer == Attachment::every_layer) {
            gl.FramebufferTexture(GL_DRAW_FRAMEBUFFER, point, texture, gl_int(level));
        } else if (is_layered(target)) {
            gl.FramebufferTextureLayer(GL_DRAW_FRAMEBUFFER, point, texture, gl_int(level), gl_int(layer));
        } else {
            gl.FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, point, face_target(target, layer), texture, gl_int(level));
        }
        if (index != depth_index) {
            outputs[output_count++] = point;
        }
    }
    if (output_count != 1) {
        gl.DrawBuffers(gl_int(std::max<std::size_t>(output_count, 1)), outputs.data());
    }
    // Before OpenGL 4.1, a framebuffer is incomplete if it would read from a colour target that it lacks.
    if (output_count == 0) {
        driver_.state.read_from(framebuffer.name);
        gl.ReadBuffer(GL_NONE);
    }
    const GLenum status = gl.CheckFramebufferStatus(GL_DRAW_FRAMEBUFFER);
    if (driver_.poll() && status != GL_FRAMEBUFFER_COMPLETE) {
        driver_.report({ErrorCode::unsupported, "the driver cannot draw to this set of targets (framebuffer status " +
                                                    std::to_string(status) + ")"});
    }
    return !driver_.failed();
}

void Targets::destroy(Framebuffer& framebuffer) {
    if (framebuffer.name != 0) {
        driver_.state.forget_framebuffer(framebuffer.name);
        driver_.gl.DeleteFramebuffers(1, &framebuffer.name);
    }
    framebuffer = {};
}

void Targets::forget_texture(GLuint texture) {
    for (Framebuffer& framebuffer : framebuffers_) {
        if (framebuffer.name != 0 && std::ranges::count(framebuffer.attachments, texture, &Attachment::texture) != 0) {
            destroy(framebuffer);
        }
    }
}

} // namespace clipwise::backend::opengl
