#include "conformance/yard.hpp"

#include <random>

namespace clipwise::conformance::scenes::lit_cubes {

constexpr Size size{512, 384};

std::vector<Box> scattered() {
    std::mt19937 random(60); // Its numbers are fixed by the standard, unlike those of the distributions.
    const auto next = [&] { return static_cast<float>(random() % 1000) / 1000; };
    std::vector<Box> boxes{yard_boxes().front()};
    while (boxes.size() <= 60) {
        const std::array<float, 9> n{next(), next(), next(), next(), next(), next(), next(), next(), next()};
        boxes.push_back({{7 * n[0] - 3.5f, 2 * n[1], 6 * n[2] - 3},
                         glm::vec3(0.2f + 0.3f * n[3]),
                         glm::vec3(n[4], n[5], n[6]) * 0.9f + 0.1f,
                         turned(6 * n[7], 6 * n[8])});
    }
    return boxes;
}

void run(Stage& stage) {
    static const std::vector<Box> boxes = scattered();
    static const auto traced = trace_picture(size, [](glm::vec3 ray) { return sunlit(trace(boxes, yard_eye, ray)); });

    // The texture and the highlight leave red alone, so that red can be traced.
    std::vector<std::uint32_t> texels(std::size_t{64} * 64);
    for (std::size_t i = 0; i < texels.size(); ++i) {
        texels[i] = texel((i / 16 + i / 1024) % 2 == 0 ? white : Color{1, 0.75f, 0.7f});
    }
    const Texture checks =
        stage.texture({.size = {64, 64}, .format = Format::rgba8_unorm, .levels = remaining, .data = texels});
    stage.submit([&](CommandList& commands) { commands.generate_mips(checks); });
    const Texture target = stage.target(Format::rgba8_srgb, size);
    for (const std::uint32_t samples : {1U, 4U}) {
        const BoxPainter painter(stage, {.samples = samples}, R"(
            layout(binding = 1) uniform sampler2D checks;
            layout(location = 0) out vec4 result;
            void main() {
                float shine = pow(max(dot(reflect(normalize(world - eye), normalize(normal)), sun), 0), 20);
                result = vec4(sunlit(1) * texture(checks, uv).rgb + vec3(0, 0.3, 0.3) * shine, 1);
            })");
        const Texture depth = stage.target(Format::depth32_float, size, samples);
        const Texture multisampled = samples > 1 ? stage.target(Format::rgba8_srgb, size, samples) : Texture{};
        const ColorAttachment color = samples > 1
                                          ? ColorAttachment{.target = multisampled, .clear = sky, .resolve = target}
                                          : ColorAttachment{.target = target, .clear = sky};
        // Sample positions, the resolve of sRGB and the level of detail are the driver's. The first picture has none.
        const Sampler sampler = stage.sampler(samples > 1 ? SamplerDesc{} : SamplerDesc{.min_lod = 2, .max_lod = 2});
        stage.render({.color = {color}, .depth = {.target = depth}}, [&](RenderPass& pass) {
            pass.bind(1, checks, sampler);
            painter.draw(pass, boxes);
        });
        expect_traced(stage, samples > 1 ? stage.capture_own("4x", target) : stage.capture("1x", target), traced, 1);
    }
}

const Scene scene{.summary = "Sixty intersecting, lit, mipmapped cubes over a floor, with and without 4x MSAA",
                  .run = run};

} // namespace clipwise::conformance::scenes::lit_cubes
