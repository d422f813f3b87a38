#include "backends/opengl/cover.hpp"

#include "backends/opengl/pipeline.hpp"

namespace clipwise::backend::opengl {
namespace {

constexpr std::string_view covering_shader = R"(
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }
)";

constexpr std::string_view cover_declarations = R"(
precision highp float;
precision highp int;
uniform uvec4 arguments[3];
)";

} // namespace

Cover::~Cover() {
    if (no_vertices_ != nullptr && driver_.context.current()) {
        driver_.vertex_arrays.release(*no_vertices_);
    }
}

Cover::Program Cover::link(std::string_view fragment) {
    const Features& features = driver_.features;
    const std::array stages{
        GlslStage{ShaderStage::vertex, features.glsl_version().append(covering_shader)},
        GlslStage{ShaderStage::fragment, features.glsl_version().append(cover_declarations).append(fragment)}};
    Program program{link_program(driver_, stages)};
    if (program.name) {
        program.arguments = driver_.gl.GetUniformLocation(program.name.get(), "arguments[0]");
    }
    return program;
}

GLuint Cover::sampler(Filter filter) {
    Name& sampler = samplers_[static_cast<std::size_t>(filter)];
    if (!sampler) {
        sampler = Name(driver_, Name::Kind::sampler);
        const auto set = [&](GLenum parameter, GLenum value) {
            if (sampler) {
                driver_.gl.SamplerParameteri(sampler.get(), parameter, gl_int(value));
            }
        };
        set(GL_TEXTURE_MIN_FILTER, to_gl(filter, Filter::nearest));
        set(GL_TEXTURE_MAG_FILTER, filter == Filter::linear ? GL_LINEAR : GL_NEAREST);
        set(GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        set(GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    }
    return sampler.get();
}

void Cover::draw(const Program& program, const Draw& draw) {
    State& state = driver_.state;
    if (draw.source.name != 0) {
        state.bind_texture(0, draw.source);
        state.bind_sampler(0, sampler(draw.filter));
    }
    if (no_vertices_ == nullptr) {
        no_vertices_ = driver_.vertex_arrays.acquire({});
    }
    if (!driver_.made(no_vertices_ != nullptr ? no_vertices_->name : 0) || driver_.failed()) {
        return;
    }
    state.use_program(program.name.get());
    state.set_fixed(draw.fixed);
    state.set_viewport(draw.rect, 0.0f, 1.0f);
    driver_.vertex_arrays.bind(*no_vertices_);
    driver_.gl.Uniform4uiv(program.arguments, 3, draw.arguments.data());
    driver_.gl.DrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace clipwise::backend::opengl
