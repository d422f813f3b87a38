#version 430

layout(set = 2, binding = 4, std140) uniform Object { mat4 to_clip, to_sun_clip, to_world; };
layout(location = 0) in vec3 position;

void main() {
    gl_Position = to_sun_clip * vec4(position, 1.0);
}
