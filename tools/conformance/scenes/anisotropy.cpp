#include "conformance/fixture.hpp"

#include <algorithm>

namespace clipwise::conformance::scenes::anisotropy {

const Feature feature{"anisotropy",
                      [](const Device& device) { return device.capabilities().limits.max_anisotropy > 1; }};

void run(Stage& stage) {
    const Sampler sharp =
        stage.sampler({.anisotropy = std::max(stage.device.capabilities().limits.max_anisotropy, 2U)});
    // Upright stripes, 8 texels wide. A pixel spans 1 texel across them and 16 along them.
    std::vector<std::uint32_t> texels(std::size_t{64} * 64);
    for (std::size_t i = 0; i < texels.size(); ++i) {
        texels[i] = texel(i / 8 % 2 == 0 ? black : white);
    }
    const Texture stripes =
        stage.texture({.size = {64, 64}, .format = Format::rgba8_unorm, .levels = remaining, .data = texels});
    stage.submit([&](CommandList& commands) { commands.generate_mips(stripes); });
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2D source;
        void main() { result = texture(source, uv * vec2(0.25, 2)); })",
                                              {.color = {{Format::rgba8_unorm}}});
    const Texture target = stage.target(Format::rgba8_unorm, {16, 8});
    const auto contrast = [&](const Sampler& sampler) {
        draw_screen(stage, target, pipeline, [&](RenderPass& pass) { pass.bind(0, stripes, sampler); });
        const Picture picture = stage.read("stripes", target); // Each driver has its own filter, so none is compared.
        return picture.at(12, 4).r - picture.at(4, 4).r;
    };
    stage.expect(std::abs(contrast(stage.sampler({}))) < 16, "a trilinear filter gives grey");
    // A driver may offer a ratio of only 2, and may choose half a level coarser than the footprint.
    stage.expect(contrast(sharp) > 64, "an anisotropic filter keeps at least a quarter of the contrast");
}

const Scene scene{
    .summary = "An anisotropic filter keeps stripes that a trilinear one blurs away", .run = run, .needs = {feature}};

} // namespace clipwise::conformance::scenes::anisotropy
