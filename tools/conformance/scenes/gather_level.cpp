#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::gather_level {

void run(Stage& stage) {
    const Texture texture = stage.texture(
        {.size = {2, 2}, .levels = 2, .data = std::array{texel(black), texel(red), texel(red), texel(red)}});
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2D source;
        void main() { result = textureGather(source, vec2(0.5)); })");
    const Texture target = stage.target();
    const auto check = [&](const char* name, const SamplerDesc& desc) {
        draw_screen(stage, target, pipeline, [&](RenderPass& pass) { pass.bind(0, texture, stage.sampler(desc)); });
        stage.expect_patches(stage.capture(name, target), {{everywhere, {1, 1, 1, 0}}});
    };
    check("from level 1", {.min_lod = 1});
    check("only level 1", {.min_lod = 1, .max_lod = 1});
}

const Scene scene{.summary =
                      "A gather reads the first level, with its top left texel last, whatever the sampler's levels",
                  .run = run,
                  .needs = {capability("gather", &Capabilities::gather)}};

} // namespace clipwise::conformance::scenes::gather_level
