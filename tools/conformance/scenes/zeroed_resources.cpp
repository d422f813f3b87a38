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
        for (const auto& [name, kind] :
             {std::pair{"an array", TextureKind::array}, std::pair{"a cube", TextureKind::cube},
              std::pair{"a volume", TextureKind::volume}}) {
            // Several at once, and each read back dirty before it goes, so that the driver reuses some memory.
            std::array<Texture, 6> textures;
            for (Texture& texture : textures) {
                texture = stage.texture({.size = {16, 16}, .kind = kind, .layers = 6, .levels = 2});
                for (const std::uint32_t level : {0U, 1U}) {
                    const std::vector<std::uint8_t> fresh = must(stage.device.read(texture, {.level = level}));
                    expect_zero("level " + std::to_string(level) + " of " + name, fresh);
                    must(stage.device.write(texture, Bytes(dirt.data(), fresh.size()), {.level = level}));
                }
                stage.expect(must(stage.device.read(texture)) == dirt, std::string(name) + " holds what was written");
            }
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
