#include "conformance/blocks.hpp"

#include <string>

namespace clipwise::conformance {
namespace {

// It can undo the decoding of sRGB, so that one tolerance suits dark and light values.
constexpr std::string_view fetch_texels = R"(
    layout(binding = 0) uniform sampler2D source;
    layout(push_constant) uniform Constants { uint encode; };
    void main() {
        result = texelFetch(source, pixel, 0);
        result.rgb = encode != 0 ? max(1.055 * pow(result.rgb, vec3(1 / 2.4)) - 0.055, 0) : result.rgb;
    })";

} // namespace

BlockChecker::BlockChecker(Stage& stage)
    : stage_(stage), fetch_(screen_pipeline(stage, fetch_texels, {.color = {{Format::rgba32_float}}})),
      nearest_(stage.sampler()) {}

void BlockChecker::check(Format format, const Block& even, const Block& odd, float tolerance) {
    const FormatInfo& info = format_info(format);
    const std::string name(info.name);
    // Three blocks by two, of which the last column and row reach past the edges. Level 1 has two by one.
    const Size size{3 * info.block_size - 1, 2 * info.block_height - 1};
    std::vector<std::uint8_t> levels;
    for (const Block* const block : {&even, &odd, &even, &odd, &even, &odd, &odd, &even}) {
        levels.insert(levels.end(), block->bytes.begin(), block->bytes.end());
    }
    const Texture uploaded = stage_.texture({.size = size, .format = format, .levels = 2, .data = levels});
    stage_.expect(must(stage_.device.read(uploaded, {.x = info.block_size, .level = 1})) == even.bytes,
                  "the last block of level 1 of " + name + " reads back");

    const Texture layered = stage_.texture({.size = size, .format = format, .kind = TextureKind::array, .layers = 2});
    const Buffer buffer = stage_.buffer({.usage = BufferUsage::none, .size = 128});
    constexpr TextureUsage viewed = TextureUsage::sampled | TextureUsage::format_views;
    const bool as_linear = info.srgb && stage_.device.format_support(format).format_views;
    if (info.srgb) {
        stage_.expect_offered("format_views of " + name, as_linear,
                              stage_.device.create_texture({.size = size, .format = format, .usage = viewed}));
    }
    const Texture copied =
        stage_.texture({.size = size, .format = format, .usage = as_linear ? viewed : TextureUsage::sampled});
    stage_.submit([&](CommandList& commands) {
        commands.copy(uploaded, layered, {}, {.layer = 1});
        commands.copy(layered, buffer, {.height = info.block_height, .layer = 1});
        commands.copy(layered, buffer, {.y = info.block_height, .layer = 1}, 64);
        commands.copy(buffer, copied, 0, {.row_pitch = 64});
    });
    levels.resize(std::size_t{6} * info.block_bytes);
    stage_.expect(must(stage_.device.read(copied)) == levels, name + " keeps its bytes through copies");

    const Texture target = stage_.target(Format::rgba32_float, size);
    const auto expect_texels = [&](const std::string& what, const TextureView& view) {
        draw_screen(stage_, target, fetch_, [&](RenderPass& pass) {
            pass.bind(0, view, nearest_);
            pass.set_constants(format_info(view.format()).srgb ? 1U : 0U);
        });
        const auto width = static_cast<int>(info.block_size);
        const auto height = static_cast<int>(info.block_height);
        stage_.expect_pixels(
            stage_.read(what, target),
            [&](int x, int y) { return ((x / width + y / height) % 2 == 0 ? even : odd).texel(x % width, y % height); },
            tolerance);
    };
    expect_texels(name, copied);
    expect_texels("a layer of " + name, layered.layer(1));
    if (as_linear) {
        const auto linear = static_cast<Format>(static_cast<int>(format) - 1);
        expect_texels(name + " viewed as linear", copied.view({.format = linear}));
    }
}

void BlockChecker::capture(Format format, const Block& block) {
    const FormatInfo& info = format_info(format);
    const Size size{info.block_size, info.block_height};
    const Texture source = stage_.texture({.size = size, .format = format, .data = block.bytes});
    const Texture picture = stage_.target(Format::rgba8_unorm, size);
    stage_.submit([&](CommandList& commands) { commands.blit(source, picture); });
    stage_.expect_pixels(
        stage_.capture(std::string(info.name), picture), [&](int x, int y) { return 255.0f * block.texel(x, y); },
        inexact_level);
}

} // namespace clipwise::conformance
