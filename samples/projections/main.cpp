// Orthographic on the left, perspective on the right. Above is what each camera sees, which no convention changes.
// Below, its volume is seen from outside while it morphs into the canonical volume of the convention: `ydown` turns the
// scene over, `zo` fills half of the grey [-1,1] cube, and `-rev` sends the yellow near plane to the back. The camera's
// view-space axes are red, green and blue; `lh` turns the blue one round.
#include "morph.vert.hpp"
#include "solids.hpp"

#include <clipwise/glfw.hpp>

#include <algorithm>

namespace cw = clipwise;
using cw::glfw::or_exit;
using solids::place;
using solids::Shape;
using solids::Solid;

namespace {

using Corners = std::array<glm::vec3, 8>;

struct Morph {
    glm::mat4 to_clip;
    glm::mat4 to_canonical;
    glm::vec4 amount;
};

// The watched camera stands at `eye` and looks down the world's -z.
constexpr glm::vec3 eye{0, 0, 6};
const std::array<Solid, 6> scene{{
    {Shape::box, place({0, -1.1f, 0}, {1.5f, 0.05f, 1.9f}), {0.72f, 0.7f, 0.65f}},
    {Shape::box, place({-1.05f, -0.65f, 1.3f}, glm::vec3(0.4f)), {0.95f, 0.22f, 0.02f}},
    {Shape::box, place({-1.05f, -0.65f, -1.3f}, glm::vec3(0.4f)), {0.9f, 0.65f, 0.04f}},
    {Shape::ball, place({1, -0.6f, 1.3f}, glm::vec3(0.45f)), {0.02f, 0.25f, 0.85f}},
    {Shape::ball, place({1, -0.6f, -1.3f}, glm::vec3(0.45f)), {0.4f, 0.08f, 0.6f}},
    {Shape::ring, place({0, 0.1f, 0}, glm::vec3(0.9f)), {0.03f, 0.5f, 0.2f}},
}};

// Normalised device coordinates are shown twice their size, with x to the right, y up and z away from the camera.
const glm::mat4 show_ndc = glm::scale(glm::mat4(1), {2, 2, -2});

Solid beam(glm::vec3 from, glm::vec3 to, glm::vec3 color, float radius) {
    const glm::vec3 half = (to - from) / 2.0f + 1e-6f; // The morph may bring two corners together.
    const glm::vec3 side = glm::normalize(glm::cross(half, {0.36f, 0.48f, 0.8f})) * radius;
    const glm::vec3 other_side = glm::normalize(glm::cross(half, side)) * radius;
    return {Shape::box, {{side, 0}, {other_side, 0}, {half, 0}, {from + half, 1}}, color};
}

// Corners whose indices differ in one bit share an edge. The first four have an edge colour of their own.
void add_edges(std::vector<Solid>& beams, const Corners& corners, glm::vec3 first_face, glm::vec3 rest, float radius) {
    for (std::size_t from = 0; from < corners.size(); ++from) {
        for (const std::size_t bit : {1U, 2U, 4U}) {
            if ((from & bit) == 0) {
                beams.push_back(beam(corners[from], corners[from | bit], (from | bit) < 4 ? first_face : rest, radius));
            }
        }
    }
}

std::vector<Solid> diagram(cw::Convention convention, const cw::Lens& lens, const glm::mat4& view, const Morph& morph) {
    const glm::mat4 view_to_world = glm::inverse(view);
    Corners volume = or_exit(cw::frustum_corners(convention, lens, lens.z_near(), lens.z_far()));
    Corners cube{};
    for (std::size_t index = 0; index < volume.size(); ++index) {
        const glm::vec4 world = view_to_world * glm::vec4(volume[index], 1);
        const glm::vec4 canonical = morph.to_canonical * world;
        volume[index] = glm::mix(world, canonical / canonical.w, morph.amount.x);
        cube[index] = show_ndc * glm::vec4(glm::vec3(index & 1U, index >> 1U & 1U, index >> 2U) * 2.0f - 1.0f, 1);
    }
    std::vector<Solid> beams{{Shape::ball, place(eye, glm::vec3(0.2f))}};
    add_edges(beams, cube, glm::vec3(0.25f), glm::vec3(0.25f), 0.015f);
    add_edges(beams, volume, {2.5f, 1.7f, 0.1f}, glm::vec3(1.6f), 0.035f);
    for (int axis = 0; axis < 3; ++axis) {
        beams.push_back(beam(eye, eye + glm::vec3(view_to_world[axis]), glm::mat3(2)[axis] + 0.1f, 0.05f));
    }
    return beams;
}

} // namespace

