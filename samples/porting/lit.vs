#version 330 core
layout(location = 0) in vec3 aPosition;
layout(location = 1) in vec3 aNormal;
layout(location = 2) in vec2 aTexCoords;

out vec3 Position;
out vec3 Normal;
out vec2 TexCoords;

uniform mat4 model;
uniform mat4 viewProjection;

void main() {
    vec4 world = model * vec4(aPosition, 1.0);
    Position = world.xyz;
    Normal = mat3(model) * aNormal;
    TexCoords = aTexCoords;
    gl_Position = viewProjection * world;
}
