// Reads the surface at this pixel back from the G-buffer, and says how it reflects light.
#include "views.glsl"
#include <clipwise/convention.glsl>

layout(binding = 1) uniform sampler2D albedo_and_metal;
layout(binding = 2) uniform sampler2D normal_and_roughness;
layout(binding = 3) uniform sampler2D depths;

struct Surface {
    vec3 position, normal, to_eye, diffuse, specular;
    float roughness;
};

float stored_depth() { return texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r; }

// The point of the world that would store `depth` at this pixel.
vec3 world_at(float depth) {
    return cw_view_position(gl_FragCoord.xy / vec2(textureSize(depths, 0)), depth, from_clip);
}

// How much of the light from a point gets through the haze, which starts at the near plane.
float through_haze(vec3 position) { return exp(-distance(world_at(cw_near_depth()), position) / model_size); }

Surface read_surface() {
    vec4 albedo = texelFetch(albedo_and_metal, ivec2(gl_FragCoord.xy), 0);
    vec4 normal = texelFetch(normal_and_roughness, ivec2(gl_FragCoord.xy), 0);
    vec3 position = world_at(stored_depth());
    return Surface(position, normal.xyz, normalize(world_at(cw_near_depth()) - position), albedo.rgb * (1.0 - albedo.a),
                   mix(vec3(0.04), albedo.rgb, albedo.a), max(normal.w, 0.2));
}

// Lambert's term and GGX, times pi: a white surface that faces a light of 1 gives 1.
vec3 reflected(Surface surface, vec3 to_light) {
    vec3 halfway = normalize(to_light + surface.to_eye);
    float facing = max(dot(surface.normal, to_light), 0.0);
    float aligned = max(dot(to_light, halfway), 0.35);
    float alpha2 = pow(surface.roughness, 4.0);
    float peak = alpha2 / pow(1.0 + (alpha2 - 1.0) * pow(min(dot(surface.normal, halfway), 1.0), 2.0), 2.0);
    return facing * (surface.diffuse + surface.specular * peak / (4.0 * aligned * aligned));
}
