// After a block that holds to_clip and to_world.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 0) out vec4 shade;

void main() {
    float light = max(dot(normalize(mat3(to_world) * normal), vec3(0.48, 0.6, 0.64)), 0.0);
    shade = vec4(vec3(0.25 + 0.75 * light), 1.0);
    gl_Position = to_clip * vec4(position, 1.0);
}
