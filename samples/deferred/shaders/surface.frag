#version 450
// Fills the G-buffer. What a surface emits goes straight to the target that the lights add to.
#include "material.glsl"

layout(location = 0) in vec4 color;
layout(location = 1) in vec2 uv;
layout(location = 2) in mat3 axes; // Without a normal map, the first two are zero.

layout(location = 0) out vec4 albedo_and_metal;
layout(location = 1) out vec4 normal_and_roughness;
layout(location = 2) out vec4 radiance;

void main() {
    vec4 base = base_color * color * texture(base_color_map, uv);
    vec4 metal_rough = texture(metal_rough_map, uv);
    vec3 bend = (texture(normal_map, uv).xyz * 2.0 - 1.0) * vec3(normal_scale, normal_scale, 1.0);
    albedo_and_metal = vec4(base.rgb, metallic * metal_rough.b);
    normal_and_roughness = vec4(normalize(axes * (gl_FrontFacing ? bend : -bend)), roughness * metal_rough.g);
    radiance = vec4(min(emissive * texture(emissive_map, uv).rgb, 1000.0), 1.0);
    if (base.a < alpha_cutoff) {
        discard;
    }
}
