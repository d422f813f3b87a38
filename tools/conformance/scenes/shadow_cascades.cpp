#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::shadow_cascades {

void run(Stage& stage) {
    // Each layer and level has an occluder over its top left corner, of another size.
    const Painter painter(stage, {.color = {}, .depth = {.format = Format::depth16_unorm}});
    const Texture cascades = stage.texture({.size = fixture_size,
                                            .format = Format::depth16_unorm,
                                            .usage = TextureUsage::target | TextureUsage::sampled,
                                            .kind = TextureKind::array,
                                            .layers = 2,
                                            .levels = 2});
    const auto occlude = [&](std::uint32_t layer, std::uint32_t level, Rect corner) {
        stage.render({.depth = {.target = cascades.layer(layer, level)}},
                     [&](RenderPass& pass) { painter.fill(pass, corner, white, 2); });
    };
    occlude(0, 0, {0, 0, 3, 2});
    occlude(1, 0, {0, 0, 6, 4});
    occlude(1, 1, {0, 0, 8, 2});

    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2DArrayShadow cascades;
        layout(push_constant) uniform Constants { float layer; };
        void main() {
            vec4 at = vec4(uv, layer, cw_distance_to_depth(3, 1, 9));
            result = vec4(0, textureOffset(cascades, at, ivec2(2, -1)), 0, 1);
        })");
    SamplerDesc desc = SamplerDesc::with(Filter::nearest);
    desc.compare = DepthTest::farther;
    const auto check = [&](const char* name, float layer, Size size, Rect shadow) {
        const Texture target = stage.target(Format::rgba8_srgb, size);
        draw_screen(stage, target, pipeline, [&](RenderPass& pass) {
            pass.bind(0, cascades, stage.sampler(desc));
            pass.set_constants(layer);
        });
        stage.expect_patches(stage.capture(name, target), {{shadow, green}});
    };
    // At 16x16 the lookups are magnified, and at 4x4 they are in level 1.
    check("layer 0", 0, {16, 16}, {0, 0, 2, 6});
    check("layer 1", 1, {16, 16}, {0, 0, 8, 10});
    check("level 1", 1, {4, 4}, {0, 0, 4, 2});
}

const Scene scene{.summary = "textureOffset moves a lookup in an array of shadow maps, at the level that it would have",
                  .run = run};

} // namespace clipwise::conformance::scenes::shadow_cascades