int main(int argc, char** argv) {
    const auto desc = cw::glfw::parse_arguments(
        argc, argv,
        {.title = "Orthographic | perspective", .device = {.allow_lower_tier = true}, .swapchain = solids::targets});
    auto app = or_exit(cw::glfw::App::create(desc));
    cw::Device& device = app.device();
    const cw::Convention convention = device.convention();
    const auto meshes = or_exit(solids::Meshes::create(device));
    cw::PipelineDesc pipeline = solids::pipeline_desc();
    const auto plain = or_exit(device.create_pipeline(pipeline));
    pipeline.vertex_shader = shaders::morph_vert;
    pipeline.cull = cw::Cull::none; // Half of the canonical volumes are mirror images of the world.
    const auto morphing = or_exit(device.create_pipeline(pipeline));

    const glm::mat4 view = convention.look_at(cw::Handedness::right, eye, {0, 0, 0}, {0, 1, 0});
    const glm::mat4 onlooker = convention.look_at(cw::Handedness::right, {-15, 7, 11}, {0, -0.3f, 1}, {0, 1, 0});

    while (const auto frame = or_exit(app.next_frame())) {
        const cw::Size half{std::max(frame->size.width / 2, 1U), frame->size.height};
        const cw::Size above{half.width, std::max(half.height * 2 / 5, 1U)};
        const cw::Size below{half.width, std::max(half.height - above.height, 1U)};
        const float height = std::max(3.5f, 5.6f / below.aspect()); // Enough for the diagram in a window of any shape.
        const auto onlooker_lens = or_exit(cw::Lens::frustum_size({height * below.aspect(), height, 8, 40}));
        // It rests for a moment at each end.
        const auto amount = static_cast<float>(glm::smoothstep(-0.8, 0.8, -std::cos(app.time() * 0.8)));

        auto commands = device.record();
        auto pass = commands.render_pass(frame->pass(solids::night));
        std::int32_t left = 0;
        for (const cw::Lens& lens : {or_exit(cw::Lens::orthographic_size({4.8, 3.2, 3.5, 8.5})),
                                     or_exit(cw::Lens::frustum_size({3.45, 2.3, 3.5, 8.5}))}) {
            const glm::mat4 to_clip = device.projection(lens) * view;
            const auto width = std::clamp(above.height * 3 / 2, 1U, above.width); // The lenses' own aspect.
            pass.set_viewport(
                {left + static_cast<std::int32_t>(above.width - width) / 2, 0, width, std::max(width * 2 / 3, 1U)});
            pass.set_pipeline(plain);
            pass.bind_data(0, to_clip);
            meshes.draw(pass, scene);

            const Morph morph{device.projection(onlooker_lens) * onlooker, show_ndc * to_clip, glm::vec4(amount)};
            pass.set_viewport({left, static_cast<std::int32_t>(above.height), below.width, below.height});
            pass.bind_data(0, morph.to_clip);
            meshes.draw(pass, diagram(convention, lens, view, morph));
            pass.set_pipeline(morphing);
            pass.bind_data(0, morph);
            meshes.draw(pass, scene);
            left += static_cast<std::int32_t>(half.width);
        }
        pass.end();
        or_exit(device.submit(std::move(commands)));
        or_exit(app.present());
    }
    return 0;
}
