#version 450
// A workgroup packs the visible instances of one batch, and writes its draw. An atomic counter would be shorter, but
// would leave their order, and so the winner of each tie in depth, to chance.
#include "views.glsl"

const uint group_size = 64;
layout(local_size_x = group_size) in;

struct Draw {
    uint index_count, instance_count, first_index, base_vertex, first_instance;
};
struct Mesh {
    vec3 center;
    float radius;
    Draw all_instances;
};

layout(binding = 1) readonly buffer Meshes { Mesh meshes[]; };
layout(binding = 2) readonly buffer Instances { mat4 instances[]; };
layout(binding = 3) writeonly buffer Kept { mat4 kept[]; };
layout(binding = 4) writeonly buffer Draws { Draw draws[]; };
layout(push_constant) uniform Frusta { uint first_frustum, last_frustum; };

shared uint votes[group_size];

bool in_any_frustum(Mesh mesh, mat4 to_world) {
    vec4 center = to_world * vec4(mesh.center, 1.0);
    for (uint frustum = first_frustum; frustum <= last_frustum; ++frustum) {
        bool inside = true;
        for (uint side = 0; side < 6; ++side) {
            // The matrix may stretch the mesh's sphere, so its reach is measured along each plane's normal.
            vec4 plane = planes[6 * frustum + side];
            inside = inside && dot(plane, center) >= -mesh.radius * length(plane.xyz * mat3(to_world));
        }
        if (inside) {
            return true;
        }
    }
    return false;
}

void main() {
    Mesh mesh = meshes[gl_WorkGroupID.x];
    Draw draw = mesh.all_instances;
    uint lane = gl_LocalInvocationIndex;
    uint count = 0;
    for (uint start = 0; start < draw.instance_count; start += group_size) {
        mat4 to_world = instances[draw.first_instance + min(start + lane, draw.instance_count - 1)];
        bool visible = start + lane < draw.instance_count && in_any_frustum(mesh, to_world);
        votes[lane] = uint(visible);
        barrier();
        uint place = 0;
        for (uint other = 0; other < group_size; ++other) {
            place = other == lane ? count : place;
            count += votes[other];
        }
        if (visible) {
            kept[draw.first_instance + place] = to_world;
        }
        barrier();
    }
    if (lane == 0) {
        draws[gl_WorkGroupID.x] = Draw(draw.index_count, count, draw.first_index, draw.base_vertex, 0);
    }
}
