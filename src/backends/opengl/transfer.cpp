#include "backends/opengl/transfer.hpp"

#include "backends/formats.hpp"
#include "backends/opengl/capabilities.hpp"

#include <vector>

namespace clipwise::backend::opengl {
namespace {

Format integer_format_of_size(std::uint32_t bytes) {
    switch (bytes) {
    case 1: return Format::r8_uint;
    case 2: return Format::r16_uint;
    case 4: return Format::r32_uint;
    case 8: return Format::rg32_uint;
    default: return Format::rgba32_uint;
    }
}

void swap_red_and_blue(std::span<std::byte> texels) {
    for (std::size_t at = 0; at < texels.size(); at += 4) {
        std::swap(texels[at], texels[at + 2]);
    }
}

template <class Visit>
void each_format_view(const command::BeginRenderPass& pass, const Visit& visit) {
    for (const command::ColorTarget& target : std::span(pass.color).first(pass.color_count)) {
        for (const View* const view : {target.view, target.resolve}) {
            if (view != nullptr && view->format != view->texture->info.format) {
                visit(*view);
            }
        }
    }
}

// Where a level of a view's copy lies in the view's texture.
Region viewed_region(const View& view, Region of_copy) {
    of_copy.level += view.level;
    of_copy.layer = view.layer;
    return of_copy;
}

} // namespace

void Transfer::initialize(GlTexture& texture, std::span<const std::byte> data) {
    for (std::uint32_t level = 0; level < texture.info.levels && !driver_.failed(); ++level) {
        if (data.empty()) {
            texture.zero(level);
        } else {
            const Region whole = whole_level(texture.info, level);
            upload(texture, whole, {data.data()});
            data = data.subspan(host_size(packed_size(texture.info.format, whole)));
        }
    }
}

void Transfer::upload(GlTexture& texture, const Region& region, TexelSource texels) {
    if (texels.host == nullptr) {
        upload_from_buffer(texture, region, texels.device);
    } else if (texture.swaps_red_and_blue) {
        std::vector<std::byte> swapped(texels.host, texels.host + packed_size(texture.info.format, region));
        swap_red_and_blue(swapped);
        texture.upload(region, {swapped.data()});
    } else {
        texture.upload(region, texels);
    }
}

void Transfer::upload_from_buffer(GlTexture& texture, Region region, BufferOffset from) {
    const FormatInfo& texel = format_info(texture.info.format);
    const bool compressed = texel.block_size > 1;
    const Rows rows = rows_of(texture.info.format, region);
    const std::uint64_t size = rows.count * rows.size;
    const bool gaps = std::exchange(region.row_pitch, 0) != 0;
    if (gaps && !compressed && !texture.swaps_red_and_blue) {
        driver_.gl.PixelStorei(GL_UNPACK_ROW_LENGTH, gl_int(rows.pitch / texel.block_bytes));
        for (std::uint32_t layers = std::exchange(region.layer_count, 1); layers != 0; --layers, ++region.layer) {
            texture.upload(region, {.device = from});
            from.offset += rows.pitch * region.height;
        }
        driver_.gl.PixelStorei(GL_UNPACK_ROW_LENGTH, 0);
        return;
    }
    // ES has no row length for blocks.
    if (gaps || texture.swaps_red_and_blue) {
        const GLuint gathered = texels_.fit(driver_, size);
        const std::uint64_t step = gaps ? rows.size : size;
        for (std::uint64_t done = 0; done < size && gathered != 0; done += step, from.offset += rows.pitch) {
            copy_buffer(driver_, from, {gathered, done}, step);
        }
        from = {gathered};
    }
    if (texture.swaps_red_and_blue) {
        swap_in_buffer(from, region);
    }
    if (driver_.failed()) {
        return;
    }
    if (texture.kept_blocks || (compressed && driver_.features.cannot_unpack_blocks)) {
        std::vector<std::byte> blocks(host_size(size));
        read_buffer(driver_, from, blocks);
        texture.upload(region, {blocks.data()});
    } else {
        texture.upload(region, {.device = from});
    }
}

void Transfer::download(GlTexture& texture, const Region& region, TexelDestination out) {
    if (!texture.swaps_red_and_blue) {
        download_as_stored(texture, region, out);
    } else if (out.host != nullptr) {
        download_as_stored(texture, region, out);
        swap_red_and_blue({out.host, host_size(packed_size(texture.info.format, region))});
    } else {
        download_as_stored(texture, region, out);
        swap_in_buffer(out.device, region);
    }
}

// Through a linear texture, so that no conversion can change a bit.
void Transfer::swap_in_buffer(BufferOffset texels, const Region& region) {
    GlTexture layer(driver_, {.size = {region.width, region.height}, .format = Format::rgba8_unorm});
    const Region whole = whole_level(layer.info, 0);
    for (std::uint32_t done = 0; done < region.layer_count && !driver_.failed(); ++done) {
        layer.upload(whole, {.device = texels});
        packer_.pack(layer, whole, {.device = texels}, Packer::Order::red_and_blue_swapped);
        texels.offset += packed_size(layer.info.format, whole);
    }
}

void Transfer::download_as_stored(GlTexture& texture, const Region& region, TexelDestination out) {
    const Encoding encoding = texture.format().encoding;
    if (texture.kept_blocks) {
        const std::vector<std::byte> blocks = texture.kept_blocks->read(region);
        if (out.host != nullptr) {
            std::ranges::copy(blocks, out.host);
        } else {
            write_buffer(driver_, out.device, blocks);
        }
    } else if (can_read_pixels(texture)) {
        read_pixels(texture, region, out);
    } else if (driver_.gl.CopyImageSubData != nullptr && encoding != Encoding::integer && encoding != Encoding::depth) {
        download_as_integers(texture, region, out);
    } else {
        packer_.pack(texture, region, out);
    }
}

bool Transfer::can_read_pixels(const GlTexture& texture) const {
    const GlFormat& format = texture.format();
    if (!driver_.features.es) {
        return format.layout != GL_NONE && format.encoding != Encoding::snorm && format.encoding != Encoding::rgb9e5;
    }
    // ES reads four channels, with one type for each kind of format.
    switch (texture.info.format) {
    case Format::rgba8_unorm:
    case Format::rgba8_srgb:
    case Format::bgra8_unorm:
    case Format::bgra8_srgb:
    case Format::rgb10a2_unorm:
    case Format::rgba32_uint:
    case Format::rgba32_sint: return true;
    case Format::rgba32_float: return has(texture.info.usage, TextureUsage::target);
    default: return false;
    }
}

void Transfer::read_pixels(GlTexture& texture, const Region& region, TexelDestination out) {
    GlFormat format = texture.format();
    if (format.encoding == Encoding::depth) {
        format.layout = region.stencil ? GL_STENCIL_INDEX : GL_DEPTH_COMPONENT;
        format.type = region.stencil ? GL_UNSIGNED_BYTE : GL_FLOAT;
    }
    texture.prepare_read(GL_FRAMEBUFFER_BARRIER_BIT);
    driver_.state.bind_buffer(GL_PIXEL_PACK_BUFFER, out.device.buffer);
    const bool srgb = format.encoding == Encoding::srgb;
    if (srgb) {
        driver_.convert_srgb(false);
    }
    const std::uint64_t layer_size = read_size(texture.info.format, region) / region.layer_count;
    for (std::uint32_t layer = 0; layer < region.layer_count; ++layer) {
        if (driver_.targets.read_from(texture.attachment(region.level, region.layer + layer))) {
            driver_.gl.ReadPixels(gl_int(region.x), gl_int(region.y), gl_int(region.width), gl_int(region.height),
                                  format.layout, format.type, out.after(layer * layer_size).pointer());
        }
    }
    if (srgb) {
        driver_.convert_srgb(true);
    }
}

// Each texel or block goes to an integer texture first, so that no conversion can change a bit.
void Transfer::download_as_integers(GlTexture& texture, const Region& region, TexelDestination out) {
    const FormatInfo& texel = format_info(texture.info.format);
    GlTexture integers(driver_, {.size = blocks_in(texture.info.format, {region.width, region.height}),
                                 .format = integer_format_of_size(texel.block_bytes)});
    const Region whole = whole_level(integers.info, 0);
    Region part = region;
    part.layer_count = 1;
    for (; part.layer < region.layer + region.layer_count && !driver_.failed(); ++part.layer) {
        copy(texture, part, integers, whole);
        download(integers, whole, out);
        out = out.after(packed_size(integers.info.format, whole));
    }
}

// A blit may convert sRGB, and clamp snorm.
bool Transfer::can_blit_exactly(const GlTexture& from, const GlTexture& to) const {
    const GlFormat& format = from.format();
    return format.internal == to.format().internal && format.encoding != Encoding::srgb &&
           format.encoding != Encoding::snorm && can_draw_to(driver_.gl, driver_.features, format);
}

void Transfer::copy(GlTexture& from, const Region& from_region, GlTexture& to, const Region& to_region) {
    const Region& a = from_region;
    const Region& b = to_region;
    if (from.kept_blocks) {
        to.upload(b, {from.kept_blocks->read(a).data()});
    } else if (driver_.gl.CopyImageSubData != nullptr && !from.unsized && !to.unsized) {
        from.prepare_read(GlTexture::driver_copy);
        to.prepare_write(GlTexture::driver_copy);
        driver_.gl.CopyImageSubData(from.bound().name, from.bound().target, gl_int(a.level), gl_int(a.x), gl_int(a.y),
                                    gl_int(a.layer), to.bound().name, to.bound().target, gl_int(b.level), gl_int(b.x),
                                    gl_int(b.y), gl_int(b.layer), gl_int(a.width), gl_int(a.height),
                                    gl_int(a.layer_count));
    } else if (can_blit_exactly(from, to)) {
        from.prepare_read(GL_FRAMEBUFFER_BARRIER_BIT);
        to.prepare_write(GL_FRAMEBUFFER_BARRIER_BIT);
        for (std::uint32_t layer = 0; layer < a.layer_count; ++layer) {
            driver_.targets.blit(from.attachment(a.level, a.layer + layer), to.attachment(b.level, b.layer + layer),
                                 {a.width, a.height}, {a.x, a.y}, {b.x, b.y});
        }
    } else if (const BufferOffset between{texels_.fit(driver_, packed_size(from.info.format, a))};
               between.buffer != 0) {
        download_as_stored(from, a, {.device = between});
        to.upload(b, {.device = between});
    }
}

void Transfer::blit(const command::Blit& command) {
    prepare_sampling(*command.from);
    if (!driver_.failed()) {
        blitter_.blit(command);
    }
}

void Transfer::prepare_sampling(const View& view) {
    GlTexture& texture = native(*view.texture);
    GlTexture::ViewCopy* stand_in = texture.open_view(view);
    if (stand_in == nullptr || stand_in->version == texture.version()) {
        return;
    }
    for (std::uint32_t level = 0; level < view.level_count && !driver_.failed(); ++level) {
        const Region to_region = whole_level(stand_in->texture->info, level);
        copy(texture, viewed_region(view, to_region), *stand_in->texture, to_region);
    }
    stand_in->texture->prepare_read(GL_TEXTURE_FETCH_BARRIER_BIT);
    stand_in->version = driver_.poll() ? texture.version() : 0;
}

void Transfer::prepare_targets(const command::BeginRenderPass& pass) {
    each_format_view(pass, [&](const View& view) {
        if (!driver_.failed()) {
            prepare_sampling(view);
        }
    });
}

void Transfer::finish_targets(const command::BeginRenderPass& pass) {
    each_format_view(pass, [&](const View& view) {
        GlTexture& texture = native(*view.texture);
        if (const GlTexture::ViewCopy* const stand_in = texture.open_view(view)) {
            stand_in->texture->prepare_write(GL_FRAMEBUFFER_BARRIER_BIT);
            const Region drawn = whole_level(stand_in->texture->info, 0);
            copy(*stand_in->texture, drawn, texture, viewed_region(view, drawn));
        }
    });
}

} // namespace clipwise::backend::opengl
