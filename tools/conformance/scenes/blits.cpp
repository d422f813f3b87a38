#include "conformance/fixture.hpp"

#include <algorithm>

namespace clipwise::conformance::scenes::blits {

void check_scaling(Stage& stage) {
    const std::array corners{texel(red), texel(green), texel(blue), texel(white)};
    const Texture source = stage.texture({.size = {2, 2}, .format = Format::bgra8_unorm, .data = corners});
    const Texture target = stage.target();
    stage.render({.color = {{.target = target}}});
    stage.submit([&](CommandList& commands) {
        commands.blit(source, target, {}, {1, 1, 6, 4}, Filter::nearest);
        commands.blit(source, target, {.x = 1, .height = 1}, {.y = 6}, Filter::nearest);
    });
    stage.expect_patches(stage.capture("nearest", target), {{{1, 1, 3, 2}, blue},
                                                            {{4, 1, 3, 2}, green},
                                                            {{1, 3, 3, 2}, red},
                                                            {{4, 3, 3, 2}, white},
                                                            {{0, 6, 8, 2}, green}});

    // A filter has as few as 4 bits between texels, so every weight here is a number of eighths.
    const std::array<std::uint32_t, 4> ramps{0xFF000000, 0xFF000080, 0xFF00C000, 0xFF00C080};
    const Texture small = stage.texture({.size = {2, 2}, .format = Format::rgba8_unorm, .data = ramps});
    const Texture smooth = stage.target(Format::rgba8_unorm);
    stage.submit([&](CommandList& commands) { commands.blit(small, smooth); });
    const auto eighths = [](int at) { return std::clamp(2 * at - 3, 0, 8); };
    stage.expect_pixels(
        stage.capture("linear", smooth),
        [&](int x, int y) { return glm::vec4(16 * eighths(x), 24 * eighths(y), 0, 255); }, inexact_level);
    stage.submit([&](CommandList& commands) { commands.blit(small, smooth, {.width = 1}, {.width = 4}); });
    stage.expect_pixel(stage.capture("beside the region", smooth), 3, 0, {48, 0, 0, 255}, inexact_level);
}

void check_conversions(Stage& stage) {
    // The mean of black and white is 0.5 in linear light, and sRGB 187.5. That of 0 and 170 is 0.201, and 123.8.
    const std::array<std::uint32_t, 2> pair{0x00000000, 0xFE00AAFF};
    const Texture encoded = stage.texture({.size = {2, 1}, .data = pair});
    const Texture to_srgb = stage.target(Format::rgba8_srgb, {1, 1});
    const Texture to_linear = stage.target(Format::rgba8_unorm, {1, 1});
    const Texture floats =
        stage.texture({.size = {1, 1}, .format = Format::rgba32_float, .data = glm::vec4(7, 0.402f, -1, 0.2f)});
    const Texture from_floats = stage.target(Format::rgba8_srgb, {2, 2});
    const Texture wide =
        stage.texture({.size = {1, 1}, .format = Format::rgba32_sint, .data = glm::ivec4(-5, 99, 300, -300)});
    const Texture narrow = stage.texture({.size = {2, 1}, .format = Format::rgba8_sint});
    stage.submit([&](CommandList& commands) {
        commands.blit(encoded, to_srgb);
        commands.blit(encoded, to_linear);
        commands.blit(floats, from_floats, {}, {}, Filter::nearest);
        commands.blit(wide, narrow, {}, {}, Filter::nearest);
    });
    stage.expect_pixel(stage.capture("sRGB to sRGB", to_srgb), 0, 0, {187.5, 123.8, 0, 127}, 0.1f);
    stage.expect_pixel(stage.capture("sRGB to linear", to_linear), 0, 0, {127.5, 51.3, 0, 127}, 0.1f);
    stage.expect_pixel(stage.capture("floats to sRGB", from_floats), 1, 1, {255, 170, 0, 51}, 0.1f);
    stage.expect_words("narrowed integers", must(stage.device.read(narrow)), {0x807F63FB, 0x807F63FB});
}

/// Each layer has one colour, and its last two go to the first two of its next level.
void check_layers(Stage& stage) {
    std::vector<std::uint32_t> texels;
    for (std::size_t layer = 0; layer < 6; ++layer) {
        texels.insert(texels.end(), 16, texel(palette[layer]));
    }
    for (const auto& [name, kind] : {std::pair{"an array", TextureKind::array}, std::pair{"a cube", TextureKind::cube},
                                     std::pair{"a volume", TextureKind::volume}}) {
        const Texture texture = stage.texture({.size = {4, 4}, .kind = kind, .layers = 6, .levels = 2, .data = texels});
        stage.submit([&](CommandList& commands) { commands.blit(texture, texture, {.layer = 4}, {.level = 1}); });
        stage.expect_words(std::string("the next level of ") + name,
                           must(stage.device.read(texture, {.x = 1, .y = 1, .level = 1, .layer_count = 3})),
                           {texel(cyan), texel(magenta), 0});
    }
}

void check_fills(Stage& stage) {
    constexpr std::size_t count = 20'000;
    const Buffer buffer = stage.buffer({.usage = BufferUsage::storage, .size = 4 * count + 2});
    const bool computes = stage.device.capabilities().compute;
    const ComputePipeline add_one = !computes ? ComputePipeline() : stage.compute_pipeline(R"(
        layout(local_size_x = 1) in;
        layout(binding = 0) buffer Words { uint words[]; };
        void main() { words[0] += 1; words[1] += 1; })");
    stage.submit([&](CommandList& commands) {
        commands.fill(buffer, 0x01020304);
        if (computes) {
            ComputePass pass = commands.compute_pass();
            pass.set_pipeline(add_one);
            pass.bind(0, buffer, 0, 8);
            pass.dispatch({});
        }
        commands.fill(buffer, 0, 4, 8);
    });
    std::vector<std::uint32_t> right(count, 0x01020304);
    std::ranges::copy(std::array{computes ? 0x01020305U : 0x01020304U, 0U, 0U}, right.begin());
    stage.expect_words("a filled buffer", must(stage.device.read(buffer, 0, 4 * count)), right);
    stage.expect(must(stage.device.read(buffer, 4 * count)) == std::vector<std::uint8_t>{4, 3},
                 "a fill reaches the last bytes");
}

void check_uploads(Stage& stage) {
    // Two layers of 2x2, from the corner at 6 of a picture 5 wide.
    const std::vector<std::uint32_t> numbers = count_up(23);
    const std::span corner = std::span(numbers).subspan(6);
    const Buffer buffer = stage.buffer({.usage = BufferUsage::none, .data = numbers});
    for (const Format format : {Format::r32_uint, Format::bgra8_unorm}) {
        const Texture cube = stage.texture({.size = {3, 3}, .format = format, .kind = TextureKind::cube});
        const auto at = [](std::uint32_t layer) { return TextureRegion{1, 1, 2, 2, 0, layer, 2, false, 20}; };
        must(stage.device.write(cube, corner, at(0)));
        stage.submit([&](CommandList& commands) {
            commands.write(cube, corner, at(2));
            commands.copy(buffer, cube, 24, at(4));
        });
        for (const std::uint32_t layer : {0U, 2U, 4U}) {
            stage.expect_words("rows at a pitch, from layer " + std::to_string(layer),
                               must(stage.device.read(cube, {.y = 1, .layer = layer, .layer_count = 2})),
                               {0, 6, 7, 0, 11, 12, 0, 16, 17, 0, 21, 22});
        }
    }

    const auto with_levels = [&](TextureKind kind, std::size_t texels) {
        return stage.texture(
            {{4, 2}, Format::r32_uint, TextureUsage::sampled, kind, 2, remaining, 1, count_up(texels)});
    };
    const Texture array = with_levels(TextureKind::array, 22);
    stage.expect_words("level 0 of an array", must(stage.device.read(array)), count_up(16));
    stage.expect_words("level 1 of an array", must(stage.device.read(array, {.level = 1})), count_up(4, 16));
    stage.expect_words("level 2 of an array", must(stage.device.read(array, {.level = 2})), {20, 21});
    stage.expect_words("level 2 of a volume",
                       must(stage.device.read(with_levels(TextureKind::volume, 19), {.level = 2})), {18});
}

void run(Stage& stage) {
    check_scaling(stage);
    check_conversions(stage);
    check_layers(stage);
    check_fills(stage);
    check_uploads(stage);
}

const Scene scene{.summary =
                      "Blits scale, filter and convert; buffers are filled; uploads have a row pitch or all levels",
                  .run = run};

} // namespace clipwise::conformance::scenes::blits
