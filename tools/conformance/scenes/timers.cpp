#include "conformance/fixture.hpp"

#include <chrono>

namespace clipwise::conformance::scenes::timers {

void run(Stage& stage) {
    const Timer timer = must(stage.device.create_timer("frame"));
    const Painter painter(stage, {.color = {{.blend = Blend::additive()}}});
    const Texture target = stage.target(Format::rgba8_srgb, {256, 256});
    // A clock may be too coarse to see the shorter frame.
    for (const int layers : {1, 16}) {
        const auto start = std::chrono::steady_clock::now();
        stage.submit([&](CommandList& commands) {
            commands.start_timer(timer);
            {
                RenderPass pass = commands.render_pass({.color = {{.target = target}}});
                for (int layer = 0; layer < layers; ++layer) {
                    painter.fill(pass, everywhere, green);
                }
            }
            commands.stop_timer(timer);
        });
        const double seconds = must(stage.device.read(timer));
        const std::chrono::duration<double> waited = std::chrono::steady_clock::now() - start;
        stage.expect((layers > 1 ? seconds > 0 : seconds >= 0) && seconds <= 1.1 * waited.count(),
                     "the time, " + std::to_string(seconds) + " s, is above 0 and within the " +
                         std::to_string(waited.count()) + " s waited");
    }
    stage.expect_patches(stage.capture("timed", target, {0, 0, 8, 8}), {{everywhere, green}});
}

const Scene scene{.summary = "A GPU timer gives a time that fits within the wait for its work",
                  .run = run,
                  .needs = {capability("timers", &Capabilities::timers)}};

} // namespace clipwise::conformance::scenes::timers
