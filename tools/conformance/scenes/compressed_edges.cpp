#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::compressed_edges {

const Feature feature{"bc1_unorm",
                      [](const Device& device) { return device.format_support(Format::bc1_unorm).sampled; }};

std::uint32_t side_at(std::uint32_t level) {
    return 250U >> level;
}

std::uint32_t blocks_at(std::uint32_t level) {
    return (side_at(level) + 3) / 4;
}

/// Each block is red but for the last, which is green. The endpoint that no texel takes tells the blocks apart.
std::vector<std::uint32_t> level_words(std::uint32_t level) {
    const std::uint32_t count = blocks_at(level) * blocks_at(level);
    std::vector<std::uint32_t> words;
    for (std::uint32_t block = 0; block < count; ++block) {
        words.insert(words.end(), {(block + level) << 16U | (block + 1 < count ? 0xF800U : 0x07E0U), 0});
    }
    return words;
}

void run(Stage& stage) {
    const TextureDesc empty{.size = {250, 250}, .format = Format::bc1_unorm, .levels = remaining};
    const std::vector<std::uint32_t> first_level = level_words(0);
    TextureDesc filled = empty;
    filled.data = first_level;
    const Texture uploaded = stage.texture(filled);
    TextureDesc layered = empty;
    layered.kind = TextureKind::array;
    layered.layers = 2;
    const Texture copied = stage.texture(layered);
    const Texture through_buffer = stage.texture(empty);
    const Buffer buffer = stage.buffer({.usage = BufferUsage::none, .size = 4 * first_level.size()});
    stage.expect(uploaded.levels() == 8, "there are 8 levels");

    for (std::uint32_t level = 1; level < uploaded.levels(); ++level) {
        const std::string name = "level " + std::to_string(level);
        const std::vector<std::uint32_t> words = level_words(level);
        const TextureRegion whole{.level = level};
        stage.expect_words(name + " when new", must(stage.device.read(uploaded, whole)),
                           std::vector<std::uint32_t>(words.size()));
        must(stage.device.write(uploaded, words, whole));
        stage.expect_words(name + " as written", must(stage.device.read(uploaded, whole)), words);
    }
    for (std::uint32_t level = 0; level < uploaded.levels(); ++level) {
        const std::string name = "level " + std::to_string(level);
        const std::vector<std::uint32_t> words = level_words(level);
        const TextureRegion whole{.level = level};
        const std::uint32_t last = 4 * (blocks_at(level) - 1);
        const TextureRegion corner{.x = last, .y = last, .level = level, .layer_count = 1};
        stage.submit([&](CommandList& commands) {
            commands.copy(uploaded, copied, whole, {.level = level, .layer = 1});
            commands.copy(uploaded, copied, corner, corner);
            commands.copy(copied, buffer, {.level = level, .layer = 1});
            commands.copy(buffer, through_buffer, 0, whole);
        });
        stage.expect_words(name, must(stage.device.read(through_buffer, whole)), words);
        const std::vector<std::uint32_t> last_block(words.end() - 2, words.end());
        stage.expect_words("the corner of " + name, must(stage.device.read(copied, corner)), last_block);
        std::vector<std::uint32_t> layers(words.size() - 2);
        layers.insert(layers.end(), last_block.begin(), last_block.end());
        layers.insert(layers.end(), words.begin(), words.end());
        stage.expect_words("both layers of " + name, must(stage.device.read(copied, whole)), layers);
    }

    // Each row shows the last texels of one level's diagonal, from the corner inward.
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2D source;
        void main() {
            float side = float(250 >> pixel.y);
            result = round(textureLod(source, vec2(1 - (pixel.x + 0.5) / side), pixel.y));
        })");
    const Texture target = stage.target();
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) { pass.bind(0, through_buffer, stage.sampler()); });
    stage.expect_pixels(stage.capture("corners", target), [](int x, int y) {
        const std::uint32_t side = side_at(static_cast<std::uint32_t>(y));
        const bool last_block = side <= 4 || static_cast<std::uint32_t>(x) <= (side - 1) % 4;
        return last_block ? glm::vec4(0, 255, 0, 255) : glm::vec4(255, 0, 0, 255);
    });
}

const Scene scene{.summary =
                      "Each level of a BC1 texture of 250x250 is uploaded, copied, read back and sampled to its edge",
                  .run = run,
                  .needs = {capability("partial_blocks", &Capabilities::partial_blocks), feature}};

} // namespace clipwise::conformance::scenes::compressed_edges
