#include "renderers/renderer.hpp"
#include "support/catch.hpp"

#include <algorithm>

using namespace bench;

TEST_CASE("Each draw of a workload should colour one pixel") {
    const Workload workload =
        GENERATE(Workload::same_mesh, Workload::switching, Workload::many_meshes, Workload::unmergeable);
    const Pixels picture = make_scene({.workload = workload}).expected_picture();
    CHECK(std::ranges::count(picture, Rgba{0, 0, 0, 255}) == 256 * 256 - 10'000);
}

TEST_CASE("The benchmark refuses a picture that is blank, upside down or wrong in one pixel") {
    const Case test{
        .workload = GENERATE(filter([](Workload kind) { return kind != Workload::scene; }, from_range(all_workloads)))};
    const Scene scene = make_scene(test);
    const auto check = [&](const Pixels& picture) { check_picture(picture, Path::raw, test, scene); };
    Pixels picture = scene.expected_picture();
    CHECK_NOTHROW(check(picture));
    CHECK_THROWS(check(Pixels(picture.size(), Rgba{0, 0, 0, 255})));
    CHECK_THROWS(check(Pixels(picture.rbegin(), picture.rend())));
    picture.back()[1] ^= 1U;
    CHECK_THROWS(check(picture));
}

TEST_CASE("The benchmark refuses a level that is blank, upside down, or wrongly shadowed") {
    const Case test{.workload = Workload::scene, .draws = 200};
    Scene scene = make_scene(test);
    const Pixels picture = [&] {
        const std::unique_ptr<Renderer> renderer = make_renderer(Path::clipwise, test, scene);
        renderer->frame();
        return renderer->picture();
    }();
    const auto check = [&](const Pixels& candidate) { check_picture(candidate, Path::clipwise, test, scene); };
    CHECK_NOTHROW(check(picture));
    CHECK_THROWS(check(Pixels(picture.size(), Rgba{0, 0, 0, 255})));
    const Pixels turned(picture.rbegin(), picture.rend());
    CHECK_THROWS(check(turned));
    CHECK_FALSE(same_picture(picture, turned, scene));
    // Only the shadows move.
    for (level::Object& object : scene.level->objects) {
        object.block.to_sun_clip = glm::mat4(1);
    }
    CHECK_THROWS(check(picture));
}
