#include "backends/opengl/surface.hpp"

#include "backends/formats.hpp"

namespace clipwise::backend::opengl {

Result<void> GlSurface::present(const View& picture, bool vsync) {
    const Size size = picture.texture->info.size;
    Fence& oldest = shown_[frame_++ % shown_.size()];
    oldest.wait();
    // Browsers read back slowly, and do not all blit into a canvas without alpha.
    const bool draws = driver_.features.webgl;
    if (!draws) {
        const Attachment source = unconverted(picture);
        if (driver_.failed() || !driver_.targets.read_from(source)) {
            return driver_.finish();
        }
    }
    const Result<Size> window = window_->begin_frame(size, vsync);
    if (!window) {
        driver_.report(window.error());
    } else if (window->width != 0 && window->height != 0) {
        driver_.state.forget_rectangles();
        driver_.state.draw_to(0);
        draws ? transfer_.show(native(*picture.texture)) : show(size, *window);
        if (const Result<void> swapped = window_->swap(); !swapped) {
            driver_.report(swapped.error());
        }
        oldest.place_to_pace(driver_);
    }
    return driver_.finish();
}

Attachment GlSurface::unconverted(const View& picture) {
    GlTexture& texture = native(*picture.texture);
    // Before OpenGL 4.4, and in ES, a blit decodes sRGB whatever the state.
    if (!format_info(texture.info.format).srgb || driver_.features.version >= 44) {
        texture.prepare_read(GL_FRAMEBUFFER_BARRIER_BIT);
        return texture.attachment(0, 0);
    }
    if (!bytes_ || bytes_->info.size != texture.info.size) {
        bytes_.emplace(driver_, TextureInfo{.size = texture.info.size, .format = twin_of(texture.info.format)});
    }
    if (driver_.failed()) {
        bytes_.reset();
        return {};
    }
    const Region whole = whole_level(texture.info, 0);
    transfer_.copy(texture, whole, *bytes_, whole);
    return bytes_->attachment(0, 0);
}

void GlSurface::show(Size picture, Size window) {
    const Gl& gl = driver_.gl;
    // A context that started without a surface has no draw buffer there.
    if (!driver_.features.es) {
        gl.DrawBuffer(GL_BACK);
    } else {
        gl.DrawBuffers(1, std::array<GLenum, 1>{GL_BACK}.data());
    }
    const auto clear = [&](Channels channels) {
        driver_.state.set_color_mask(channels);
        gl.ClearBufferfv(GL_COLOR, 0, std::array{0.0f, 0.0f, 0.0f, 1.0f}.data());
    };
    if (window != picture) {
        clear(Channels::all);
    }
    driver_.convert_srgb(false);
    // The one flip: a window has row 0 at the bottom.
    const auto [width, height, top] = std::array{gl_int(picture.width), gl_int(picture.height), gl_int(window.height)};
    gl.BlitFramebuffer(0, 0, width, height, 0, top, width, top - height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    driver_.convert_srgb(true);
    if (window_->has_alpha()) {
        clear(Channels::alpha);
    }
}

} // namespace clipwise::backend::opengl
