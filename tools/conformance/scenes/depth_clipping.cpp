#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::depth_clipping {

void run(Stage& stage) {
    Painter painter(stage, {.depth = {.format = Format::depth32_float, .test = DepthTest::always}});
    const Texture target = stage.target();
    const Texture depth = stage.target(Format::depth32_float);
    constexpr std::array distances{0.6f, 0.95f, 1.05f, 1.5f, 4.0f, 8.9f, 9.1f, 1000.0f};
    const auto check = [&](const std::string& name, Rect kept, const std::function<glm::vec4(float)>& right_depth) {
        stage.render({.color = {{.target = target}}, .depth = {.target = depth}}, [&](RenderPass& pass) {
            for (std::size_t i = 0; i < distances.size(); ++i) {
                painter.fill(pass, column(i), green, distances[i]);
            }
        });
        stage.expect_patches(stage.capture(name, target), {{kept, green}});
        const auto right = [&](int x, int) {
            const bool drawn = x >= kept.x && x < kept.x + static_cast<int>(kept.width);
            return drawn ? right_depth(distances[static_cast<std::size_t>(x)]) : glm::vec4(1, 0, 0, 0);
        };
        stage.expect_pixels(stage.capture(name + " depth", depth), right, float_error);
    };
    check("finite", {2, 0, 4, 8}, depth_at);
    painter.camera = stage.device.projection(must(Lens::frustum_size({2, 2, 1, infinite_far}))) *
                     stage.device.convention().mirror_from(Handedness::right);
    check("infinite", {2, 0, 6, 8}, [](float distance) { return glm::vec4(1 - 1 / distance, 0, 0, 0); });
}

const Scene scene{.summary =
                      "The near and far planes clip at distances 1 and 9, and an infinite far plane clips nothing",
                  .run = run};

} // namespace clipwise::conformance::scenes::depth_clipping
