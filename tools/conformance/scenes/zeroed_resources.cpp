#include "conformance/fixture.hpp"

#include <algorithm>

namespace clipwise::conformance::scenes::zeroed_resources {

void run(Stage& stage) {
    const auto expect_zero = [&](const std::string& what, const std::vector<std::uint8_t>& bytes) {
        stage.expect(!bytes.empty() && std::ranges::all_of(bytes, [](std::uint8_t byte) { return byte == 0; }),
                     what + " reads as zero");
    };
    const std::vector<std::uint8_t> dirt(std::size_t{16} * 16 * 4 * 6, 0xA5);
    for (int round = 0; round < 2; ++round) {
        {
            const Buffer buffer = stage.buffer({.size = dirt.size()});
            expect_zero("a buffer", must(stage.device.read(buffer)));
            must(stage.device.write(buffer, dirt));
        }
        for (const TextureKind kind : {TextureKind::array, TextureKind::cube, TextureKind::volume}) {
            const Texture texture = stage.texture({.size = {16, 16}, .kind = kind, .layers = 6, .levels = 2});
            const std::string of = kind == TextureKind::array  ? " of an array"
                                   : kind == TextureKind::cube ? " of a cube"
                                                               : " of a volume";
            expect_zero("level 0" + of, must(stage.device.read(texture)));
            expect_zero("level 1" + of, must(stage.device.read(texture, {.level = 1})));
            must(stage.device.write(texture, dirt));
            must(stage.device.write(texture, Bytes(dirt.data(), dirt.size() / (kind == TextureKind::volume ? 8 : 4)),
                                    {.level = 1}));
        }
        const Texture color = stage.target();
        const Texture samples = stage.target(Format::rgba8_srgb, fixture_size, 4);
        const Texture depth = stage.target(Format::depth32_float);
        expect_zero("a depth target", must(stage.device.read(depth)));
        stage.render({.color = {{.target = samples, .load = Load::keep, .resolve = color}}});
        expect_zero("a multisampled target", must(stage.device.read(color)));
        stage.render({.color = {{.target = samples, .clear = white}}});
        stage.render({.color = {{.target = color, .clear = white}}, .depth = {.target = depth, .clear = 0.5f}});
        must(stage.device.wait());
    }
}

const Scene scene{.summary = "New buffers and textures read as zero, even in memory that has just been used",
                  .run = run};

} // namespace clipwise::conformance::scenes::zeroed_resources
