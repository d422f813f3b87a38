#version 450
// A tent filter, for going down the levels of the bloom and up again.
layout(binding = 0) uniform sampler2D source;
layout(push_constant) uniform Blur { float opacity; };

layout(location = 0) in vec2 uv;

layout(location = 0) out vec4 color;

void main() {
    vec2 texel = 1.0 / vec2(textureSize(source, 0));
    vec3 sum = vec3(0.0);
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            sum += textureLod(source, uv + vec2(x, y) * texel, 0.0).rgb * ((2 - abs(x)) * (2 - abs(y)));
        }
    }
    color = vec4(sum / 16.0, opacity);
}
