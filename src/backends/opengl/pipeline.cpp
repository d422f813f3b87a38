#include "backends/opengl/pipeline.hpp"

#include "backends/opengl/binaries.hpp"
#include "cache/remember.hpp"

namespace clipwise::backend::opengl {
namespace {

// Programs and shaders give their logs alike.
std::string info_log(GLuint object, PFNGLGETSHADERINFOLOGPROC get_log) {
    std::string log(2048, '\0');
    GLsizei length = 0;
    get_log(object, gl_int(log.size()), &length, log.data());
    log.resize(static_cast<std::size_t>(length));
    return log.substr(0, log.find_last_not_of('\n') + 1);
}

// Stands in for `layout(binding = ...)`. The linker has dropped what no code reads.
void bind_by_name(Driver& driver, GLuint program, std::span<const NamedPoint> points) {
    const Gl& gl = driver.gl;
    for (const auto& [name, point, block] : points) {
        if (!block) {
            driver.state.use_program(program);
            gl.Uniform1i(gl.GetUniformLocation(program, name.c_str()), gl_int(point));
        } else if (const GLuint index = gl.GetUniformBlockIndex(program, name.c_str()); index != GL_INVALID_INDEX) {
            gl.UniformBlockBinding(program, index, point);
        }
    }
    // A program that stays in use here could not be deleted by the context that it is handed to.
    driver.state.forget_program(program);
}

GlProgram build_program(Driver& driver, const shader::Program& source, shader::Adaptation adaptation,
                        std::string_view name) {
    adaptation.workarounds = driver.features.workarounds;
    auto glsl = cache::remember(driver.disk.get(), "translate", translate, source, adaptation, driver.features);
    if (!glsl) {
        driver.report(glsl.error());
        return {};
    }
    GlProgram program{.name = link_program(driver, glsl->stages), .points = std::move(glsl->points)};
    if (program.name) {
        bind_by_name(driver, program.name.get(), glsl->named_points);
        program.constants = driver.gl.GetUniformLocation(program.name.get(), constants_uniform);
        program.constant_vectors = gl_int(round_up(source.constants_size, 16U) / 16);
        program.bases = driver.gl.GetUniformLocation(program.name.get(), bases_uniform);
        program.base_vertex = driver.gl.GetUniformLocation(program.name.get(), base_vertex_uniform);
        program.draw_index = driver.gl.GetUniformLocation(program.name.get(), draw_index_uniform);
        program.view = driver.gl.GetUniformLocation(program.name.get(), view_uniform);
        program.needs_first_instance = glsl->needs_first_instance;
        driver.debug.label(GL_PROGRAM, program.name.get(), name);
    }
    return program;
}

FixedState fixed_state_of(const PipelineInfo& info, Convention rasterized) {
    FixedState fixed{
        .cull = info.cull,
        .front_face = rasterized.clip_winding(info.front_face),
        .depth_compare = info.depth_compare,
        .bias_constant = info.bias_constant,
        .bias_slope = info.bias_slope,
        .depth_test = info.depth_format != Format::none,
        .depth_write = info.depth_write,
        .depth_clamp = info.depth_clamp,
        .stencil_test = info.stencil_test,
        .alpha_to_coverage = info.alpha_to_coverage,
        .restart = info.topology == Topology::triangle_strip || info.topology == Topology::line_strip,
        .wireframe = info.wireframe,
        .second_source = !info.color.empty() && reads_second_source(info.color[0].blend),
        .stencil_write_mask = info.stencil_write_mask,
        .clip_distances = info.program.clip_distances,
        .stencil = {info.stencil_front, info.stencil_back, info.stencil_read_mask},
    };
    for (const ColorState& color : info.color) {
        fixed.outputs[fixed.output_count] = {color.blend, color.write};
        fixed.outputs_differ = fixed.outputs_differ || fixed.outputs[fixed.output_count] != fixed.outputs[0];
        ++fixed.output_count;
    }
    return fixed;
}

} // namespace

Name link_program(Driver& driver, std::span<const GlslStage> stages) {
    const Gl& gl = driver.gl;
    Name program(driver, Name::Kind::program);
    if (!program) {
        return {};
    }
    const StoredBinary stored(driver, stages);
    if (stored.load(program.get())) {
        return program;
    }
    std::vector<Name> shaders;
    for (const auto& [stage, source] : stages) {
        const GLuint shader = shaders.emplace_back(driver, stage).get();
        if (shader == 0) {
            return {};
        }
        const GLchar* text = source.c_str();
        gl.ShaderSource(shader, 1, &text, nullptr);
        gl.CompileShader(shader);
        gl.AttachShader(program.get(), shader);
    }
    gl.LinkProgram(program.get());
    GLint linked = GL_FALSE;
    gl.GetProgramiv(program.get(), GL_LINK_STATUS, &linked);
    if (!driver.poll()) {
        return {};
    }
    std::string log;
    for (const Name& shader : shaders) {
        log += linked == GL_FALSE ? info_log(shader.get(), gl.GetShaderInfoLog) : "";
        gl.DetachShader(program.get(), shader.get());
    }
    if (linked == GL_FALSE) {
        // The shaders are valid, so they need something that this driver lacks.
        driver.report({ErrorCode::unsupported, "the driver's GLSL compiler refused the shaders: " + log + " " +
                                                   info_log(program.get(), gl.GetProgramInfoLog)});
        return {};
    }
    stored.save(program.get());
    return program;
}

GlPipeline::GlPipeline(Driver& driver, PipelineInfo description, const ClipSetup& clip)
    : Pipeline(std::move(description)), fixed(fixed_state_of(info, clip.rasterized)), mode(to_gl(info.topology)),
      driver_(&driver) {
    if (driver.features.es && info.program.flat_varyings) {
        // A line that is drawn from its other end covers other pixels.
        if (info.topology == Topology::lines || info.topology == Topology::line_strip) {
            driver.report({ErrorCode::unsupported, "flat outputs of lines need Capabilities::first_vertex_provokes"});
            return;
        }
        turns_triangles = info.topology != Topology::points;
    }
    program = build_program(driver, info.program, {clip.epilogue, shader::ConstantsSource::uniform_words}, info.name);
}

GlPipeline::~GlPipeline() {
    if (program.vertex_array != nullptr && driver_->context.current()) {
        driver_->vertex_arrays.release(*program.vertex_array);
    }
}

void GlPipeline::hand_to(Driver& driver) {
    driver_ = &driver;
    program.hand_to(driver);
}

bool GlPipeline::add_vertex_array() {
    program.vertex_array = driver_->vertex_arrays.acquire(info);
    return driver_->made(program.vertex_array != nullptr ? 1 : 0);
}

GlComputePipeline::GlComputePipeline(Driver& driver, ComputePipelineInfo description)
    : ComputePipeline(std::move(description)),
      program(build_program(driver, info.program, {.constants = shader::ConstantsSource::uniform_words}, info.name)) {}

} // namespace clipwise::backend::opengl
