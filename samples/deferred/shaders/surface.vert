#version 450
#include "views.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 tangent;
layout(location = 3) in vec4 color;
layout(location = 4) in vec2 uv;
layout(location = 5) in mat4 to_world;

layout(location = 0) out vec4 out_color;
layout(location = 1) out vec2 out_uv;
layout(location = 2) out mat3 out_axes;

void main() {
    // The cofactors turn a normal over wherever the matrix turns the winding over, and the tangent follows.
    mat3 m = mat3(to_world);
    vec3 up = normalize(mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])) * normal);
    vec3 across = tangent.w == 0.0 ? vec3(0.0) : normalize(m * tangent.xyz) * (determinant(m) < 0.0 ? -1.0 : 1.0);
    out_axes = mat3(across, cross(up, across) * tangent.w, up);
    out_color = color;
    out_uv = uv;
    gl_Position = to_clip * (to_world * vec4(position, 1.0));
}
