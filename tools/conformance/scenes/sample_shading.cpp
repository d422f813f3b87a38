#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::sample_shading {

void run(Stage& stage) {
    const Pipeline write = stage.pipeline(screen_vertex, R"(
        layout(location = 0) sample in vec2 uv;
        layout(location = 0) out vec4 result;
        void main() { result = vec4(gl_SamplePosition, uv.y * 8 - floor(gl_FragCoord.y), gl_SampleID / 3.0); })",
                                          {.color = {{Format::rgba8_unorm}}, .samples = 4});
    const Texture samples = stage.texture({.size = fixture_size,
                                           .format = Format::rgba8_unorm,
                                           .usage = TextureUsage::target | TextureUsage::sampled,
                                           .samples = 4});
    draw_screen(stage, samples, write);

    const Pipeline spread = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2DMS samples;
        void main() { result = texelFetch(samples, pixel, pixel.x % 4); })",
                                            {.color = {{Format::rgba8_unorm}}});
    const Texture target = stage.target(Format::rgba8_unorm);
    draw_screen(stage, target, spread, [&](RenderPass& pass) { pass.bind(0, samples, stage.sampler()); });

    // The positions are the driver's, to 4 bits. Interpolation must find each sample where it says that it is.
    const Picture picture = stage.capture_own("samples", target);
    stage.expect_each(
        picture, "a sample's position, its interpolated y and its number", [](int x, int, const glm::vec4& seen) {
            return glm::abs(seen.g - seen.b) <= 17 && glm::abs(seen.a - static_cast<float>(x % 4 * 85)) <= 1;
        });
    for (int i = 1; i < 4; ++i) {
        stage.expect(glm::vec2(picture.at(i, 0)) != glm::vec2(picture.at(i - 1, 0)), "the samples lie apart");
    }

    const Pipeline masked = screen_pipeline(stage, R"(
        void main() {
            gl_SampleMask[0] = gl_SampleMaskIn[0] & (pixel.y + 5);
            result = vec4(1);
        })",
                                            {.color = {{Format::rgba8_unorm}}, .samples = 4});
    draw_screen(stage, samples, masked);
    draw_screen(stage, target, spread, [&](RenderPass& pass) { pass.bind(0, samples, stage.sampler()); });
    stage.expect_pixels(stage.capture("masked", target),
                        [](int x, int y) { return glm::vec4(glm::ivec3(((y + 5) >> (x % 4) & 1) * 255), 255); });
}

const Scene scene{.summary =
                      "A shader runs for each sample, whose position counts from the top left, and can mask samples",
                  .run = run,
                  .needs = {capability("multisampled_sampling", &Capabilities::multisampled_sampling),
                            capability("sample_shading", &Capabilities::sample_shading)}};

} // namespace clipwise::conformance::scenes::sample_shading
