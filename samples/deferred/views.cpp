#include "views.hpp"

#include "gltf/view.hpp"

#include <clipwise/glfw.hpp>

#include <algorithm>
#include <cmath>

namespace cw = clipwise;
using cw::glfw::or_exit;

namespace deferred {

namespace {

constexpr glm::dvec3 to_sun{0.48, 0.2, -0.85};

cw::gltf::View camera_of(const cw::gltf::Model& model, double aspect, double time) {
    const auto own = camera_view(model, 0, aspect);
    cw::gltf::View view = or_exit(own ? own : orbit_view(model, aspect, {.yaw = 0.55 + 0.2 * time}));
    view.pose[3] += view.pose[0] * (0.008 * size_of(model) * std::sin(0.3 * time));

    // The lens fills the window, and reaches past the model so that it clips no lamp's volume.
    cw::LensBounds edges = view.lens.bounds();
    edges.right = edges.top * aspect;
    edges.left = -edges.right;
    edges.z_far = std::min(edges.z_far, edges.z_near + size_of(model)) + size_of(model) / 4;
    view.lens = or_exit(view.lens.is_perspective() ? cw::Lens::frustum(edges) : cw::Lens::orthographic(edges));
    return view;
}

// The sun's lens around a slice of the camera's. It holds a sphere and moves by whole texels, so shadows keep still
// while the camera moves.
cw::Lens cascade_lens(const std::array<glm::dvec3, 8>& slice, const glm::dmat4& view_to_sun, double model_size) {
    glm::dvec3 middle(0);
    for (const glm::dvec3& corner : slice) {
        middle += corner / 8.0;
    }
    const double radius = glm::distance(middle, slice.back());
    const double texel = 2 * radius / shadow_map_size;
    const glm::dvec2 at = glm::round(glm::dvec2(view_to_sun * glm::dvec4(middle, 1)) / texel) * texel;
    return or_exit(
        cw::Lens::orthographic({at.x - radius, at.x + radius, at.y - radius, at.y + radius, -model_size, model_size}));
}

} // namespace

Views views_of(const cw::gltf::Model& model, cw::Convention convention, double aspect, double time) {
    const cw::gltf::View camera = camera_of(model, aspect, time);
    const glm::dmat4 view_to_world = camera.pose * convention.mirror_from<double>(cw::Handedness::right);

    Views views{};
    views.to_clip = convention.projection<double>(camera.lens) * camera.matrix(convention);
    views.from_clip = view_to_world * cw::inverse_projection<double>(convention, camera.lens);
    views.pose = camera.pose;
    views.frusta[0] = cw::frustum_planes(convention, views.to_clip);
    views.to_sun = glm::normalize(to_sun);
    views.time = static_cast<float>(time);
    views.model_size = static_cast<float>(size_of(model));

    const glm::dvec3 middle = model.bounds.center();
    const glm::dmat4 sun = convention.look_at(cw::Handedness::right, middle, middle - to_sun, {0, 1, 0});
    const auto split = [&](std::uint32_t index) {
        return std::lerp(camera.lens.z_near(), camera.lens.z_far(), std::pow(1.0 * index / cascade_count, 2));
    };
    for (std::uint32_t i = 0; i < cascade_count; ++i) {
        const auto slice = or_exit(cw::frustum_corners<double>(convention, camera.lens, split(i), split(i + 1)));
        const cw::Lens lens = cascade_lens(slice, sun * view_to_world, size_of(model));
        views.to_cascade[i] = convention.projection<double>(lens) * sun;
        views.to_shadow_map[i] = cw::shadow_matrix(convention, views.to_cascade[i]);
        views.frusta[1 + i] = cw::frustum_planes(convention, views.to_cascade[i]);
        views.texel_widths[static_cast<int>(i)] =
            static_cast<float>((lens.bounds().right - lens.bounds().left) / shadow_map_size);
    }
    return views;
}

} // namespace deferred
