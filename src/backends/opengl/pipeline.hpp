// Pipelines: linked programs with their fixed state. A function that fails tells the driver why.
#pragma once

#include "backends/clip_setup.hpp"
#include "backends/opengl/driver.hpp"
#include "backends/opengl/translate.hpp"

namespace clipwise::backend::opengl {

/// Empty on failure.
[[nodiscard]] Name link_program(Driver& driver, std::span<const GlslStage> stages);

struct GlProgram {
    Name name;
    BindingPoints points;
    GLint constants = -1; // The location of constants_uniform.
    GLsizei constant_vectors = 0;
    GLint bases = -1; // The location of bases_uniform.
    std::array<GLint, 2> bases_value{};
    GLint base_vertex = -1; // The location of base_vertex_uniform, if it is read.
    GLint base_vertex_value = 0;
    GLint draw_index = -1; // The location of draw_index_uniform, if it is read. It is 0 between commands.
    GLint view = -1;       // The location of view_uniform, if it is read.
    bool needs_first_instance = false;
    VertexArray* vertex_array = nullptr; // From its first draw on: contexts do not share them.

    /// See Name::hand_to().
    void hand_to(Driver& driver) { name.hand_to(driver); }
};

class GlPipeline final : public Pipeline {
public:
    GlPipeline(Driver& driver, PipelineInfo description, const ClipSetup& clip);
    ~GlPipeline() override;

    /// See Name::hand_to().
    void hand_to(Driver& driver);
    /// Gives its program a vertex array. That may change the bound one.
    [[nodiscard]] bool add_vertex_array();

    GlProgram program;
    FixedState fixed;
    GLenum mode;
    /// The driver's last vertex provokes, so each triangle is turned to put its first vertex there.
    bool turns_triangles = false;

private:
    Driver* driver_;
};

class GlComputePipeline final : public ComputePipeline {
public:
    GlComputePipeline(Driver& driver, ComputePipelineInfo description);

    /// See Name::hand_to().
    void hand_to(Driver& driver) { program.hand_to(driver); }

    GlProgram program;
};

[[nodiscard]] inline GlPipeline& native(Pipeline& pipeline) {
    return static_cast<GlPipeline&>(pipeline);
}

[[nodiscard]] inline GlComputePipeline& native(ComputePipeline& pipeline) {
    return static_cast<GlComputePipeline&>(pipeline);
}

} // namespace clipwise::backend::opengl
