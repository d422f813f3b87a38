#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::mip_generation {

void run(Stage& stage) {
    // The top half of each layer is a checkerboard of black and white. The bottom half has the layer's colour.
    std::vector<std::uint32_t> texels(std::size_t{64} * 6);
    for (std::size_t i = 0; i < texels.size(); ++i) {
        texels[i] = texel(i % 64 >= 32 ? palette[i / 64] : (i + i / 8) % 2 == 0 ? black : white);
    }
    const auto generate = [&](Format format, TextureKind kind, std::uint32_t layers) {
        Texture texture = stage.texture({.size = fixture_size,
                                         .format = format,
                                         .kind = kind,
                                         .layers = layers,
                                         .levels = remaining,
                                         .data = Bytes(texels.data(), std::size_t{256} * layers)});
        stage.submit([&](CommandList& commands) { commands.generate_mips(texture); });
        return texture;
    };
    // Level 1 may have been rounded either way, and each of the two filterings may be off by a level.
    const auto check = [&](const char* name, const Texture& texture, std::uint32_t layer, float gray) {
        stage.expect_patches(stage.capture(name, texture, {.level = 2, .layer = layer}),
                             {{{0, 0, 2, 1}, {gray, gray, gray}}, {{0, 1, 2, 1}, palette[layer]}}, 2);
    };
    check("linear", generate(Format::rgba8_unorm, TextureKind::image, 1), 0, 0.5f);
    check("sRGB", generate(Format::rgba8_srgb, TextureKind::image, 1), 0, 0.7354f);
    check("array", generate(Format::rgba8_unorm, TextureKind::array, 3), 2, 0.5f);
    check("cube", generate(Format::rgba8_unorm, TextureKind::cube, 6), 5, 0.5f);
    // A volume's slices are averaged too: red with green.
    stage.expect_pixel(stage.capture("volume", generate(Format::rgba8_unorm, TextureKind::volume, 2), {.level = 1}), 1,
                       3, {127.5, 127.5, 0, 255}, 1);
}

const Scene scene{.summary = "Generated levels average each layer in linear light, and keep the top at the top",
                  .run = run};

} // namespace clipwise::conformance::scenes::mip_generation
