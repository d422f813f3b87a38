#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::unfiltered_fetches {

void run(Stage& stage) {
    const Texture depth = stage.target(Format::depth32_float);
    stage.render({.depth = {.target = depth, .clear = 0.5f}});
    const Texture integers = stage.texture({.size = {1, 1}, .format = Format::r32_uint, .data = 7U});
    const Texture floats = stage.texture({.size = {1, 1}, .format = Format::r32_float, .data = 2.5f});
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2D depth;
        layout(binding = 1) uniform usampler2D integers;
        layout(binding = 2) uniform sampler2D floats;
        layout(binding = 3) uniform utexture2D apart;
        layout(binding = 4) uniform sampler how;
        float last_of(sampler2D source) { return texelFetch(source, textureSize(source, 0) - 1, 0).r; }
        void main() {
            result = vec4(texelFetch(depth, pixel, 0).r, texelFetch(integers, ivec2(0), 0).r, last_of(floats),
                          texelFetch(usampler2D(apart, how), ivec2(0), 0).r);
        })",
                                              {.color = {{Format::rgba32_float}}});
    const Sampler trilinear = stage.sampler({});
    const Texture target = stage.target(Format::rgba32_float);
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) {
        pass.bind(0, depth, trilinear);
        pass.bind(1, integers, trilinear);
        pass.bind(2, floats, trilinear);
        pass.bind(3, integers);
        pass.bind(4, trilinear);
    });
    stage.expect_pixels(stage.capture("texels", target), [](int, int) { return glm::vec4(0.5, 7, 2.5, 7); });
}

const Scene scene{.summary = "texelFetch reads depth, integers and floats whatever the filter of their sampler",
                  .run = run,
                  .needs = {float_targets()}};

} // namespace clipwise::conformance::scenes::unfiltered_fetches
