#include "backends/opengl/texture.hpp"

#include "backends/formats.hpp"
#include "backends/opengl/capabilities.hpp"

namespace clipwise::backend::opengl {
namespace {

constexpr std::uint64_t zeros_at_once = std::uint64_t{1} << 20;

// OpenGL, unlike ES, gives ETC2 and ASTC no class of formats to be copied to or viewed as.
bool can_copy_out(const Driver& driver, const GlFormat& format) {
    const bool classless =
        !driver.features.es && (format.encoding == Encoding::etc2 || format.encoding == Encoding::astc);
    return format.layout != GL_NONE || (driver.gl.CopyImageSubData != nullptr && !classless);
}

void set_sampled(const View& view, BoundTexture texture) {
    view.native = std::uint64_t{texture.target} << 32 | texture.name;
}

} // namespace

GlTexture::GlTexture(Driver& driver, TextureInfo description, Name name)
    : Texture(std::move(description)), filterable(can_filter(driver.features, info.format)),
      swaps_red_and_blue(driver.features.es && to_gl(info.format).layout == GL_BGRA), driver_(driver),
      format_(to_gl(info.format)), target_(target_of(driver.features, info)), name_(std::move(name)) {
    if (swaps_red_and_blue) {
        format_.layout = GL_RGBA;
    }
    if (!can_copy_out(driver, format_)) {
        kept_blocks.emplace(info);
    }
}

GlTexture::GlTexture(Driver& driver, TextureInfo description) : GlTexture(driver, std::move(description), Name()) {
    const bool renderbuffer = target_ == GL_RENDERBUFFER;
    name_ = Name(driver, renderbuffer ? Name::Kind::renderbuffer : Name::Kind::texture);
    if (!name_) {
        return;
    }
    allocate_storage(driver, bound(), info, format_);
    use_nearest_filter(bound());
    driver.debug.label(renderbuffer ? GL_RENDERBUFFER : GL_TEXTURE, name_.get(), info.name);
    driver.poll();
}

GlTexture::GlTexture(Driver& driver, GlTexture& made)
    : Texture(made.info), filterable(made.filterable), swaps_red_and_blue(made.swaps_red_and_blue),
      kept_blocks(std::move(made.kept_blocks)), driver_(driver), format_(made.format_), target_(made.target_),
      name_(std::move(made.name_)) {
    if (target_ != GL_RENDERBUFFER) {
        made.driver_.state.edit_texture({0, target_});
    }
    name_.hand_to(driver);
}

// A texture's own filters count when it has no sampler, and the default ones make many formats incomplete.
void GlTexture::use_nearest_filter(BoundTexture texture) const {
    if (info.samples == 1) {
        driver_.state.edit_texture(texture);
        driver_.gl.TexParameteri(texture.target, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
        driver_.gl.TexParameteri(texture.target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
}

void GlTexture::apply_reading(BoundTexture texture, const View& view) const {
    driver_.state.edit_texture(texture);
    if (view.stencil) {
        driver_.gl.TexParameteri(texture.target, GL_DEPTH_STENCIL_TEXTURE_MODE, GL_STENCIL_INDEX);
    }
    for (GLenum channel = 0; view.swizzled() && channel < 4; ++channel) {
        driver_.gl.TexParameteri(texture.target, GL_TEXTURE_SWIZZLE_R + channel, gl_int(to_gl(view.swizzle[channel])));
    }
}

void GlTexture::zero(std::uint32_t level) {
    const FormatInfo& texel = format_info(info.format);
    // Zink 25.0 clears the wrong faces of a cube's smaller levels.
    if (driver_.gl.ClearTexImage != nullptr && texel.block_size == 1 && target_ != GL_RENDERBUFFER &&
        (info.kind != TextureKind::cube || level == 0)) {
        driver_.gl.ClearTexImage(name_.get(), gl_int(level), format_.layout, format_.type, nullptr);
        return;
    }
    const Region whole = whole_level(info, level);
    if (texel.depth || has(info.usage, TextureUsage::target)) {
        prepare_write(GL_FRAMEBUFFER_BARRIER_BIT);
        for (std::uint32_t layer = 0; layer < whole.layer_count; ++layer) {
            driver_.targets.zero(attachment(level, layer), texel.scalar);
        }
        return;
    }
    Region band{.width = whole.width, .height = texel.block_height, .level = level, .layer_count = 1};
    const auto rows =
        static_cast<std::uint32_t>(zeros_at_once / packed_size(info.format, band) + 1) * texel.block_height;
    band.height = std::min(rows, whole.height);
    const std::vector<std::byte> zeros(host_size(packed_size(info.format, band)));
    for (band.layer = 0; band.layer < whole.layer_count; ++band.layer) {
        for (band.y = 0; band.y < whole.height; band.y += rows) {
            band.height = std::min(rows, whole.height - band.y);
            upload(band, {zeros.data()});
        }
    }
}

Attachment GlTexture::attachment(std::uint32_t level, std::uint32_t layer) const {
    const FormatInfo& texel = format_info(info.format);
    const GLbitfield depth = texel.stencil ? GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT : GL_DEPTH_BUFFER_BIT;
    return {name_.get(), target_, texel.depth ? depth : GL_COLOR_BUFFER_BIT, level, layer};
}

void GlTexture::prepare_write(GLbitfield accesses) {
    prepare_read(accesses);
    changed();
    if (driver_.features.misses_pending_draws) {
        stores.stored(GL_TEXTURE_FETCH_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT);
    }
}

void GlTexture::forget_bindings() {
    driver_.forget_texture(name_.get());
    for (const Name& view : views_) {
        driver_.forget_texture(view.get());
    }
}

void GlTexture::upload(const Region& region, TexelSource texels) {
    prepare_read(GL_TEXTURE_UPDATE_BARRIER_BIT);
    changed();
    if (kept_blocks) {
        kept_blocks->write(region, texels.host);
    }
    driver_.state.edit_texture(bound());
    driver_.state.bind_buffer(GL_PIXEL_UNPACK_BUFFER, texels.device.buffer);
    Region part = region;
    part.layer_count = is_layered(target_) ? region.layer_count : 1;
    for (; part.layer < region.layer + region.layer_count; part.layer += part.layer_count) {
        upload_part(part, texels.pointer());
        texels = texels.after(packed_size(info.format, part));
    }
}

void GlTexture::upload_part(const Region& region, const void* texels) const {
    const Gl& gl = driver_.gl;
    const auto [level, x, y, z] =
        std::array{gl_int(region.level), gl_int(region.x), gl_int(region.y), gl_int(region.layer)};
    const auto [width, height, depth] =
        std::array{gl_int(region.width), gl_int(region.height), gl_int(region.layer_count)};
    const GLenum target = face_target(target_, region.layer);
    if (format_.layout == GL_NONE) {
        const GLsizei size = gl_int(packed_size(info.format, region));
        if (is_layered(target)) {
            gl.CompressedTexSubImage3D(target, level, x, y, z, width, height, depth, format_.internal, size, texels);
        } else {
            gl.CompressedTexSubImage2D(target, level, x, y, width, height, format_.internal, size, texels);
        }
    } else if (is_layered(target)) {
        gl.TexSubImage3D(target, level, x, y, z, width, height, depth, format_.layout, format_.type, texels);
    } else {
        gl.TexSubImage2D(target, level, x, y, width, height, format_.layout, format_.type, texels);
    }
}

void GlTexture::generate_mips() {
    prepare_write(driver_copy);
    driver_.state.edit_texture(bound());
    driver_.gl.GenerateMipmap(target_);
}

bool GlTexture::is_whole(const View& view) const {
    return view.kind == info.kind && (info.kind == TextureKind::volume || view.layer_count == info.layers);
}

GlTexture::ViewCopy* GlTexture::open_view(const View& view) {
    if (view.native != 0) {
        const auto copy = std::ranges::find(copies_, view.id, &ViewCopy::view);
        return copy != copies_.end() ? &*copy : nullptr;
    }
    const bool direct = !view.attached || samples_while_attached(driver_.gl, info.format);
    if (direct && is_whole(view) && view.level_count == info.levels && view.format == info.format && !view.swizzled()) {
        set_sampled(view, bound());
        return nullptr;
    }
    const bool volume = view.kind == TextureKind::volume;
    const bool slice = !volume && info.kind == TextureKind::volume;
    const Format format = view.stencil ? info.format : view.format;
    // Mesa may decompress sRGB ETC2 as BGRA and linear ETC2 as RGBA, and a view of the other then swaps red and blue.
    const bool keeps_format = kept_blocks || format_.encoding == Encoding::etc2;
    if (direct && has_views() && !slice && !(keeps_format && format != info.format)) {
        Name name(driver_, Name::Kind::texture);
        const BoundTexture alias{name.get(), to_gl(view.kind, info.samples)};
        if (name) {
            driver_.gl.TextureView(alias.name, alias.target, name_.get(), to_gl(format).internal, view.level,
                                   view.level_count, view.layer, volume ? 1 : view.layer_count);
        }
        if (driver_.poll()) {
            use_nearest_filter(alias);
            apply_reading(alias, view);
            views_.push_back(std::move(name));
            set_sampled(view, alias);
        }
        return nullptr;
    }
    auto copy =
        std::make_unique<GlTexture>(driver_, TextureInfo{
                                                 .size = info.size_at(view.level),
                                                 .format = format,
                                                 .kind = view.kind,
                                                 .layers = volume ? info.layers_at(view.level) : view.layer_count,
                                                 .levels = view.level_count,
                                                 .samples = info.samples,
                                             });
    if (driver_.failed()) {
        return nullptr;
    }
    ViewCopy& added = copies_.emplace_back(ViewCopy{.view = view.id, .texture = std::move(copy)});
    apply_reading(added.texture->bound(), view);
    set_sampled(view, added.texture->bound());
    return &added;
}

BoundImage GlTexture::image(const View& view) {
    BoundImage image{.texture = name_.get(), .level = gl_int(view.level), .format = format_.internal};
    if (view.kind == TextureKind::image) {
        image.layer = gl_int(view.layer);
    } else if (!is_whole(view)) {
        if (!has_views()) {
            driver_.report({ErrorCode::unsupported, "a storage view of some layers needs GL_OES_texture_view and "
                                                    "immutable storage; bind one layer or all of them"});
            return image;
        }
        static_cast<void>(open_view(view));
        image.texture = sampled(view).name;
        image.level = 0;
    }
    return image;
}

} // namespace clipwise::backend::opengl
