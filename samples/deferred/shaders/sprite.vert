#version 450
// A drifting square that faces the camera.
#include "views.glsl"

layout(location = 0) in vec4 ball;
layout(location = 1) in vec4 color;

layout(location = 0) out vec4 out_place;
layout(location = 1) out vec2 out_corner;
layout(location = 2) out vec4 out_color;

void main() {
    float phase = 0.4 * time + gl_InstanceIndex;
    vec3 center = ball.xyz + 0.004 * model_size * vec3(sin(phase), 0.0, cos(1.3 * phase));
    out_corner = vec2(gl_VertexIndex % 2, gl_VertexIndex / 2) * 2.0 - 1.0;
    // Mist, which hides what is behind it, lies flatter than a spark.
    vec2 extent = ball.w * vec2(1.0, color.a > 0.0 ? 0.35 : 1.0);
    out_place = vec4(center + mat2x3(pose) * (out_corner * extent), ball.w);
    out_color = color;
    gl_Position = to_clip * vec4(out_place.xyz, 1.0);
}
