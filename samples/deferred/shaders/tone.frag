#version 450
// Mixes in the bloom, and maps light to the display's range before averaging, so that bright edges are smooth too.
layout(binding = 0) uniform sampler2D radiance;
layout(binding = 1) uniform sampler2D bloom;

layout(location = 0) out vec4 color;

// An S-curve: a toe for contrast, and a shoulder that nears 1.
vec3 tone(vec3 light) {
    vec3 lifted = light * (light + 0.03) / (light + 0.12);
    return 1.0 - exp(-1.8 * lifted);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 glow = texelFetch(bloom, pixel, 0).rgb;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; ++i) {
        sum += tone(mix(texelFetch(radiance, 2 * pixel + ivec2(i % 2, i / 2), 0).rgb, glow, 0.12));
    }
    color = vec4(sum / 4.0, 1.0);
}
