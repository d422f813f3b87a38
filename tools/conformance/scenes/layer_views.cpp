#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::layer_views {

void run(Stage& stage) {
    std::vector<std::uint32_t> faces(6);
    for (std::size_t face = 0; face < faces.size(); ++face) {
        faces[face] = texel(palette[face]);
    }
    const Texture cube = stage.texture({.size = {1, 1}, .kind = TextureKind::cube, .data = faces});
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2D one;
        layout(binding = 1) uniform sampler2DArray some;
        void main() { result = pixel.y < 4 ? textureLod(one, uv, 0) : textureLod(some, vec3(uv, pixel.x), 0); })");
    const Sampler nearest = stage.sampler();
    const Texture target = stage.target();
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) {
        pass.bind(0, cube.layer(4), nearest);
        pass.bind(1, cube.view({.layer = 1, .layer_count = 2}), nearest);
    });
    stage.expect_patches(stage.capture("layers", target),
                         {{everywhere, palette[2]}, {column(0), palette[1]}, {{0, 0, 8, 4}, palette[4]}});
}

const Scene scene{.summary = "One layer is sampled as an image, and some faces of a cube as an array",
                  .run = run,
                  .needs = {capability("layer_views", &Capabilities::layer_views)}};

} // namespace clipwise::conformance::scenes::layer_views
