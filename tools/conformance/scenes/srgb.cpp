#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::srgb {

void run(Stage& stage) {
    constexpr Color gray{0.2f, 0.2f, 0.2f, 0.2f};
    for (const Format format : {Format::rgba8_unorm, Format::rgba8_srgb}) {
        const float level = format_info(format).srgb ? 123.555f : 51;
        const auto check = [&](const char* how, const Texture& texture, float tolerance = inexact_level) {
            stage.expect_pixels(
                stage.capture(std::string(format_info(format).name) + how, texture),
                [&](int, int) { return glm::vec4(level, level, level, 51); }, tolerance);
        };
        const Painter painter(stage, {.color = {{format}}});
        const auto draw = [&](RenderPass& pass) { painter.fill(pass, everywhere, gray); };
        const Texture target = stage.target(format);
        stage.render({.color = {{.target = target, .clear = gray}}});
        check(", cleared", target);
        stage.render({.color = {{.target = target}}}, draw);
        check(", drawn", target);

        const Texture samples = stage.target(format, fixture_size, 4);
        const Texture resolved = stage.target(format);
        stage.render({.color = {{.target = samples, .clear = gray, .resolve = resolved}}});
        check(", resolved", resolved, 1); // It is rounded twice.

        Swapchain swapchain = must(stage.device.create_swapchain({.format = format}));
        stage.render(must(swapchain.next_frame(fixture_size)).pass(), draw);
        check(", in a swapchain", swapchain.picture());
        must(swapchain.present());
    }
}

const Scene scene{
    .summary =
        "Linear 0.2 is 51 in a UNORM target and 123.6 in an sRGB one: cleared, drawn, resolved and in a swapchain",
    .run = run};

} // namespace clipwise::conformance::scenes::srgb
