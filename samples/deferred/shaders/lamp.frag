#version 450
#include "gbuffer.glsl"

layout(location = 0) in vec4 ball;  // Centre and reach.
layout(location = 1) in vec4 light; // Intensity, and the radius of what glows.

layout(location = 0) out vec4 radiance;

void main() {
    Surface surface = read_surface();
    vec3 to_lamp = ball.xyz - surface.position;
    float squared = dot(to_lamp, to_lamp) + light.w * light.w;
    float fade = max(1.0 - squared / (ball.w * ball.w), 0.0);
    // A lamp casts no shadow, so it is kept from flooding its own housing.
    float spread = max(squared, 25.0 * light.w * light.w);
    vec3 color = reflected(surface, to_lamp * inversesqrt(squared)) * light.rgb * fade * fade / spread;
    radiance = vec4(color * through_haze(surface.position), 0.0);
}
