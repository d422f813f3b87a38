// Pipelines: linked programs with their fixed state. A function that fails tells the driver why.
#pragma once

#include "backends/clip_setup.hpp"
#include "backends/opengl/driver.hpp"
#include "backends/opengl/translate.hpp"

namespace clipwise::backend::opengl {

/// Empty on failure.
[[nodiscard]] Name link_program(Driver& driver, std::span<const GlslStage> stages);

/// Where a slot goes when one call can bind it.
struct Route {
    enum class Kind : std::uint8_t { uniform_block, storage_block, texture_unit, other, unused };
    Kind kind = Kind::unused;
    std::uint8_t index = 0;
};
using Routes = std::array<Route, slot_count>;

struct GlProgram {
    Name name;
    BindingPoints points;
    Routes routes;
    GLint constants = -1; // The location of constants_uniform.
    GLsizei constant_vectors = 0;
    GLint bases = -1; // The location of bases_uniform.
    std::array<GLint, 2> bases_value{};
    GLint base_vertex = -1; // The location of base_vertex_uniform, if it is read.
    GLint base_vertex_value = 0;
    GLint view = -1; // The location of view_uniform, if it is read.
    bool needs_first_instance = false;
    VertexArray* vertex_array = nullptr;
};

class GlPipeline final : public Pipeline {
public:
    GlPipeline(Driver& driver, PipelineInfo description, const ClipSetup& clip);
    ~GlPipeline() override;

    /// Builds the merged variant at the first call, and says whether there is one. That may change the bound array.
    [[nodiscard]] bool can_merge();

    GlProgram plain;
    GlProgram merged;
    FixedState fixed;
    GLenum mode;
    /// The driver's last vertex provokes, so each triangle is turned to put its first vertex there.
    bool turns_triangles = false;

private:
    void build(GlProgram& program, shader::ConstantsSource constants);

    Driver& driver_;
    shader::Epilogue epilogue_;
    bool merging_refused_ = false;
};

class GlComputePipeline final : public ComputePipeline {
public:
    GlComputePipeline(Driver& driver, ComputePipelineInfo description);

    GlProgram program;
};

[[nodiscard]] inline GlPipeline& native(Pipeline& pipeline) {
    return static_cast<GlPipeline&>(pipeline);
}

[[nodiscard]] inline GlComputePipeline& native(ComputePipeline& pipeline) {
    return static_cast<GlComputePipeline&>(pipeline);
}

} // namespace clipwise::backend::opengl
