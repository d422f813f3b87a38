#include "allocations.hpp"
#include "measures/measures.hpp"
#include "support/catch.hpp"

using namespace bench;

TEST_CASE("The library allocates nothing in a steady frame") {
    const Workload workload = GENERATE(from_range(all_workloads));
    const Case test{.backend = GENERATE(clipwise::Backend::opengl, clipwise::Backend::vulkan),
                    .workload = workload,
                    .draws = workload == Workload::scene ? 200U : 2000U};
    CAPTURE(name(test.backend), name(test.workload));
    const Scene scene = make_scene(test);

    const std::size_t at_start = allocation_count();
    const std::unique_ptr<Renderer> renderer = make_renderer(Path::clipwise, test, scene);
    renderer->settle();
    for (std::uint32_t frame = 0; frame < frames_until_steady; ++frame) {
        renderer->frame();
    }
    const std::size_t when_steady = allocation_count();
    for (int frame = 0; frame < 20; ++frame) {
        renderer->frame();
    }
    const std::size_t in_steady_frames = allocation_count() - when_steady;

    REQUIRE(when_steady > at_start);
    CHECK(in_steady_frames == 0);
    CHECK_NOTHROW(check_picture(renderer->picture(), Path::clipwise, test, scene));
}
