#version 450
// A soft particle fades out as it nears the surface behind it, or the near plane, where it would show a cut.
#include "gbuffer.glsl"

layout(location = 0) in vec4 place; // Position and radius.
layout(location = 1) in vec2 corner;
layout(location = 2) in vec4 color;

layout(location = 0) out vec4 radiance;

void main() {
    float behind = distance(place.xyz, world_at(stored_depth()));
    float gap = min(behind, 0.3 * distance(place.xyz, world_at(cw_near_depth())));
    radiance = color * smoothstep(0.0, place.w, gap) * pow(max(1.0 - dot(corner, corner), 0.0), 2.0);
}
