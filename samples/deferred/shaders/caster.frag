#version 450
#include "material.glsl"

layout(location = 0) in vec3 uv_and_alpha;

void main() {
    if (base_color.a * uv_and_alpha.z * textureLod(base_color_map, uv_and_alpha.xy, 0.0).a < alpha_cutoff) {
        discard;
    }
}
