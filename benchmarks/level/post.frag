#version 430

layout(set = 0, binding = 1) uniform sampler2D lit;
layout(location = 0) out vec4 color;

void main() {
    vec2 from_centre = gl_FragCoord.xy / vec2(textureSize(lit, 0)) - 0.5;
    vec3 radiance = texelFetch(lit, ivec2(gl_FragCoord.xy), 0).rgb * (1.0 - dot(from_centre, from_centre));
    color = vec4(sqrt(radiance / (1.0 + radiance)), 1.0);
}
