#version 330 core
in vec3 Position;
in vec3 Normal;
in vec2 TexCoords;

out vec4 FragColor;

struct Light {
    vec3 direction;
    vec3 color;
};

struct Material {
    sampler2D pattern;
    vec3 color;
};

uniform Light lights[2];
uniform Material material;
uniform vec3 eye;
uniform float ambient = 0.1;

void main() {
    vec3 normal = normalize(Normal);
    vec3 toEye = normalize(eye - Position);
    vec3 albedo = material.color * texture(material.pattern, TexCoords).r;
    vec3 sum = albedo * ambient;
    for (int i = 0; i < 2; ++i) {
        float diffuse = max(dot(normal, lights[i].direction), 0.0);
        float specular = pow(max(dot(normal, normalize(lights[i].direction + toEye)), 0.0), 64.0);
        sum += lights[i].color * (albedo + specular) * diffuse;
    }
    FragColor = vec4(sum, 1.0);
}
