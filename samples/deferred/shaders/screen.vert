#version 450
#include <clipwise/convention.glsl>

layout(location = 0) out vec2 uv;

void main() {
    uv = cw_fullscreen_uv(gl_VertexIndex);
    gl_Position = cw_fullscreen_position(gl_VertexIndex);
}
