// The struct Views of views.hpp.
const int cascade_count = 3;

layout(binding = 0) uniform Views {
    mat4 to_clip;
    mat4 from_clip;
    mat4 pose;
    mat4 to_cascade[cascade_count];
    mat4 to_shadow_map[cascade_count];
    vec4 planes[6 * (1 + cascade_count)];
    vec4 texel_widths;
    vec3 to_sun;
    float time;
    float model_size;
};
