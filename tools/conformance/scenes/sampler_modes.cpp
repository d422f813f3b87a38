#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::sampler_modes {

void run(Stage& stage) {
    // Level 0 is 2x2, with red across and green down. Level 1 is blue.
    const Texture texture = stage.texture({.size = {2, 2},
                                           .format = Format::rgba8_unorm,
                                           .levels = 2,
                                           .data = std::array{texel(black), texel(red), texel(green), texel(yellow)}});
    must(stage.device.write(texture, texel(blue), {.level = 1}));
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform texture2D source;
        layout(binding = 1) uniform sampler how;
        layout(push_constant) uniform Constants { vec2 at; vec2 step; };
        void main() { result = textureGrad(sampler2D(source, how), at, vec2(step.x, 0), vec2(0, step.y)); })",
                                              {.color = {{Format::rgba8_unorm}}});
    struct Case {
        SamplerDesc sampler;
        glm::vec2 at;
        float level;
        Color right;
        bool one_level = false;
    };
    constexpr Filter nearest = Filter::nearest;
    constexpr Filter linear = Filter::linear;
    // A driver may choose half a level coarser than the gradients say, and OpenGL may magnify up to level 0.5.
    const std::vector<Case> cases{
        {SamplerDesc::with(nearest), {0.6, 0.4}, -1, red},
        {SamplerDesc::with(linear), {0.375, 0.625}, -1, {0.25, 0.75, 0}},
        {SamplerDesc::with(nearest, Wrap::repeat), {1.25, -0.25}, -1, green},
        {SamplerDesc::with(nearest, Wrap::mirror), {1.25, -0.75}, -1, yellow},
        {SamplerDesc::with(nearest, Wrap::clamp), {1.75, -0.75}, -1, red},
        {{nearest, nearest, nearest, Wrap::clamp, Wrap::repeat}, {1.25, 1.25}, -1, red},
        {{nearest, linear, nearest}, {0.375, 0.25}, 2, black, true},
        {{linear, nearest, nearest}, {0.375, 0.25}, 2, {0.25, 0, 0}, true},
        {SamplerDesc::with(nearest), {0.75, 0.25}, 1, blue},
        {{.min_lod = 0.5f, .max_lod = 0.5f}, {0.75, 0.25}, 3, {0.5, 0, 0.5}},
        {{.min_lod = 1}, {0.75, 0.25}, -1, blue},
        {{.max_lod = 0}, {0.75, 0.25}, 3, red},
    };
    const Texture target = stage.target(Format::rgba8_unorm, {static_cast<std::uint32_t>(cases.size()), 1});
    std::vector<Patch> right;
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        for (const Case& one : cases) {
            right.push_back({column(right.size()), one.right});
            pass.set_scissor(right.back().rect);
            pass.bind(0, one.one_level ? texture.level(0) : TextureView(texture));
            pass.bind(1, stage.sampler(one.sampler));
            pass.set_constants(glm::vec4(one.at, glm::vec2(glm::exp2(one.level) / 2)));
            pass.draw({.vertex_count = 3});
        }
    });
    stage.expect_patches(stage.capture("lookups", target), right, 1);
}

const Scene scene{.summary = "Filters, wrap modes and level limits, with textures and samplers bound apart",
                  .run = run};

} // namespace clipwise::conformance::scenes::sampler_modes
