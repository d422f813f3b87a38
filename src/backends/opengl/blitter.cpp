#include "backends/opengl/blitter.hpp"

#include "backends/opengl/pipeline.hpp"

namespace clipwise::backend::opengl {
namespace {

constexpr std::string_view blit_vertex_shader = R"(
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }
)";

// It follows definitions of SAMPLER, TEXEL and RESULT. Places are fractions of whole numbers, so nearest is exact.
constexpr std::string_view blit_fragment_shader = R"(
precision highp float;
precision highp int;
layout(binding = 0) uniform highp SAMPLER source;
layout(location = 0) uniform uvec4 from; // x, y, width, height
layout(location = 1) uniform uvec4 to;
layout(location = 2) uniform uvec2 range; // The bits of the least and greatest integer that the target holds.
layout(location = 0) out TEXEL result;

void main() {
    uvec2 above = (2u * (uvec2(gl_FragCoord.xy) - to.xy) + 1u) * from.zw;
    uvec2 below = 2u * to.zw;
    ivec2 texel = ivec2(from.xy + above / below);
    vec2 place = (vec2(texel) + vec2(above % below) / vec2(below)) / vec2(textureSize(source, 0));
    result = RESULT;
}
)";

std::string blit_fragment_source(const Features& features, ScalarType scalar, Filter filter) {
    const std::string prefix = scalar == ScalarType::floating ? "" : scalar == ScalarType::signed_int ? "i" : "u";
    const char* const result = filter == Filter::linear ? "textureLod(source, place, 0.0)"
                               : scalar == ScalarType::floating
                                   ? "texelFetch(source, texel, 0)"
                                   : "clamp(texelFetch(source, texel, 0), TEXEL(range.x), TEXEL(range.y))";
    std::string source = features.glsl_version();
    source.append("#define SAMPLER " + prefix + "sampler2D\n#define TEXEL " + prefix + "vec4\n#define RESULT ");
    return source.append(result).append(blit_fragment_shader);
}

} // namespace

Blitter::~Blitter() {
    if (no_vertices_ != nullptr && driver_.context.current()) {
        driver_.vertex_arrays.release(*no_vertices_);
    }
}

GLuint Blitter::program_for(ScalarType scalar, Filter filter) {
    Name& program = filter == Filter::linear ? linear_program_ : nearest_programs_[static_cast<std::size_t>(scalar)];
    if (!program) {
        const std::array stages{
            GlslStage{ShaderStage::vertex, driver_.features.glsl_version().append(blit_vertex_shader)},
            GlslStage{ShaderStage::fragment, blit_fragment_source(driver_.features, scalar, filter)}};
        program = link_program(driver_, stages);
    }
    return program.get();
}

GLuint Blitter::linear_sampler() {
    if (!linear_sampler_) {
        linear_sampler_ = Name(driver_, Name::Kind::sampler);
        driver_.gl.SamplerParameteri(linear_sampler_.get(), GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        driver_.gl.SamplerParameteri(linear_sampler_.get(), GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        driver_.gl.SamplerParameteri(linear_sampler_.get(), GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    }
    return linear_sampler_.get();
}

void Blitter::blit(const command::Blit& command) {
    const Gl& gl = driver_.gl;
    State& state = driver_.state;
    const Region& from = command.from_region;
    const Region& to = command.to_region;
    GlTexture& target = native(*command.to);
    const FormatInfo& texel = format_info(target.info.format);
    const GLuint program = program_for(texel.scalar, command.filter);
    const GLuint sampler = command.filter == Filter::linear ? linear_sampler() : 0;
    if (no_vertices_ == nullptr) {
        no_vertices_ = driver_.vertex_arrays.acquire({});
    }
    if (!driver_.made(no_vertices_ != nullptr ? no_vertices_->name : 0) || driver_.failed() ||
        !driver_.targets.draw_to(target.attachment(to.level, to.layer))) {
        return;
    }
    native(*command.from->texture).prepare_read(GL_TEXTURE_FETCH_BARRIER_BIT);
    target.prepare_write(GL_FRAMEBUFFER_BARRIER_BIT);
    state.use_program(program);
    state.bind_texture(0, sampled(*command.from));
    state.bind_sampler(0, sampler);
    state.set_fixed({.output_count = 1});
    state.set_viewport({gl_int(to.x), gl_int(to.y), to.width, to.height}, 0.0f, 1.0f);
    driver_.vertex_arrays.bind(*no_vertices_);
    gl.Uniform4ui(0, from.x, from.y, from.width, from.height);
    gl.Uniform4ui(1, to.x, to.y, to.width, to.height);
    if (texel.scalar != ScalarType::floating) {
        const GLuint ones = ~0U >> (32 - texel.block_bytes * 8 / texel.channels);
        const bool is_signed = texel.scalar == ScalarType::signed_int;
        gl.Uniform2ui(2, is_signed ? ~(ones / 2) : 0, is_signed ? ones / 2 : ones);
    }
    gl.DrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace clipwise::backend::opengl
