#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::depth_clear {

void run(Stage& stage) {
    const Texture target = stage.target();
    constexpr Rect corner{0, 0, 5, 3};
    for (const Format format :
         {Format::depth32_float, Format::depth16_unorm, Format::depth24_stencil8, Format::depth32_float_stencil8}) {
        const std::string name(format_info(format).name);
        if (!stage.device.format_support(format).target) {
            stage.expect_offered(name, false,
                                 stage.device.create_texture({fixture_size, format, TextureUsage::target}));
            stage.expect(format_info(format).stencil, name + " is supported"); // Vulkan promises only one of those two.
            continue;
        }
        const Painter painter(stage, {.depth = {.format = format}});
        const Texture depth = stage.texture({fixture_size, format, TextureUsage::target});
        const auto check = [&](const DepthAttachment& attachment, Color color, float inside, float outside) {
            stage.render({.color = {{.target = target}}, .depth = attachment},
                         [&](RenderPass& pass) { painter.fill(pass, corner, red); });
            stage.expect_patches(stage.read(name + " colours", target), {{corner, color}});
            stage.expect_patches(stage.read(name, depth),
                                 {{everywhere, {outside, 0, 0, 0}}, {corner, {inside, 0, 0, 0}}},
                                 float_error + 1 / 65535.0f);
        };
        check({.target = depth, .clear = 0.25f}, black, 0.25f, 0.25f);
        check({.target = depth}, red, 0.75f, 1);
        if (format == Format::depth32_float) {
            stage.capture("depth", depth);
        }
    }
}

const Scene scene{
    .summary = "Depth clears to far unless told otherwise, and a quad at distance 3 stores 0.75, in each depth format",
    .run = run};

} // namespace clipwise::conformance::scenes::depth_clear
