#version 450
// A cube around a lamp's reach, as one strip of 14 vertices.
#include "views.glsl"

layout(location = 0) in vec4 ball;
layout(location = 1) in vec4 light;

layout(location = 0) out vec4 out_ball;
layout(location = 1) out vec4 out_light;

void main() {
    vec3 corner = vec3((ivec3(0x287A, 0x02AF, 0x31E3) >> gl_VertexIndex) & 1) * 2.0 - 1.0;
    out_ball = ball;
    out_light = light;
    gl_Position = to_clip * vec4(ball.xyz + corner * ball.w, 1.0);
}
