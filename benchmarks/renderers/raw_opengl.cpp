// The workloads by hand on OpenGL: a uniform and a draw each, vertex arrays built in advance, and no call to spare.
#include "renderers/opengl_context.hpp"
#include "renderers/renderer.hpp"

#include <cstddef>

namespace bench {
namespace {

constexpr const char* vertex_source = R"(#version 430 core
layout(location = 0) uniform mat4 transform;
layout(location = 0) in vec3 position;
layout(location = 1) in vec4 color;
out vec4 shade;
void main() { shade = color; gl_Position = transform * vec4(position, 1.0); })";

std::string fragment_source(Shading shading) {
    const std::string start = "#version 430 core\nin vec4 shade;\nout vec4 pixel;\n";
    switch (shading) {
    case Shading::plain: return start + "void main() { pixel = shade; }";
    case Shading::swapped: return start + "void main() { pixel = shade.bgra; }";
    case Shading::textured: break;
    }
    return start + "uniform sampler2D material;\nvoid main() { pixel = texture(material, shade.rg); }";
}

class RawOpengl final : public Renderer, private OpenglContext {
public:
    explicit RawOpengl(const Scene& scene)
        : scene_(scene), side_(static_cast<GLsizei>(scene.side)), pixels_(std::size_t{scene.side} * scene.side) {
        // The target stays bound, both as the texture and as the framebuffer.
        create_framebuffer(create_texture(side_, GL_RGBA8, GL_NEAREST, GL_CLAMP_TO_EDGE,
                                          scene.workload == Workload::readback ? &scene.image : nullptr));
        glViewport(0, 0, side_, side_);
        glClearColor(0, 0, 0, 1);

        if (draws_dots(scene.workload)) {
            const GLuint indices = create_buffer(scene.indices);
            for (const Material& material : scene.materials) {
                programs_.push_back(create_program(vertex_source, fragment_source(material.shading)));
                vertex_arrays_.push_back(create_vertex_array(create_buffer(material.vertices), indices));
            }
        }
        for (const Pixels& texels : scene.textures) {
            textures_.push_back(create_texture(texture_side, GL_RGBA8, GL_NEAREST, GL_CLAMP_TO_EDGE, &texels));
        }
    }

    void begin_turn() override { make_current(); }
    void end_turn() override { release(); }

    void frame() override {
        if (scene_.workload == Workload::readback) {
            read_target();
            return;
        }
        if (scene_.workload == Workload::upload) {
            write_texture(side_, scene_.image);
        } else {
            draw_all();
        }
        glFinish();
    }

    Pixels picture() override {
        if (scene_.workload != Workload::readback) {
            read_target();
        }
        require_no_error();
        return draws_dots(scene_.workload) ? flipped(pixels_, side_) : pixels_;
    }

    std::string adapter() const override { return adapter_name; }
    std::size_t driver_draws() const override { return scene_.transforms.size(); }

private:
    void draw_all() const {
        glClear(GL_COLOR_BUFFER_BIT);
        glUseProgram(programs_[0]);
        glBindVertexArray(vertex_arrays_[0]);
        for_draw_workload(scene_.workload, [&]<Workload Kind>() {
            std::size_t draw = 0;
            for (const Matrix& transform : scene_.transforms) {
                if (Kind == Workload::switching && draw % draws_per_switch == 0) {
                    glUseProgram(programs_[material_of(draw)]);
                    glBindVertexArray(vertex_arrays_[material_of(draw)]);
                }
                if constexpr (Kind == Workload::unmergeable) {
                    glBindTexture(GL_TEXTURE_2D, textures_[texture_of(draw)]);
                }
                glUniformMatrix4fv(0, 1, GL_FALSE, transform.data());
                const std::size_t first_index = Kind == Workload::many_meshes ? first_index_of(draw) : 0;
                glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, offset_pointer(first_index * sizeof(GLushort)));
                ++draw;
            }
        });
    }

    void read_target() { glReadPixels(0, 0, side_, side_, GL_RGBA, GL_UNSIGNED_BYTE, pixels_.data()); }

    GLuint create_vertex_array(GLuint vertices, GLuint indices) const {
        GLuint array = 0;
        glGenVertexArrays(1, &array);
        glBindVertexArray(array);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices);
        glBindBuffer(GL_ARRAY_BUFFER, vertices);
        glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), offset_pointer(offsetof(Vertex, position)));
        glVertexAttribPointer(1, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(Vertex), offset_pointer(offsetof(Vertex, color)));
        glEnableVertexAttribArray(0);
        glEnableVertexAttribArray(1);
        return array;
    }

    const Scene& scene_;
    GLsizei side_;
    Pixels pixels_;
    std::vector<GLuint> programs_;
    std::vector<GLuint> vertex_arrays_;
    std::vector<GLuint> textures_;
};

} // namespace

std::unique_ptr<Renderer> make_raw_opengl(const Scene& scene) {
    return std::make_unique<RawOpengl>(scene);
}

} // namespace bench
