#include "conformance/fixture.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace clipwise::conformance::scenes::color_formats {

/// A texel, and the value that it stands for in each of the format's channels.
struct Sample {
    std::vector<std::uint8_t> bytes;
    glm::vec4 value{0, 0, 0, 1};
};

Sample sample_of(Format format) {
    if (format == Format::rgb10a2_unorm) { // 1023, 341, 682 and 1.
        return {{0xFF, 0x57, 0xA5, 0x6A}, {1, 1 / 3.0, 2 / 3.0, 1 / 3.0}};
    }
    if (format == Format::rg11b10_float) { // Exponents of 15, 16 and 14, with no mantissa.
        return {{0xC0, 0x03, 0x20, 0x70}, {1, 2, 0.5, 1}};
    }
    if (format == Format::rgb9e5_float) { // 128, 256 and 64, with an exponent of 17.
        return {{0x80, 0x00, 0x02, 0x89}, {1, 2, 0.5, 1}};
    }
    const FormatInfo& info = format_info(format);
    const std::uint32_t width = info.block_bytes / info.channels;
    Sample sample;
    for (std::uint32_t channel = 0; channel < info.channels; ++channel) {
        const bool is_signed = info.scalar == ScalarType::signed_int || info.name.ends_with("snorm");
        const int number = (is_signed ? -17 : 51) * static_cast<int>(channel + 1);
        auto bits = static_cast<std::uint32_t>(number);
        auto value = static_cast<float>(number);
        if (info.name.ends_with("float")) {
            value = static_cast<float>(2U << channel);
            bits = width == 2 ? (16 + channel) << 10U : std::bit_cast<std::uint32_t>(value);
        } else if (info.scalar == ScalarType::floating) {
            value /= static_cast<float>((1U << (8 * width - (is_signed ? 1 : 0))) - 1);
            value = info.srgb && channel < 3 ? std::pow((value + 0.055f) / 1.055f, 2.4f) : value;
        }
        sample.value[static_cast<int>(channel)] = value;
        for (std::uint32_t byte = 0; byte < width; ++byte) {
            sample.bytes.push_back(static_cast<std::uint8_t>(bits >> (8 * byte)));
        }
    }
    if (info.name.starts_with("bgra")) {
        std::swap(sample.value.r, sample.value.b);
    }
    return sample;
}

/// The bits of each channel of a normalised format; none for a format that stores its values exactly.
std::vector<std::uint32_t> normalized_bits(Format format) {
    const FormatInfo& info = format_info(format);
    if (format == Format::rgb10a2_unorm) {
        return {10, 10, 10, 2};
    }
    const bool exact = info.scalar != ScalarType::floating || info.name.ends_with("float");
    return std::vector<std::uint32_t>(exact ? 0 : info.channels, 8 * info.block_bytes / info.channels);
}

/// A float cannot hold a normalised value exactly, so a driver may store either neighbour.
bool stores(Format format, const std::vector<std::uint8_t>& seen, const std::vector<std::uint8_t>& right) {
    const std::vector<std::uint32_t> widths = normalized_bits(format);
    if (widths.empty() || seen.size() != right.size()) {
        return seen == right;
    }
    std::uint64_t a = 0;
    std::uint64_t b = 0;
    std::memcpy(&a, seen.data(), seen.size());
    std::memcpy(&b, right.data(), right.size());
    for (const std::uint32_t bits : widths) {
        const std::uint64_t steps = std::uint64_t{1} << bits;
        if (std::max(a % steps, b % steps) - std::min(a % steps, b % steps) > 1) {
            return false;
        }
        a /= steps;
        b /= steps;
    }
    return true;
}

/// Half a step tells a texel from its neighbours. An sRGB step is wider than a linear one at these values.
float sampling_error(Format format) {
    const std::vector<std::uint32_t> widths = normalized_bits(format);
    return widths.empty() ? 0 : (format_info(format).srgb ? 1.0f : 0.5f) / static_cast<float>(1U << widths.front());
}

void run(Stage& stage) {
    const auto fetch = [&](const std::string& type) {
        return screen_pipeline(stage, "layout(binding = 0) uniform " + type + R"( source;
            void main() { result = vec4(texelFetch(source, ivec2(0), 0)); })",
                               {.color = {{Format::rgba32_float}}});
    };
    const std::array pipelines{fetch("sampler2D"), fetch("isampler2D"), fetch("usampler2D")}; // By ScalarType.
    const Sampler nearest = stage.sampler();
    const Texture target = stage.target(Format::rgba32_float, {1, 1});

    for (const Format format : all_formats()) {
        const FormatInfo& info = format_info(format);
        if (info.depth || info.block_size > 1) {
            continue;
        }
        const std::string name(info.name);
        const FormatSupport support = stage.device.format_support(format);
        const auto [bytes, value] = sample_of(format);
        const auto sampled = stage.device.create_texture({.size = {1, 1}, .format = format, .data = bytes});
        const auto drawn = stage.device.create_texture({{1, 1}, format, TextureUsage::target});
        stage.expect_offered("sampling " + name, support.sampled, sampled);
        stage.expect_offered("drawing to " + name, support.target, drawn);
        // Vulkan and OpenGL ES leave only the 16-bit UNORM formats optional.
        stage.expect(support.sampled || name.ends_with("16_unorm"), name + " can be sampled");
        if (sampled) {
            draw_screen(stage, target, pipelines.at(static_cast<std::size_t>(info.scalar)),
                        [&](RenderPass& pass) { pass.bind(0, *sampled, nearest); });
            stage.expect_pixel(stage.read(name, target), 0, 0, value, sampling_error(format));
            const auto read = stage.device.read(*sampled);
            stage.expect_offered("reading " + name, support.readable, read);
            stage.expect(!read || *read == bytes, name + " reads back as it was uploaded");
        }
        if (drawn && support.readable) {
            stage.render({.color = {{.target = *drawn, .clear = {value.r, value.g, value.b, value.a}}}});
            stage.expect(stores(format, must(stage.device.read(*drawn)), bytes),
                         "a clear of " + name + " stores the right bytes");
        }
    }
}

const Scene scene{
    .summary = "Each uncompressed colour format that the device offers is uploaded, sampled, cleared and read back",
    .run = run,
    .needs = {float_targets()}};

} // namespace clipwise::conformance::scenes::color_formats
