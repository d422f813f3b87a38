#version 450

layout(push_constant) uniform Object { mat4 to_clip, to_world; };
#include "lit_mesh.glsl"
