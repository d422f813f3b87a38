#include "conformance/blocks.hpp"

namespace clipwise::conformance::scenes::etc2_formats {

const Feature feature{"etc2_rgb8_unorm",
                      [](const Device& device) { return device.format_support(Format::etc2_rgb8_unorm).sampled; }};

std::vector<std::uint8_t> big_endian(std::uint64_t bits) {
    std::vector<std::uint8_t> bytes;
    for (int shift = 56; shift >= 0; shift -= 8) {
        bytes.push_back(static_cast<std::uint8_t>(bits >> shift));
    }
    return bytes;
}

/// The differential mode: a base of 5 bits a channel on the left, and 2 more on the right, with modifiers of 13 and 42.
/// Without the bit for opaque, the first modifier is 0 and the third is transparent.
Block color_block(glm::ivec3 base, bool opaque = true) {
    const auto index_at = [](int x, int y) { return (x + y * y + y / 2) % 4; };
    std::uint64_t bits = 0;
    for (int channel = 0; channel < 3; ++channel) {
        bits = bits << 8U | static_cast<std::uint64_t>(base[channel] << 3 | 2);
    }
    bits = (bits << 8U | 3U << 5U | 3U << 2U | (opaque ? 2U : 0U)) << 32U;
    for (int place = 0; place < 16; ++place) {
        const auto index = static_cast<std::uint64_t>(index_at(place / 4, place % 4));
        bits |= (index / 2 << 16U | index % 2) << place;
    }
    return {big_endian(bits), [=](int x, int y) {
                const glm::ivec3 five_bits = base + (x < 2 ? 0 : 2);
                const int modifier = glm::ivec4(opaque ? 13 : 0, 42, -13, -42)[index_at(x, y)];
                const glm::vec4 color(five_bits * 8 + five_bits / 4 + modifier, 255);
                return !opaque && index_at(x, y) == 2 ? glm::vec4(0) : color / 255.0f;
            }};
}

/// EAC with a multiplier of 3 and the first table. Each texel gives (8 * value + bias) / scale in all four channels.
Block channel_block(int base, float bias, float scale) {
    const auto index_at = [](int x, int y) { return static_cast<std::size_t>(x + 3 * y) % 8; };
    std::uint64_t bits = std::uint64_t{static_cast<std::uint8_t>(base)} << 8U | 3U << 4U;
    for (int place = 0; place < 16; ++place) {
        bits = bits << 3U | index_at(place / 4, place % 4);
    }
    return {big_endian(bits), [=](int x, int y) {
                const int value = base + 3 * std::array{-3, -6, -9, -15, 2, 5, 8, 14}[index_at(x, y)];
                return glm::vec4((8 * static_cast<float>(value) + bias) / scale);
            }};
}

/// The bytes of one and then the other. The first gives the channel at `index`, and the second all others.
Block joined(const Block& first, int index, const Block& second) {
    Block both{first.bytes, [=](int x, int y) {
                   glm::vec4 texel = second.texel(x, y);
                   texel[index] = first.texel(x, y)[index];
                   return texel;
               }};
    both.bytes.insert(both.bytes.end(), second.bytes.begin(), second.bytes.end());
    return both;
}

void run(Stage& stage) {
    BlockChecker checker(stage);
    const Block warm = color_block({23, 15, 8});
    const Block cold = color_block({8, 12, 22});
    constexpr float half_level = 0.5f / 255;
    checker.capture(Format::etc2_rgb8_unorm, warm);
    for (const Format format : {Format::etc2_rgb8_unorm, Format::etc2_rgb8_srgb}) {
        checker.check(format, warm, cold, half_level);
    }
    for (const Format format : {Format::etc2_rgb8a1_unorm, Format::etc2_rgb8a1_srgb}) {
        checker.check(format, warm, color_block({8, 12, 22}, false), half_level);
    }
    for (const Format format : {Format::etc2_rgba8_unorm, Format::etc2_rgba8_srgb}) {
        checker.check(format, joined(channel_block(200, 0, 8 * 255), 3, warm),
                      joined(channel_block(60, 0, 8 * 255), 3, cold), half_level);
    }

    const Block nothing{{}, [](int, int) { return glm::vec4(0, 0, 0, 1); }};
    const auto check_channels = [&](Format one, Format two, const Block& a, const Block& b) {
        constexpr float half_step = 0.5f / 1023;
        checker.check(one, joined(a, 0, nothing), joined(b, 0, nothing), half_step);
        checker.check(two, joined(a, 0, joined(b, 1, nothing)), joined(b, 0, joined(a, 1, nothing)), half_step);
    };
    check_channels(Format::eac_r11_unorm, Format::eac_rg11_unorm, channel_block(200, 4, 2047),
                   channel_block(60, 4, 2047));
    const bool has_signed = stage.device.format_support(Format::eac_r11_snorm).sampled;
    stage.expect_offered("eac_r11_snorm", has_signed,
                         stage.device.create_texture({.size = {4, 4}, .format = Format::eac_r11_snorm}));
    if (has_signed) {
        check_channels(Format::eac_r11_snorm, Format::eac_rg11_snorm, channel_block(70, 0, 1023),
                       channel_block(-50, 0, 1023));
    }
}

const Scene scene{.summary = "Each ETC2 and EAC format keeps its bytes through copies, and decodes as specified",
                  .run = run,
                  .needs = {feature, float_targets()}};

} // namespace clipwise::conformance::scenes::etc2_formats
