#include "conformance/blocks.hpp"

namespace clipwise::conformance::scenes::astc_formats {

const Feature feature{"astc_8x5_unorm",
                      [](const Device& device) { return device.format_support(Format::astc_8x5_unorm).sampled; }};

/// A void-extent block, which has one colour of 16 bits a channel.
Block constant_block(glm::ivec4 color) {
    std::vector<std::uint8_t> bytes{0xFC, 0xFD, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
    for (int channel = 0; channel < 4; ++channel) {
        bytes.insert(bytes.end(), 2, static_cast<std::uint8_t>(color[channel]));
    }
    return {bytes, [=](int, int) { return glm::vec4(color) / 255.0f; }};
}

int grid_weight(int column, int row) {
    return (column + row * row + row / 2) % 4;
}

/// A texel's weight out of 64, from the grid of 4x4 that is stretched over a block.
int texel_weight(glm::ivec2 texel, glm::ivec2 block) {
    const glm::ivec2 sixteenths = ((1024 + block / 2) / (block - 1) * texel * 3 + 32) / 64;
    const glm::ivec2 cell = sixteenths / 16;
    const glm::ivec2 part = sixteenths % 16;
    const auto at = [&](int x, int y) { return glm::ivec4(0, 21, 43, 64)[grid_weight(cell.x + x, cell.y + y)]; };
    const int both = (part.x * part.y + 8) / 16;
    return (at(0, 0) * (16 - part.x - part.y + both) + at(1, 0) * (part.x - both) + at(0, 1) * (part.y - both) +
            at(1, 1) * both + 8) /
           16;
}

/// One partition with two RGB endpoints of 8 bits, and a grid of 4x4 weights of 2 bits.
Block blended_block(glm::ivec2 size) {
    const glm::ivec3 first(40, 160, 60);
    const glm::ivec3 second(230, 50, 200);
    std::vector<std::uint8_t> bytes(16);
    const auto put = [&](int at, int step, int value) {
        for (; value != 0; value /= 2, at += step) {
            bytes[static_cast<std::size_t>(at / 8)] |= static_cast<std::uint8_t>(value % 2 << at % 8);
        }
    };
    put(0, 1, 0x42); // The block mode.
    put(13, 1, 8);   // The endpoint mode.
    for (int channel = 0; channel < 3; ++channel) {
        put(17 + 16 * channel, 1, first[channel]);
        put(25 + 16 * channel, 1, second[channel]);
    }
    for (int place = 0; place < 16; ++place) {
        put(127 - 2 * place, -1, grid_weight(place % 4, place / 4));
    }
    return {bytes, [=](int x, int y) {
                const int weight = texel_weight({x, y}, size);
                return glm::vec4(glm::vec3(first * (64 - weight) + second * weight) / (64.0f * 255), 1);
            }};
}

void run(Stage& stage) {
    BlockChecker checker(stage);
    const Block constant = constant_block({204, 102, 51, 153});
    checker.capture(Format::astc_8x5_unorm, constant);
    int checked = 0;
    for (const Format format : all_formats()) {
        if (const FormatInfo& info = format_info(format); info.name.starts_with("astc")) {
            const std::string size = std::to_string(info.block_size) + "x" + std::to_string(info.block_height);
            stage.expect(info.name.starts_with("astc_" + size + "_"),
                         std::string(info.name) + " has blocks of " + size);
            // A decoder may keep only the upper 8 of its 16 bits.
            checker.check(format, blended_block({info.block_size, info.block_height}), constant, 1.1f / 255);
            ++checked;
        }
    }
    stage.expect(checked == 28, "there are 14 sizes of block, linear and sRGB");
}

const Scene scene{.summary = "ASTC of each block size keeps its bytes through copies, and decodes as specified",
                  .run = run,
                  .needs = {feature, float_targets()}};

} // namespace clipwise::conformance::scenes::astc_formats
