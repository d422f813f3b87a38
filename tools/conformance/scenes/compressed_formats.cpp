#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::compressed_formats {

/// One block in which every texel takes the same endpoint.
struct Case {
    Format format;
    std::vector<std::uint32_t> block;
    glm::vec4 right;
};

const Feature feature{"bc1_unorm",
                      [](const Device& device) { return device.format_support(Format::bc1_unorm).sampled; }};

void run(Stage& stage) {
    // Red is 31, green 0 and blue 16 of 31, which is 132 of 255.
    constexpr std::uint32_t rose = 0xF810;
    constexpr double linear = 0.516;
    constexpr double from_srgb = 0.229;
    // BC6H mode 11 has 10-bit endpoints, of which 495 is 1.0 unsigned, and 247 is 0.99 signed. BC7 mode 6 has 7-bit
    // endpoints and a shared low bit.
    const std::vector<std::uint32_t> bc7{0x40U | 127U << 7U, 66U << 3U | 127U << 17U | 1U << 31U, 0, 0};
    const std::vector<Case> cases{
        {Format::bc1_unorm, {rose, 0}, {1, 0, linear, 1}},
        {Format::bc1_srgb, {rose, 0}, {1, 0, from_srgb, 1}},
        {Format::bc2_unorm, {0x33333333, 0x33333333, rose, 0}, {1, 0, linear, 0.2}},
        {Format::bc2_srgb, {0x33333333, 0x33333333, rose, 0}, {1, 0, from_srgb, 0.2}},
        {Format::bc3_unorm, {102, 0, rose, 0}, {1, 0, linear, 0.4}},
        {Format::bc3_srgb, {102, 0, rose, 0}, {1, 0, from_srgb, 0.4}},
        {Format::bc4_unorm, {51, 0}, {0.2, 0, 0, 1}},
        {Format::bc4_snorm, {0x81, 0}, {-1, 0, 0, 1}},
        {Format::bc5_unorm, {51, 0, 204, 0}, {0.2, 0.8, 0, 1}},
        {Format::bc5_snorm, {0x81, 0, 127, 0}, {-1, 1, 0, 1}},
        {Format::bc6h_ufloat, {3U | 495U << 5U, 0, 0, 0}, {1, 0, 0, 1}},
        {Format::bc6h_float, {3U | 247U << 15U, 0, 0, 0}, {0, 0.9927, 0, 1}},
        {Format::bc7_unorm, bc7, {1, 0.004, 0.522, 1}},
        {Format::bc7_srgb, bc7, {1, 0, 0.235, 1}},
    };
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2D source;
        void main() { result = texture(source, uv); })",
                                              {.color = {{Format::rgba32_float}}});
    const Sampler nearest = stage.sampler();
    const Texture target = stage.target(Format::rgba32_float);
    for (const auto& [format, block, right] : cases) {
        const std::string name(format_info(format).name);
        const TextureDesc desc{.size = fixture_size, .format = format};
        if (format != Format::bc1_unorm && !stage.device.format_support(format).sampled) {
            stage.expect_offered("sampling " + name, false, stage.device.create_texture(desc));
            continue;
        }
        // The top right block is written, and the others stay zero, which is black in every one of these formats.
        const Texture texture = stage.texture(desc);
        must(stage.device.write(texture, block, {4, 0, 4, 4}));
        draw_screen(stage, target, pipeline, [&](RenderPass& pass) { pass.bind(0, texture, nearest); });
        const Picture picture =
            format == Format::bc1_unorm ? stage.capture_own(name, target) : stage.read(name, target);
        // Decoders of BC1 to BC5 are not exact. Direct3D allows a level, and 3 % of the gap between the endpoints.
        stage.expect_pixel(picture, 5, 1, right, format < Format::bc6h_ufloat ? 0.03f : 0.005f);
        stage.expect_near(name + " outside the block", {glm::vec3(picture.at(1, 1) + picture.at(5, 6)), 0},
                          glm::vec4(0));
    }
}

const Scene scene{.summary = "BC1 to BC7 decode to their endpoints, with the first block at the top left",
                  .run = run,
                  .needs = {feature, float_targets()}};

} // namespace clipwise::conformance::scenes::compressed_formats
