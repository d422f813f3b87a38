#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::resolve_views {

void run(Stage& stage) {
    const Painter painter(stage, {.samples = 4});
    const Texture samples = stage.target(Format::rgba8_srgb, fixture_size, 4);
    for (const auto& [name, kind] : {std::pair{"array", TextureKind::array}, std::pair{"cube", TextureKind::cube},
                                     std::pair{"volume", TextureKind::volume}}) {
        for (const auto& [level, layer] : {std::pair{0U, 1U}, std::pair{1U, 0U}, std::pair{1U, 2U}}) {
            const Texture texture = stage.texture({.size = {8U << level, 8U << level},
                                                   .usage = TextureUsage::target,
                                                   .kind = kind,
                                                   .layers = 6,
                                                   .levels = level + 1});
            const ColorAttachment color{
                .target = samples, .clear = blue, .store = Store::discard, .resolve = texture.layer(layer, level)};
            stage.render({.color = {color}}, [&](RenderPass& pass) { painter.fill(pass, {1, 0, 2, 3}, red); });
            const std::string place = name + (", level " + std::to_string(level) + ", layer " + std::to_string(layer));
            stage.expect_patches(stage.read(place, texture, {.level = level, .layer = layer}),
                                 {{everywhere, blue}, {{1, 0, 2, 3}, red}});
            stage.expect_patches(stage.read("the first layer beside " + place, texture),
                                 {{{0, 0, 16, 16}, transparent}});
        }
    }

    const Texture one = stage.target(Format::r8_unorm, {1, 1}, 4);
    const Texture two = stage.texture({{1, 1}, Format::r8_unorm, TextureUsage::target, TextureKind::array, 2});
    stage.render({.color = {{.target = one, .clear = white, .resolve = two.layer(1)}}});
    stage.expect(must(stage.device.read(two)) == std::vector<std::uint8_t>{0, 255},
                 "only the second of two texels is set");
}

const Scene scene{.summary = "A pass resolves into any level of any layer, face or slice, and leaves the first alone",
                  .run = run};

} // namespace clipwise::conformance::scenes::resolve_views
