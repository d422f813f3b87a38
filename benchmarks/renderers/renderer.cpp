#include "renderers/renderer.hpp"

#include "level/probes.hpp"
#include "level/renderers.hpp"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

namespace bench {
namespace {

std::size_t count_differing(const Pixels& picture, const Pixels& expected, int tolerance) {
    const auto close = [&](int a, int b) { return std::abs(a - b) <= tolerance; };
    std::size_t differing = 0;
    for (std::size_t pixel = 0; pixel < expected.size(); ++pixel) {
        if (pixel >= picture.size() || !std::ranges::equal(picture[pixel], expected[pixel], close)) {
            ++differing;
        }
    }
    return differing;
}

} // namespace

Scene make_scene(const Case& test) {
    using clipwise::Convention;
    return {test.workload, test.draws,
            test.backend == clipwise::Backend::vulkan ? Convention::vulkan() : Convention::opengl()};
}

std::unique_ptr<Renderer> make_renderer(Path path, const Case& test, const Scene& scene) {
    if (path == Path::clipwise) {
        return scene.level ? level::make_clipwise(test, *scene.level) : make_clipwise(test, scene);
    }
    if (test.backend == clipwise::Backend::vulkan) {
        return scene.level ? level::make_raw_vulkan(*scene.level) : make_raw_vulkan(scene);
    }
    return scene.level ? level::make_raw_opengl(*scene.level) : make_raw_opengl(scene);
}

void check_picture(const Pixels& picture, Path path, const Case& test, const Scene& scene) {
    // A probe that lies on an edge may fall to either side.
    const std::size_t allowed = scene.level ? 4 : 0;
    const std::size_t wrong = scene.level ? level::count_wrong_probes(*scene.level, picture)
                                          : count_differing(picture, scene.expected_picture(), 0);
    if (wrong > allowed) {
        throw std::runtime_error("the " + std::string(name(path)) + " path drew " + std::to_string(wrong) +
                                 " wrong pixels in " + std::string(name(test.workload)) + " on " +
                                 std::string(name(test.backend)));
    }
}

bool same_picture(const Pixels& first, const Pixels& second, const Scene& scene) {
    return scene.level ? count_differing(first, second, 2) <= second.size() / 100 : first == second;
}

} // namespace bench
