#version 330 core
in vec2 position;
uniform vec4 tint;
out vec4 half_tint;
void main() {
    gl_Position = vec4(position, 0.5, 1.0);
    half_tint = tint * 0.5;
}
