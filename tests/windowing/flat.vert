#version 450

layout(push_constant) uniform Draw {
    mat4 projection;
    vec4 color;
};

layout(location = 0) in vec2 position;

layout(location = 0) out vec4 out_color;

void main() {
    out_color = color;
    gl_Position = projection * vec4(position, 0.0, 1.0);
}
