// A deferred renderer for glTF files. renderer.cpp has the passes of a frame, and none of them mentions a backend or a
// convention.
#include "gltf/load.hpp"
#include "platform/console.hpp"
#include "platform/paths.hpp"
#include "renderer.hpp"

#include <clipwise/glfw.hpp>

#include <cstdio>
#include <string>

namespace cw = clipwise;
using cw::glfw::or_exit;

int main(int argc, char** argv) {
    std::string path = DEFERRED_DEFAULT_MODEL;
    const auto desc = cw::glfw::parse_arguments(argc, argv, {.title = "Deferred"}, &path);
    const cw::gltf::Model model = or_exit(cw::gltf::load(cw::platform::path_from_utf8(path)));
    for (const std::string& warning : model.warnings) {
        cw::platform::print(stderr, "warning: " + warning + "\n");
    }

    auto app = or_exit(cw::glfw::App::create(desc));
    cw::Device& device = app.device();
    const deferred::Scene scene = deferred::upload(device, model);
    deferred::Renderer renderer(device, scene);

    while (const auto frame = or_exit(app.next_frame())) {
        const auto views = deferred::views_of(model, device.convention(), frame->size.aspect(), app.time());
        or_exit(device.submit(renderer.record(*frame, views)));
        or_exit(app.present());
    }
    return 0;
}
