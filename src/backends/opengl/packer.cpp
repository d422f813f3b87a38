#include "backends/opengl/packer.hpp"

#include "backends/formats.hpp"
#include "backends/opengl/pipeline.hpp"

namespace clipwise::backend::opengl {
namespace {

constexpr std::uint32_t words_a_group = 64;
constexpr std::uint64_t band_bytes = std::uint64_t{4} << 20;

// How the shader turns a channel, or a whole packed texel, back into its bits.
enum class Packing : GLint { bits, unorm, snorm, srgb, half, rgb10a2, rg11b10, rgb9e5 };

// Each invocation writes one word. It follows definitions of SAMPLER, FETCH and TO_BITS.
constexpr std::string_view packer_shader = R"(
layout(local_size_x = 64) in;
layout(binding = 0) uniform highp SAMPLER source;
layout(std430, binding = 0) writeonly buffer Packed { uint words[]; };
layout(location = 0) uniform ivec4 origin; // x, y, layer, level
layout(location = 1) uniform ivec2 size;
layout(location = 2) uniform ivec3 texel; // parts, bits of a part, packing

vec3 cube_direction(ivec3 at, int side) {
    vec2 p = (vec2(at.xy) + 0.5) / float(side) * 2.0 - 1.0;
    vec3 faces[6] = vec3[6](vec3(1, -p.y, -p.x), vec3(-1, -p.y, p.x), vec3(p.x, 1, p.y), vec3(p.x, -1, -p.y),
                            vec3(p.x, -p.y, 1), vec3(-p.x, -p.y, -1));
    return faces[at.z % 6];
}

uint unorm(float value, int bits) { return uint(value * float((1 << bits) - 1) + 0.5); }
uint half_bits(float value) { return packHalf2x16(vec2(value, 0.0)); }
float to_srgb(float value) { return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1.0 / 2.4) - 0.055; }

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
    case 3: return unorm(part < 3 ? to_srgb(v[part]) : v.a, 8);
    case 4: return half_bits(v[part]);
    case 5: return unorm(v.r, 10) | unorm(v.g, 10) << 10 | unorm(v.b, 10) << 20 | unorm(v.a, 2) << 30;
    case 6: return half_bits(v.r) >> 4 | (half_bits(v.g) >> 4) << 11 | (half_bits(v.b) >> 5) << 22;
    case 7: return shared_exponent(v.rgb);
    }
    return raw[part];
}

void main() {
    int parts_a_word = 32 / texel.y;
    int first = int(gl_GlobalInvocationID.x) * parts_a_word;
    int count = min(parts_a_word, size.x * size.y * texel.x - first);
    uint word = 0u;
    for (int i = 0; i < count; ++i) {
        int index = (first + i) / texel.x;
        ivec3 at = origin.xyz + ivec3(index % size.x, index / size.x, 0);
        uint part = encode(TO_BITS(FETCH), (first + i) % texel.x);
        word |= (part & (0xFFFFFFFFu >> (32 - texel.y))) << (i * texel.y);
    }
    words[gl_GlobalInvocationID.x] = word;
}
)";

constexpr std::string_view swapper_shader = R"(
layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Texels { uint words[]; };
layout(location = 0) uniform int count;

void main() {
    int index = int(gl_GlobalInvocationID.x);
    if (index < count) {
        uint word = words[index];
        words[index] = (word & 0xFF00FF00u) | (word & 0xFFu) << 16 | (word >> 16 & 0xFFu);
    }
}
)";

std::string packer_source(const Features& features, TextureKind kind, ScalarType scalar) {
    constexpr std::array prefixes{"", "i", "u"};
    constexpr std::array shapes{"2D", "2DArray", "Cube", "3D", "CubeArray"};
    const char* fetch =
        kind == TextureKind::image ? "texelFetch(source, at.xy, origin.w)"
        : kind == TextureKind::cube
            ? "textureLod(source, cube_direction(at, textureSize(source, origin.w).x), float(origin.w))"
        : kind == TextureKind::cube_array
            ? "textureLod(source, vec4(cube_direction(at, textureSize(source, origin.w).x), at.z / 6), float(origin.w))"
            : "texelFetch(source, at, origin.w)";
    std::string source = features.glsl_version();
    source.append("#define SAMPLER ").append(prefixes[static_cast<std::size_t>(scalar)]).append("sampler");
    source.append(shapes[static_cast<std::size_t>(kind)]).append("\n#define FETCH ").append(fetch);
    source.append("\n#define TO_BITS ").append(scalar == ScalarType::floating ? "floatBitsToUint" : "uvec4");
    return source.append(packer_shader);
}

struct TexelParts {
    GLint count;
    GLint bits;
    Packing packing;
};

