// Makes the pipelines of the project's own shaders, for a driver that prints what each costs. See arithmetic.sh.
#include "cube.frag.hpp"
#include "cube.vert.hpp"
#include "imgui.frag.hpp"
#include "imgui.vert.hpp"
#include "lit.frag.hpp"
#include "lit.vert.hpp"
#include "model.frag.hpp"
#include "model.vert.hpp"
#include "morph.vert.hpp"
#include "orbit.comp.hpp"
#include "particle.frag.hpp"
#include "particle.vert.hpp"
#include "post.frag.hpp"
#include "post.vert.hpp"
#include "shadowed.frag.hpp"
#include "solid.frag.hpp"
#include "solid.vert.hpp"

#include <clipwise/device.hpp>

#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace {

namespace cw = clipwise;

// AMD's driver crashes when a device without hardware is closed.
[[noreturn]] void leave(int status) {
    std::_Exit(status);
}

template <class T>
T must(cw::Result<T> result) {
    if (!result) {
        std::cerr << "error: " << result.error().message << '\n';
        leave(EXIT_FAILURE);
    }
    return std::move(*result);
}

struct Pair {
    const char* name;
    std::span<const std::uint32_t> vertex;
    std::span<const std::uint32_t> fragment;
    std::vector<cw::Specialization> specialization{};
};

} // namespace

int main(int count, char** arguments) {
    const std::string_view mode = count == 2 ? arguments[1] : "";
    if (mode != "pinned" && mode != "native") {
        std::cerr << "usage: clipwise-bench-arithmetic pinned|native\n";
        return EXIT_FAILURE;
    }
    const cw::Arithmetic arithmetic = mode == "pinned" ? cw::Arithmetic::pinned : cw::Arithmetic::native;
    cw::Device device =
        must(cw::Device::create({.backend = cw::Backend::vulkan, .convention = cw::Convention::vulkan()}));

    using namespace costed;
    constexpr std::uint32_t lit_with_every_map = 0x7F;
    const std::vector<Pair> pairs{
        {"cube", cube_vert, cube_frag},
        {"solids", solid_vert, solid_frag},
        {"shadows", solid_vert, shadowed_frag},
        {"projections", morph_vert, solid_frag},
        {"particles", particle_vert, particle_frag},
        {"imgui", imgui_vert, imgui_frag},
        {"gltf", model_vert, model_frag, {{0, lit_with_every_map}}},
        {"scene-lit", lit_vert, lit_frag},
        {"scene-post", post_vert, post_frag},
    };
    // Enough for any of them.
    const cw::VertexStream stream{.attributes = std::vector<cw::VertexAttribute>(9, {cw::VertexFormat::float4})};
    for (const Pair& pair : pairs) {
        std::cerr << "pipeline " << pair.name << '\n';
        must(device.create_pipeline({.vertex_shader = {pair.vertex, arithmetic},
                                     .fragment_shader = {pair.fragment, arithmetic},
                                     .streams = {stream},
                                     .specialization = pair.specialization}));
    }
    std::cerr << "pipeline orbits\n";
    must(device.create_compute_pipeline({.shader = {orbit_comp, arithmetic}}));
    leave(EXIT_SUCCESS);
}
