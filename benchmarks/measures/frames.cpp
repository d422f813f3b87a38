// Measures that time frames of two renderers in one process.
#include "measures/measures.hpp"

#include "platform/process.hpp"

#include <stdexcept>

namespace bench {
namespace {

using clipwise::platform::processor_ticks;
// Lavapipe allocates and frees every command. If glibc hands that memory back each frame, page faults swamp the
// hand-written loop, and Clipwise looks several times better than it is.
using clipwise::platform::stop_heap_trimming;

class Contender {
public:
    explicit Contender(std::unique_ptr<Renderer> renderer) : renderer_(std::move(renderer)) {
        renderer_->settle();
        // One frame for each of the baseline's pools. The first also compiles shaders.
        for (int frame = 0; frame < 3; ++frame) {
            renderer_->frame();
        }
        renderer_->end_turn();
    }

    // The first frame of a turn refills the caches, and is not timed.
    void run_turn(std::vector<double>& wall_ms, std::vector<double>& cpu_ticks) {
        constexpr int timed_frames = 3;
        renderer_->begin_turn();
        renderer_->frame();
        for (int frame = 0; frame < timed_frames; ++frame) {
            const std::uint64_t cpu_start = processor_ticks();
            const Clock::time_point start = Clock::now();
            renderer_->frame();
            wall_ms.push_back(Seconds(Clock::now() - start).count() * 1000);
            cpu_ticks.push_back(static_cast<double>(std::max<std::uint64_t>(processor_ticks() - cpu_start, 1)));
        }
        renderer_->end_turn();
    }

    Pixels picture() {
        renderer_->begin_turn();
        Pixels pixels = renderer_->picture();
        renderer_->end_turn();
        return pixels;
    }

    [[nodiscard]] const Renderer& renderer() const { return *renderer_; }

private:
    std::unique_ptr<Renderer> renderer_;
};

struct Times {
    Pairs wall_ms;
    Pairs cpu_ticks; // Of the whole process, the driver's threads included.
};

Times race(Contender& first, Contender& second, Clock::time_point deadline) {
    Times times;
    take_turns(
        deadline, [&] { first.run_turn(times.wall_ms.first, times.cpu_ticks.first); },
        [&] { second.run_turn(times.wall_ms.second, times.cpu_ticks.second); });
    return times;
}

} // namespace

Row measure_frames(const Case& test, Seconds budget) {
    const Clock::time_point deadline = after(budget);
    stop_heap_trimming();
    const Scene scene = make_scene(test);
    Contender raw(make_renderer(Path::raw, test, scene));
    Contender library(make_renderer(Path::clipwise, test, scene));
    const std::string adapter = library.renderer().adapter();
    if (adapter != raw.renderer().adapter()) {
        throw std::runtime_error("Clipwise runs on " + adapter + " and the hand-written loop on " +
                                 raw.renderer().adapter() + "; select one driver in the environment");
    }
    const Times times = race(library, raw, deadline);
    check_picture(library.picture(), Path::clipwise, test, scene);
    check_picture(raw.picture(), Path::raw, test, scene);
    const bool same_pixels = same_picture(library.picture(), raw.picture(), scene);
    const std::vector<double> ratios = times.wall_ms.ratios();
    return row_for(test, {{"ratio_to_raw", median(ratios)},
                          {"ratio_p25", quantile(ratios, 0.25)},
                          {"ratio_p75", quantile(ratios, 0.75)},
                          {"cpu_ratio", median(times.cpu_ticks.ratios())},
                          {"clipwise_ms", median(times.wall_ms.first)},
                          {"raw_ms", median(times.wall_ms.second)},
                          {"frames", ratios.size()},
                          {"draws", scene.draws()},
                          {"driver_draws", library.renderer().driver_draws()},
                          {"same_pixels", same_pixels},
                          {"adapter", adapter}});
}

Row measure_merging(Case test, const Crowd& crowd, Seconds budget) {
    const Clock::time_point deadline = after(budget);
    stop_heap_trimming();
    Contender merged(make_crowd(test, crowd));
    test.merge_draws = false;
    Contender unmerged(make_crowd(test, crowd));
    const Times times = race(merged, unmerged, deadline);
    const Pixels picture = merged.picture();
    // The meshes fill at least a third of their cells, and at least half of the cells have one.
    const auto lit = static_cast<std::size_t>(std::ranges::count_if(picture, [](Rgba pixel) { return pixel[0] != 0; }));
    if (picture != unmerged.picture() || lit < picture.size() / 6) {
        throw std::runtime_error("the meshes are missing, or merging changed them, on " +
                                 std::string(name(test.backend)));
    }
    return {{"backend", std::string(name(test.backend))},
            {"data", crowd.in_block ? "bind_data" : "constants"},
            {"triangles", std::size_t{crowd.shape.triangles()}},
            {"draws", std::size_t{test.draws}},
            {"ratio_to_unmerged", median(times.wall_ms.ratios())},
            {"cpu_ratio", median(times.cpu_ticks.ratios())},
            {"merged_ms", median(times.wall_ms.first)},
            {"driver_draws", merged.renderer().driver_draws()}};
}

Row measure_scaling(const Case& test, Seconds budget) {
    const Clock::time_point deadline = after(budget);
    Case one_draw = test;
    one_draw.draws = 1;
    Case larger = test;
    larger.draws = test.draws * 10;
    const double fixed_memory = peak_memory(Path::clipwise, one_draw);
    const auto bytes_a_draw = [&](const Case& sized) {
        return (peak_memory(Path::clipwise, sized) - fixed_memory) / sized.draws;
    };
    const double bytes = bytes_a_draw(test);
    const double larger_bytes = bytes_a_draw(larger);

    stop_heap_trimming();
    const Scene scene = make_scene(test);
    const Scene larger_scene = make_scene(larger);
    Contender few(make_renderer(Path::clipwise, test, scene));
    Contender many(make_renderer(Path::clipwise, larger, larger_scene));
    const Times times = race(many, few, deadline);
    check_picture(few.picture(), Path::clipwise, test, scene);
    check_picture(many.picture(), Path::clipwise, larger, larger_scene);
    return row_for(test, {{"draws", std::size_t{test.draws}},
                          {"ns_a_draw", median(times.wall_ms.second) * 1e6 / test.draws},
                          {"ns_a_draw_10x", median(times.wall_ms.first) * 1e6 / larger.draws},
                          {"bytes_a_draw", bytes},
                          {"bytes_a_draw_10x", larger_bytes},
                          {"adapter", few.renderer().adapter()}});
}

} // namespace bench
