#version 450
#include <clipwise/convention.glsl>

void main() {
    gl_Position = cw_fullscreen_position(gl_VertexIndex);
}
