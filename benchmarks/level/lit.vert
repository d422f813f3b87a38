#version 430

layout(set = 2, binding = 4, std140) uniform Object { mat4 to_clip, to_sun_clip, to_world; };
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 0) out vec3 world_position;
layout(location = 1) out vec3 world_normal;
layout(location = 2) out vec2 surface_uv;
layout(location = 3) out vec3 sun_position;

void main() {
    mat3 axes = mat3(to_world);
    vec3 scales = vec3(dot(axes[0], axes[0]), dot(axes[1], axes[1]), dot(axes[2], axes[2]));
    world_position = (to_world * vec4(position, 1.0)).xyz;
    world_normal = axes * (normal / scales);
    surface_uv = uv;
    sun_position = (to_sun_clip * vec4(position, 1.0)).xyz;
    gl_Position = to_clip * vec4(position, 1.0);
}
