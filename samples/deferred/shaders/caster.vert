#version 450
// Multiview sends each draw to all the cascades.
#extension GL_EXT_multiview : require
#include "views.glsl"

layout(location = 0) in vec3 position;
layout(location = 3) in vec4 color;
layout(location = 4) in vec2 uv;
layout(location = 5) in mat4 to_world;

layout(location = 0) out vec3 uv_and_alpha;

void main() {
    uv_and_alpha = vec3(uv, color.a);
    gl_Position = to_cascade[gl_ViewIndex] * (to_world * vec4(position, 1.0));
}
