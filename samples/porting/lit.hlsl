cbuffer PerObject : register(b0) {
    float4x4 model;
    float3 color;
};

struct Light {
    float3 direction;
    float3 color;
};

cbuffer PerFrame : register(b1) {
    float4x4 viewProjection;
    float3 eye;
    float ambient;
    Light lights[2];
};

Texture2D pattern : register(t0);
SamplerState patternSampler : register(s0);

struct Surface {
    float4 clip : SV_Position;
    float3 position : POSITION;
    float3 normal : NORMAL;
    float2 uv : TEXCOORD0;
};

Surface VSMain(float3 position : POSITION, float3 normal : NORMAL, float2 uv : TEXCOORD0) {
    float4 world = mul(model, float4(position, 1));
    Surface surface = {mul(viewProjection, world), world.xyz, mul((float3x3)model, normal), uv};
    return surface;
}

float4 PSMain(Surface surface) : SV_Target {
    float3 normal = normalize(surface.normal);
    float3 toEye = normalize(eye - surface.position);
    float3 albedo = color * pattern.Sample(patternSampler, surface.uv).r;
    float3 sum = albedo * ambient;
    for (int i = 0; i < 2; ++i) {
        float diffuse = max(dot(normal, lights[i].direction), 0);
        float specular = pow(max(dot(normal, normalize(lights[i].direction + toEye)), 0), 64);
        sum += lights[i].color * (albedo + specular) * diffuse;
    }
    return float4(sum, 1);
}
