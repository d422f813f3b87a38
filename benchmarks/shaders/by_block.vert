#version 450

layout(binding = 0) uniform Object { mat4 to_clip, to_world; };
#include "lit_mesh.glsl"