TexelParts parts_of(Format format, bool stencil) {
    const FormatInfo& info = format_info(format);
    const auto channels = [&](Packing packing) {
        return TexelParts{gl_int(info.channels), gl_int(info.block_bytes * 8 / info.channels), packing};
    };
    switch (to_gl(format).encoding) {
    case Encoding::unorm: return channels(Packing::unorm);
    case Encoding::snorm: return channels(Packing::snorm);
    case Encoding::srgb: return channels(Packing::srgb);
    case Encoding::half: return channels(Packing::half);
    case Encoding::rgb10a2: return {1, 32, Packing::rgb10a2};
    case Encoding::rg11b10: return {1, 32, Packing::rg11b10};
    case Encoding::rgb9e5: return {1, 32, Packing::rgb9e5};
    case Encoding::depth: return {1, stencil ? 8 : 32, Packing::bits};
    default: return channels(Packing::bits);
    }
}

} // namespace

GLuint Packer::program_for(TextureKind kind, ScalarType scalar) {
    Name& program = programs_[static_cast<std::size_t>(kind)][static_cast<std::size_t>(scalar)];
    if (!program) {
        const GlslStage stage{ShaderStage::compute, packer_source(driver_.features, kind, scalar)};
        program = link_program(driver_, {&stage, 1});
    }
    return program.get();
}

void Packer::pack(GlTexture& texture, const Region& region, TexelDestination out) {
    const Gl& gl = driver_.gl;
    const Format format = texture.info.format;
    const GLuint program =
        program_for(texture.info.kind, region.stencil ? ScalarType::unsigned_int : format_info(format).scalar);
    if (program == 0) {
        return;
    }
    if (!sampler_) {
        sampler_ = Name(driver_, Name::Kind::sampler);
        if (!sampler_) {
            return;
        }
        gl.SamplerParameteri(sampler_.get(), GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
        gl.SamplerParameteri(sampler_.get(), GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
    const auto show = [&](GLint aspect) {
        if (region.stencil) {
            driver_.state.edit_texture(texture.bound());
            gl.TexParameteri(texture.bound().target, GL_DEPTH_STENCIL_TEXTURE_MODE, aspect);
        }
    };
    texture.prepare_read(GL_TEXTURE_FETCH_BARRIER_BIT);
    show(GL_STENCIL_INDEX);
    driver_.state.use_program(program);
    driver_.state.bind_texture(0, texture.bound());
    driver_.state.bind_sampler(0, sampler_.get());
    const TexelParts parts = parts_of(format, region.stencil);
    gl.Uniform3i(2, parts.count, parts.bits, static_cast<GLint>(parts.packing));

    Region band = region;
    band.height = 1;
    band.layer_count = 1;
    const auto rows = static_cast<std::uint32_t>(band_bytes / read_size(format, band) + 1);
    for (; band.layer < region.layer + region.layer_count; ++band.layer) {
        for (band.y = region.y; band.y < region.y + region.height && !driver_.failed(); band.y += rows) {
            band.height = std::min(rows, region.y + region.height - band.y);
            pack_band(format, band, out);
            out = out.after(read_size(format, band));
        }
    }
    show(GL_DEPTH_COMPONENT);
}

void Packer::swap_red_and_blue(GLuint buffer, std::uint64_t size) {
    const Gl& gl = driver_.gl;
    if (!swapper_) {
        const GlslStage stage{ShaderStage::compute, driver_.features.glsl_version().append(swapper_shader)};
        swapper_ = link_program(driver_, {&stage, 1});
    }
    for (std::uint64_t offset = 0; offset < size && !driver_.failed(); offset += band_bytes) {
        const auto words = static_cast<std::uint32_t>(std::min(band_bytes, size - offset) / 4);
        driver_.state.use_program(swapper_.get());
        driver_.state.bind_block(BlockKind::storage, 0, {buffer, offset}, std::uint64_t{words} * 4);
        gl.Uniform1i(0, gl_int(words));
        gl.DispatchCompute(round_up(words, words_a_group) / words_a_group, 1, 1);
    }
    gl.MemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT | GL_PIXEL_BUFFER_BARRIER_BIT);
}

void Packer::pack_band(Format format, const Region& band, TexelDestination out) {
    const Gl& gl = driver_.gl;
    const std::uint64_t size = read_size(format, band);
    constexpr std::uint64_t group_bytes = std::uint64_t{words_a_group} * 4;
    const std::uint64_t padded = round_up(size, group_bytes);
    const BufferOffset words{words_.fit(driver_, padded)};
    if (words.buffer == 0) {
        return;
    }
    driver_.state.bind_block(BlockKind::storage, 0, words, padded);
    gl.Uniform4i(0, gl_int(band.x), gl_int(band.y), gl_int(band.layer), gl_int(band.level));
    gl.Uniform2i(1, gl_int(band.width), gl_int(band.height));
    gl.MemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT); // The last band may still be on its way out.
    gl.DispatchCompute(static_cast<GLuint>(padded / group_bytes), 1, 1);
    gl.MemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    if (out.host != nullptr) {
        read_buffer(driver_, words, {out.host, size});
    } else {
        copy_buffer(driver_, words, out.device, size);
    }
}

} // namespace clipwise::backend::opengl
