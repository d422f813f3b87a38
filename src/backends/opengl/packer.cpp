#include "backends/opengl/packer.hpp"

#include "backends/formats.hpp"
#include "backends/opengl/older_glsl.hpp"

namespace clipwise::backend::opengl {
namespace {

// The shader draws the bytes in order to an image of rgba32_uint, which every version can read back.
constexpr std::uint32_t word_texel_bytes = 16;
constexpr std::uint32_t word_columns = 1024;
constexpr std::uint64_t band_bytes = std::uint64_t{4} << 20;

// How the shader turns a channel, or a whole packed texel, back into its bits.
enum class Packing : GLuint { bits, unorm, snorm, half, rgb10a2, rg11b10, rgb9e5, swapped_unorm };

// It follows definitions of SAMPLER, FETCH and TO_BITS.
constexpr std::string_view packer_shader = R"(
uniform highp SAMPLER source;
layout(location = 0) out uvec4 words;
#define origin ivec4(arguments[0]) /* x, y, layer, level */
#define size ivec3(arguments[1])   /* width, height, columns of words */
#define texel ivec3(arguments[2])  /* parts, bits of a part, packing */

vec3 cube_direction(ivec3 at, int side) {
    vec2 p = (vec2(at.xy) + 0.5) / float(side) * 2.0 - 1.0;
    vec3 faces[6] = vec3[6](vec3(1, -p.y, -p.x), vec3(-1, -p.y, p.x), vec3(p.x, 1, p.y), vec3(p.x, -1, -p.y),
                            vec3(p.x, -p.y, 1), vec3(-p.x, -p.y, -1));
    return faces[at.z % 6];
}

uint unorm(float value, int bits) { return uint(value * float((1 << bits) - 1) + 0.5); }

// With the least exponent that holds the largest channel.
uint shared_exponent(vec3 v) {
    int exponent = max(int(floatBitsToUint(max(v.r, max(v.g, v.b))) >> 23) - 111, 0);
    uvec3 steps = uvec3(v * intBitsToFloat((151 - exponent) << 23));
    return steps.r | steps.g << 9 | steps.b << 18 | uint(exponent) << 27;
}

uint encode(uvec4 raw, int part) {
    vec4 v = uintBitsToFloat(raw);
    switch (texel.z) {
    case 1: return unorm(v[part], texel.y);
    case 2: return uint(int(round(v[part] * 127.0)));
    case 3: return cw_half_bits(v[part]);
    case 4: return unorm(v.r, 10) | unorm(v.g, 10) << 10 | unorm(v.b, 10) << 20 | unorm(v.a, 2) << 30;
    case 5: return cw_half_bits(v.r) >> 4 | (cw_half_bits(v.g) >> 4) << 11 | (cw_half_bits(v.b) >> 5) << 22;
    case 6: return shared_exponent(v.rgb);
    case 7: return unorm(v.bgra[part], texel.y);
    }
    return raw[part];
}

uint word_at(int number) {
    int parts_a_word = 32 / texel.y;
    int first = number * parts_a_word;
    int count = min(parts_a_word, size.x * size.y * texel.x - first);
    uint word = 0u;
    for (int i = 0; i < count; ++i) {
        int index = (first + i) / texel.x;
        ivec3 at = origin.xyz + ivec3(index % size.x, index / size.x, 0);
        uint part = encode(TO_BITS(FETCH), (first + i) % texel.x);
        word |= (part & (0xFFFFFFFFu >> (32 - texel.y))) << (i * texel.y);
    }
    return word;
}

void main() {
    int first = 4 * (int(gl_FragCoord.y) * size.z + int(gl_FragCoord.x));
    words = uvec4(word_at(first), word_at(first + 1), word_at(first + 2), word_at(first + 3));
}
)";

constexpr std::string_view stencil_bit_shader = R"(
layout(location = 0) out vec4 result;
void main() { result = vec4(float(arguments[0].x) / 255.0); }
)";

std::string packer_source(TextureKind kind, ScalarType scalar) {
    constexpr std::array shapes{"2D", "2DArray", "Cube", "3D", "CubeArray"};
    const char* fetch =
        kind == TextureKind::image ? "texelFetch(source, at.xy, origin.w)"
        : kind == TextureKind::cube
            ? "textureLod(source, cube_direction(at, textureSize(source, origin.w).x), float(origin.w))"
        : kind == TextureKind::cube_array
            ? "textureLod(source, vec4(cube_direction(at, textureSize(source, origin.w).x), at.z / 6), float(origin.w))"
            : "texelFetch(source, at, origin.w)";
    std::string source(older_definitions());
    source.append("#define SAMPLER ").append(type_prefix(scalar)).append("sampler");
    source.append(shapes[static_cast<std::size_t>(kind)]).append("\n#define FETCH ").append(fetch);
    source.append("\n#define TO_BITS ").append(scalar == ScalarType::floating ? "floatBitsToUint" : "uvec4");
    return source.append(packer_shader);
}

struct TexelParts {
    GLuint count;
    GLuint bits;
    Packing packing;
};

// No sRGB format comes here: glReadPixels gives them all.
TexelParts parts_of(Format format, bool stencil, Packer::Order order) {
    const FormatInfo& info = format_info(format);
    const auto channels = [&](Packing packing) {
        return TexelParts{info.channels, info.block_bytes * 8 / info.channels, packing};
    };
    switch (to_gl(format).encoding) {
    case Encoding::unorm: return channels(order == Packer::Order::as_stored ? Packing::unorm : Packing::swapped_unorm);
    case Encoding::snorm: return channels(Packing::snorm);
    case Encoding::half: return channels(Packing::half);
    case Encoding::rgb10a2: return {1, 32, Packing::rgb10a2};
    case Encoding::rg11b10: return {1, 32, Packing::rg11b10};
    case Encoding::rgb9e5: return {1, 32, Packing::rgb9e5};
    case Encoding::depth: return {1, stencil ? 8U : 32U, Packing::bits};
    default: return channels(Packing::bits);
    }
}

} // namespace

