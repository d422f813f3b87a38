#version 450
// The sun through its cascades, the sky, and haze in which the same cascades cast shafts.
#include "gbuffer.glsl"
#include "sky.glsl"

layout(binding = 4) uniform sampler2DArrayShadow cascades;

layout(location = 0) out vec4 radiance;

// The finest cascade that holds a point, with room to filter. The sun's lenses are orthographic, so w is 1.
int cascade_of(vec3 position) {
    int finest = cascade_count - 1;
    for (int cascade = finest - 1; cascade >= 0; --cascade) {
        vec2 uv = (to_shadow_map[cascade] * vec4(position, 1.0)).xy;
        finest = all(lessThan(abs(uv - 0.5), vec2(0.49))) ? cascade : finest;
    }
    return finest;
}

float sunlit(vec3 position, int cascade) {
    vec3 lookup = (to_shadow_map[cascade] * vec4(position, 1.0)).xyz;
    return textureGrad(cascades, vec4(lookup.xy, cascade, lookup.z), vec2(0.0), vec2(0.0));
}

float sunlit_surface(Surface surface) {
    int cascade = cascade_of(surface.position);
    float texel = texel_widths[cascade];
    vec3 right = normalize(cross(vec3(0.0, 1.0, 0.0), to_sun));
    vec3 up = cross(to_sun, right);
    float sum = 0.0;
    for (int tap = 0; tap < 4; ++tap) {
        vec3 offset = right * (tap % 2 - 0.5) + up * (tap / 2 - 0.5);
        sum += sunlit(surface.position + texel * (offset + 1.5 * surface.normal), cascade);
    }
    return sum / 4.0;
}

float sunlit_air(vec3 from, vec3 to) {
    // The four surfaces of a pixel take turns along the ray.
    ivec2 turn = ivec2(gl_FragCoord.xy) % 2;
    float sum = 0.0;
    for (int tap = 0; tap < 12; ++tap) {
        sum += sunlit(mix(from, to, (tap + 0.125 + 0.25 * (2 * turn.x + turn.y)) / 12.0), cascade_count - 1);
    }
    return sum / 12.0;
}

void main() {
    Surface surface = read_surface();
    vec3 start = world_at(cw_near_depth());
    vec3 ray = -surface.to_eye;
    if (cw_is_far(stored_depth())) {
        radiance = vec4(backdrop(ray, to_sun), 0.0);
        return;
    }
    vec3 ambient = mix(vec3(0.05, 0.04, 0.04), vec3(0.1, 0.14, 0.28), 0.5 + 0.5 * surface.normal.y);
    vec3 color = surface.diffuse * ambient + surface.specular * sky(reflect(ray, surface.normal), to_sun) +
                 reflected(surface, to_sun) * sunlight * sunlit_surface(surface);

    float sunward = pow(0.5 + 0.5 * dot(ray, to_sun), 24.0);
    vec3 haze = vec3(0.05, 0.06, 0.15) + sunlight * 0.26 * sunward * sunlit_air(start, surface.position);
    radiance = vec4(mix(haze, color, through_haze(surface.position)), 0.0);
}
