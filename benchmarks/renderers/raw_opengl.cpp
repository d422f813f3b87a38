// The workloads by hand on OpenGL: a uniform and a draw each, vertex arrays built in advance, and no call to spare.
#include "renderers/opengl_context.hpp"
#include "renderers/renderer.hpp"

#include <algorithm>
#include <cstddef>
#include <stdexcept>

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

const void* offset_pointer(std::size_t offset) {
    return reinterpret_cast<const void*>(offset);
}

class RawOpengl final : public Renderer, private OpenglContext {
public:
    explicit RawOpengl(const Scene& scene)
        : scene_(scene), side_(static_cast<GLsizei>(scene.side)), pixels_(std::size_t{scene.side} * scene.side),
          adapter_(reinterpret_cast<const char*>(glGetString(GL_RENDERER))) {
        // The target stays bound, both as the texture and as the framebuffer.
        const GLuint target = create_texture(side_, scene.workload == Workload::readback ? &scene.image : nullptr);
        GLuint framebuffer = 0;
        glGenFramebuffers(1, &framebuffer);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target, 0);
        glViewport(0, 0, side_, side_);
        glClearColor(0, 0, 0, 1);

        if (draws_triangles(scene.workload)) {
            const GLuint indices = create_buffer(scene.indices);
            for (const Material& material : scene.materials) {
                programs_.push_back(create_program(material.shading));
                vertex_arrays_.push_back(create_vertex_array(create_buffer(material.vertices), indices));
            }
        }
        for (const Pixels& texels : scene.textures) {
            textures_.push_back(create_texture(texture_side, &texels));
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
        if (const GLenum error = glGetError(); error != GL_NO_ERROR) {
            throw std::runtime_error("hand-written OpenGL raised error " + std::to_string(error));
        }
        // OpenGL draws with its bottom row first.
        Pixels picture = pixels_;
        for (std::ptrdiff_t row = 0; draws_triangles(scene_.workload) && row < side_; ++row) {
            std::copy_n(pixels_.end() - (row + 1) * side_, side_, picture.begin() + row * side_);
        }
        return picture;
    }

    std::string adapter() const override { return adapter_; }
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

    void write_texture(GLsizei side, const Pixels& texels) const {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, texels.data());
    }

    GLuint create_texture(GLsizei side, const Pixels* texels) const {
        GLuint texture = 0;
        glGenTextures(1, &texture);
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, side, side);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
        if (texels != nullptr) {
            write_texture(side, *texels);
        }
        return texture;
    }

    template <class Element>
    GLuint create_buffer(const std::vector<Element>& elements) const {
        GLuint buffer = 0;
        glGenBuffers(1, &buffer);
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(elements.size() * sizeof(Element)), elements.data(),
                     GL_STATIC_DRAW);
        return buffer;
    }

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

    GLuint create_program(Shading shading) const {
        const GLuint program = glCreateProgram();
        const auto attach = [&](GLenum stage, const char* source) {
            const GLuint shader = glCreateShader(stage);
            glShaderSource(shader, 1, &source, nullptr);
            glCompileShader(shader);
            glAttachShader(program, shader);
        };
        attach(GL_VERTEX_SHADER, vertex_source);
        attach(GL_FRAGMENT_SHADER, fragment_source(shading).c_str());
        glLinkProgram(program);
        GLint linked = GL_FALSE;
        glGetProgramiv(program, GL_LINK_STATUS, &linked);
        if (linked != GL_TRUE) {
            throw std::runtime_error("the hand-written OpenGL shaders did not link");
        }
        return program;
    }

    const Scene& scene_;
    GLsizei side_;
    Pixels pixels_;
    std::string adapter_;
    std::vector<GLuint> programs_;
    std::vector<GLuint> vertex_arrays_;
    std::vector<GLuint> textures_;
};

} // namespace

std::unique_ptr<Renderer> make_raw_opengl(const Scene& scene) {
    return std::make_unique<RawOpengl>(scene);
}

} // namespace bench