const Cover::Program& Packer::program_for(TextureKind kind, ScalarType scalar) {
    Cover::Program& program = programs_[static_cast<std::size_t>(kind)][static_cast<std::size_t>(scalar)];
    if (!program.name) {
        program = cover_.link(packer_source(kind, scalar));
    }
    return program;
}

void Packer::pack(GlTexture& texture, const Region& region, TexelDestination out, Order order) {
    if (region.stencil && !driver_.features.stencil_texturing) {
        pack_tested_stencil(texture, region, out);
        return;
    }
    const Format format = texture.info.format;
    const auto show = [&](GLint aspect) {
        if (region.stencil) {
            driver_.state.edit_texture(texture.bound());
            driver_.gl.TexParameteri(texture.bound().target, GL_DEPTH_STENCIL_TEXTURE_MODE, aspect);
        }
    };
    texture.prepare_read(GL_TEXTURE_FETCH_BARRIER_BIT);
    show(GL_STENCIL_INDEX);
    Region band = region;
    band.height = 1;
    band.layer_count = 1;
    const auto rows = static_cast<std::uint32_t>(band_bytes / read_size(format, band) + 1);
    for (; band.layer < region.layer + region.layer_count; ++band.layer) {
        for (band.y = region.y; band.y < region.y + region.height && !driver_.failed(); band.y += rows) {
            band.height = std::min(rows, region.y + region.height - band.y);
            pack_band(texture, band, out, order);
            out = out.after(read_size(format, band));
        }
    }
    show(GL_DEPTH_COMPONENT);
}

void Packer::pack_band(GlTexture& texture, const Region& band, TexelDestination out, Order order) {
    const Format format = texture.info.format;
    const auto size = static_cast<std::uint32_t>(read_size(format, band));
    const std::uint32_t texels = round_up(size, word_texel_bytes) / word_texel_bytes;
    const Rect used{0, 0, std::min(texels, word_columns), round_up(texels, word_columns) / word_columns};
    if (!words_ || words_->info.size.height < used.height) {
        words_.emplace(driver_, TextureInfo{.size = {word_columns, used.height}, .format = Format::rgba32_uint});
    }
    const Cover::Program& program =
        program_for(texture.info.kind, band.stencil ? ScalarType::unsigned_int : format_info(format).scalar);
    if (driver_.failed() || !driver_.targets.draw_to(words_->attachment(0, 0))) {
        words_.reset();
        return;
    }
    const TexelParts parts = parts_of(format, band.stencil, order);
    cover_.draw(program, {.rect = used,
                          .source = texture.bound(),
                          .arguments = {band.x, band.y, band.layer, band.level, band.width, band.height, used.width, 0,
                                        parts.count, parts.bits, static_cast<GLuint>(parts.packing)}});
    const auto read_words = [&](TexelDestination to) {
        driver_.state.bind_buffer(GL_PIXEL_PACK_BUFFER, to.device.buffer);
        if (!driver_.failed() && driver_.targets.read_from(words_->attachment(0, 0))) {
            driver_.gl.ReadPixels(0, 0, gl_int(used.width), gl_int(used.height), GL_RGBA_INTEGER, GL_UNSIGNED_INT,
                                  to.pointer());
        }
    };
    // The last row runs past the end of the band.
    const std::uint32_t padded = used.width * used.height * word_texel_bytes;
    if (out.host != nullptr) {
        std::vector<std::byte> words(padded);
        read_words({words.data()});
        std::copy_n(words.begin(), size, out.host);
    } else if (const BufferOffset words{read_words_.fit(driver_, padded)}; words.buffer != 0) {
        read_words({.device = words});
        copy_buffer(driver_, words, out.device, size);
    }
}

// Each bit of the stencil lets one draw through, which adds the bit's value to a colour target.
void Packer::pack_tested_stencil(GlTexture& texture, const Region& region, TexelDestination out) {
    GlTexture values(driver_, {.size = texture.info.size_at(region.level), .format = Format::r8_unorm});
    if (!stencil_program_.name) {
        stencil_program_ = cover_.link(stencil_bit_shader);
    }
    const Region part{.x = region.x, .y = region.y, .width = region.width, .height = region.height, .layer_count = 1};
    Cover::Draw draw{.rect = {gl_int(part.x), gl_int(part.y), part.width, part.height}};
    draw.fixed.stencil_test = true;
    draw.fixed.stencil.front.test = draw.fixed.stencil.back.test = Compare::equal;
    draw.fixed.outputs[0].blend.color.destination = BlendFactor::one;
    driver_.state.set_stencil_reference(0xFF);
    for (std::uint32_t layer = region.layer; layer < region.layer + region.layer_count && !driver_.failed(); ++layer) {
        driver_.targets.zero(values.attachment(0, 0), ScalarType::floating);
        if (!driver_.targets.draw_to(values.attachment(0, 0), texture.attachment(region.level, layer))) {
            return;
        }
        for (GLuint bit = 1; bit <= 0xFF; bit *= 2) {
            draw.fixed.stencil.read_mask = static_cast<std::uint8_t>(bit);
            draw.arguments[0] = bit;
            cover_.draw(stencil_program_, draw);
        }
        values.prepare_write(GL_FRAMEBUFFER_BARRIER_BIT);
        pack(values, part, out);
        out = out.after(read_size(values.info.format, part));
    }
}

} // namespace clipwise::backend::opengl
