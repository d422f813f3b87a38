// The struct Material of scene.hpp, and its maps.
layout(push_constant) uniform Material {
    vec4 base_color;
    vec3 emissive;
    float metallic;
    float roughness;
    float normal_scale;
    float alpha_cutoff;
};
layout(binding = 1) uniform sampler2D base_color_map;
layout(binding = 2) uniform sampler2D metal_rough_map;
layout(binding = 3) uniform sampler2D normal_map;
layout(binding = 4) uniform sampler2D emissive_map;
