#include "conformance/fixture.hpp"

#include <future>
#include <thread>

namespace clipwise::conformance::scenes::threaded_recording {

/// Where there are no threads, as in a browser, each list is recorded when it is waited for.
std::launch launch_policy() {
    try {
        std::thread([] {}).join();
        return std::launch::async;
    } catch (const std::system_error&) {
        return std::launch::deferred;
    }
}

void run(Stage& stage) {
    const Painter painter(stage);
    const Texture target = stage.target();
    std::array<CommandList, 4> lists;
    std::vector<Patch> right;
    {
        std::vector<std::future<void>> threads;
        for (std::size_t i = 0; i < lists.size(); ++i) {
            // Each list paints over part of the one before it.
            const int left = 2 * static_cast<int>(i);
            right.push_back({{left, 0, 8, 8}, palette[i]});
            threads.push_back(std::async(launch_policy(), [&, i, left] {
                lists[i] = stage.device.record();
                RenderPass pass = lists[i].render_pass({.color = {{.target = target, .load = Load::keep}}});
                for (int pixel = 0; pixel < 64; ++pixel) {
                    painter.fill(pass, {left + pixel % 8, pixel / 8, 1, 1}, palette[i]);
                }
            }));
        }
        for (std::future<void>& thread : threads) {
            thread.get();
        }
    }
    for (CommandList& list : lists) {
        must(stage.device.submit(std::move(list)));
    }
    stage.expect_patches(stage.capture("stripes", target), right);
}

const Scene scene{.summary = "Lists that are recorded on four threads run in the order of their submission",
                  .run = run};

} // namespace clipwise::conformance::scenes::threaded_recording
