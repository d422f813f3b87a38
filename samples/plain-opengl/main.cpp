// clipwise::convention alone, beside a renderer of your own: plain OpenGL 4.5 runs any of the 16 conventions.
// The convention supplies the matrices and the state in adopt(). clipwise::clipwise is not linked.
#include "host.hpp"

#include <clipwise/convention.hpp>
#include <glad/gl.h>
#include <glm/gtc/matrix_transform.hpp>

#include <cstdio>

namespace cw = clipwise;

namespace {

// Tells OpenGL what the convention's clip space means.
void adopt(cw::Convention convention) {
    const GLenum origins[] = {GL_LOWER_LEFT, GL_UPPER_LEFT};          // By ClipY.
    const GLenum ranges[] = {GL_ZERO_TO_ONE, GL_NEGATIVE_ONE_TO_ONE}; // By DepthRange.
    glClipControl(origins[static_cast<int>(convention.clip_y)], ranges[static_cast<int>(convention.depth_range)]);
    // OpenGL numbers its comparisons in the order of Compare.
    glDepthFunc(GL_NEVER + static_cast<GLenum>(convention.depth_compare(cw::DepthTest::nearer)));
    glClearDepthf(convention.far_depth());
    // An upper-left origin negates both y and a triangle's area, so OpenGL always goes by the winding in NDC.
    const GLenum windings[] = {GL_CCW, GL_CW}; // By Winding.
    glFrontFace(windings[static_cast<int>(convention.clip_winding(cw::Winding::counter_clockwise))]);
}

// A field of 9 x 9 columns, each a cube of 36 vertices.
constexpr const char* vertex_source = R"(#version 450
layout(location = 0) uniform mat4 to_clip;
layout(location = 1) uniform float time;
out vec3 color;
void main() {
    const vec2 corners[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}};
    int face = gl_VertexID / 6;
    vec3 normal = mat3(face < 3 ? 1.0 : -1.0)[face % 3];
    vec3 position = normal + mat2x3(normal.zxy, abs(normal.yzx)) * corners[gl_VertexID % 6];
    vec2 cell = vec2(gl_InstanceID % 9, gl_InstanceID / 9) - 4.0;
    float wave = 0.5 + 0.5 * cos(length(cell - vec2(-2, -1)) * 0.9 - time * 2.0);
    float height = 0.15 + wave;
    vec3 paint = mix(vec3(0.1, 0.5, 0.8), vec3(1.0, 0.55, 0.15), wave);
    color = paint * (0.55 + 0.5 * dot(normal, vec3(-0.2, 0.9, 0.4)));
    gl_Position = to_clip * vec4(position * vec3(0.42, height, 0.42) + vec3(cell.x, height, cell.y), 1);
})";

constexpr const char* fragment_source = R"(#version 450
in vec3 color;
out vec4 out_color;
void main() { out_color = vec4(color, 1); })";

cw::Result<GLuint> link_program() {
    const GLuint program = glCreateProgram();
    for (const auto& [stage, source] : {std::pair<GLenum, const char*>{GL_VERTEX_SHADER, vertex_source},
                                        std::pair<GLenum, const char*>{GL_FRAGMENT_SHADER, fragment_source}}) {
        const GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, nullptr);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        char log[1024] = {};
        glGetProgramInfoLog(program, sizeof(log), nullptr, log);
        return cw::fail(cw::ErrorCode::invalid_shader, log);
    }
    return program;
}

void draw(cw::Convention convention, int width, int height, double time) {
    const auto lens = cw::Lens::perspective({.fov_y = 0.6, .aspect = 1.0 * width / height, .z_near = 4, .z_far = 40});
    if (!lens) {
        return; // A minimised window has no aspect.
    }
    const glm::mat4 to_clip =
        convention.projection(*lens) * convention.look_at(cw::Handedness::right, {8, 11, 13}, {0, -0.2f, 0}, {0, 1, 0});
    glViewport(0, 0, width, height);
    glClearColor(25 / 255.0f, 30 / 255.0f, 44 / 255.0f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glUniformMatrix4fv(0, 1, GL_FALSE, &to_clip[0][0]);
    glUniform1f(1, static_cast<float>(time));
    glDrawArraysInstanced(GL_TRIANGLES, 0, 36, 81);
}

} // namespace

int main(int argc, char** argv) {
    const Options options = read_options(argc, argv);
    const auto done = run(options, [&] {
        return link_program().map([&](GLuint program) -> DrawFrame {
            GLuint no_attributes = 0;
            glGenVertexArrays(1, &no_attributes);
            glBindVertexArray(no_attributes);
            glUseProgram(program);
            glEnable(GL_DEPTH_TEST);
            glEnable(GL_CULL_FACE);
            adopt(options.convention);
            return [&](int width, int height, double time) { draw(options.convention, width, height, time); };
        });
    });
    if (!done) {
        std::fprintf(stderr, "error: %s\n", done.error().message.c_str());
    }
    return done ? 0 : 1;
}
