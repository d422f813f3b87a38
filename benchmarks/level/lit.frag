#version 430

layout(set = 0, binding = 0, std140) uniform Frame { mat4 to_shadow; vec4 eye, to_sun; };
layout(set = 0, binding = 1) uniform sampler2DShadow shadow_map;
layout(set = 1, binding = 2, std140) uniform Material { vec3 tint; float gloss; };
layout(set = 1, binding = 3) uniform sampler2D albedo;
layout(location = 0) in vec3 world_position;
layout(location = 1) in vec3 world_normal;
layout(location = 2) in vec2 surface_uv;
layout(location = 3) in vec3 sun_position;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(world_normal);
    vec3 to_eye = normalize(eye.xyz - world_position);
    vec3 in_map = (to_shadow * vec4(sun_position, 1.0)).xyz - vec3(0.0, 0.0, 0.002);
    float light = 2.5 * max(dot(normal, to_sun.xyz), 0.0) * texture(shadow_map, in_map);
    float shine = pow(max(dot(normal, normalize(to_sun.xyz + to_eye)), 0.0), 24.0);
    color = vec4(tint * texture(albedo, surface_uv).rgb * (0.2 + light) + gloss * shine * light, 1.0);
}
