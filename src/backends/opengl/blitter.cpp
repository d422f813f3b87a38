#include "backends/opengl/blitter.hpp"

namespace clipwise::backend::opengl {
namespace {

// It follows definitions of SAMPLER, TEXEL and RESULT. Places are fractions of whole numbers, so nearest is exact.
constexpr std::string_view blit_shader = R"(
uniform highp SAMPLER source;
layout(location = 0) out TEXEL result;

void main() {
    uvec4 from = arguments[0]; // x, y, width, height
    uvec4 to = arguments[1];
    uvec2 range = arguments[2].xy; // The bits of the least and greatest integer that the target holds.
    uvec2 above = (2u * (uvec2(gl_FragCoord.xy) - to.xy) + 1u) * from.zw;
    uvec2 below = 2u * to.zw;
    ivec2 texel = ivec2(from.xy + above / below);
    vec2 place = (vec2(texel) + vec2(above % below) / vec2(below)) / vec2(textureSize(source, 0));
    result = RESULT;
}
)";

constexpr std::string_view showing_shader = R"(
uniform highp sampler2D source;
layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 color = texelFetch(source, ivec2(pixel.x, textureSize(source, 0).y - 1 - pixel.y), 0).rgb;
    bool srgb = arguments[0].x != 0u;
    result = vec4(srgb ? vec3(to_srgb(color.r), to_srgb(color.g), to_srgb(color.b)) : color, 1.0);
}
)";

std::string blit_source(ScalarType scalar, Filter filter) {
    const char* const result = filter == Filter::linear ? "textureLod(source, place, 0.0)"
                               : scalar == ScalarType::floating
                                   ? "texelFetch(source, texel, 0)"
                                   : "clamp(texelFetch(source, texel, 0), TEXEL(range.x), TEXEL(range.y))";
    std::string source = "#define SAMPLER " + type_prefix(scalar) + "sampler2D\n#define TEXEL " + type_prefix(scalar);
    return source.append("vec4\n#define RESULT ").append(result).append(blit_shader);
}

} // namespace

const Cover::Program& Blitter::program_for(ScalarType scalar, Filter filter) {
    Cover::Program& program =
        filter == Filter::linear ? linear_program_ : nearest_programs_[static_cast<std::size_t>(scalar)];
    if (!program.name) {
        program = cover_.link(blit_source(scalar, filter));
    }
    return program;
}

void Blitter::blit(const command::Blit& command) {
    const Region& from = command.from_region;
    const Region& to = command.to_region;
    GlTexture& target = native(*command.to);
    const FormatInfo& texel = format_info(target.info.format);
    const Cover::Program& program = program_for(texel.scalar, command.filter);
    if (driver_.failed() || !driver_.targets.draw_to(target.attachment(to.level, to.layer))) {
        return;
    }
    native(*command.from->texture).prepare_read(GL_TEXTURE_FETCH_BARRIER_BIT);
    target.prepare_write(GL_FRAMEBUFFER_BARRIER_BIT);
    const GLuint ones = ~0U >> (32 - texel.block_bytes * 8 / texel.channels);
    const bool is_signed = texel.scalar == ScalarType::signed_int;
    cover_.draw(program, {.rect = {gl_int(to.x), gl_int(to.y), to.width, to.height},
                          .source = sampled(*command.from),
                          .filter = command.filter,
                          .arguments = {from.x, from.y, from.width, from.height, to.x, to.y, to.width, to.height,
                                        is_signed ? ~(ones / 2) : 0, is_signed ? ones / 2 : ones}});
}

void Blitter::show(const GlTexture& picture) {
    if (!showing_program_.name) {
        showing_program_ = cover_.link(std::string(srgb_encoder).append(showing_shader));
    }
    cover_.draw(showing_program_, {.rect = {0, 0, picture.info.size.width, picture.info.size.height},
                                   .source = picture.bound(),
                                   .arguments = {format_info(picture.info.format).srgb ? 1U : 0U}});
}

} // namespace clipwise::backend::opengl
