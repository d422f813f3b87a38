#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::border_wrap {

void run(Stage& stage) {
    const auto bordered = [&](Border border, std::optional<DepthTest> compare = {}) {
        SamplerDesc desc = SamplerDesc::with(Filter::nearest, Wrap::border);
        desc.border = border;
        desc.compare = compare;
        return stage.sampler(desc);
    };
    const std::array borders{bordered(Border::transparent), bordered(Border::black), bordered(Border::white)};
    const Sampler shadow = bordered(Border::far_depth, DepthTest::nearer);
    const Texture texture = stage.texture({.size = {1, 1}, .data = texel(red)});
    const Texture depth = stage.target(Format::depth16_unorm);
    stage.render({.depth = {.target = depth, .clear = 0.25f}});

    // The left half of the target looks up the textures, and the right half their borders.
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2D source;
        layout(binding = 1) uniform sampler2DShadow shadow;
        void main() {
            vec2 at = vec2(2 * uv.x, uv.y);
            result = pixel.y < 6 ? textureLod(source, at, 0) : vec4(0, textureLod(shadow, vec3(at, 0.5), 0), 0, 1);
        })");
    const Texture target = stage.target();
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.bind(1, depth, shadow);
        for (std::size_t i = 0; i < borders.size(); ++i) {
            pass.set_scissor({0, 2 * static_cast<int>(i), 8, 8});
            pass.bind(0, texture, borders[i]);
            pass.draw({.vertex_count = 3});
        }
    });
    stage.expect_patches(
        stage.capture("borders", target),
        {{{0, 0, 4, 6}, red}, {{4, 0, 4, 2}, transparent}, {{4, 4, 4, 2}, white}, {{4, 6, 4, 2}, green}});
}

const Scene scene{.summary = "Each border colour, and a shadow map whose border is lit under either depth order",
                  .run = run,
                  .needs = {capability("border_wrap", &Capabilities::border_wrap)}};

} // namespace clipwise::conformance::scenes::border_wrap
