#version 330 core
in vec4 half_tint;
uniform vec4 tint;
out vec4 color;
void main() { color = half_tint + tint; }
