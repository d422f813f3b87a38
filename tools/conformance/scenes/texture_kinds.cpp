#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::texture_kinds {

void run(Stage& stage) {
    // Each has six layers of 2x2, and each texel holds ten times its place in memory.
    std::vector<std::uint32_t> texels = count_up(24);
    for (std::uint32_t& number : texels) {
        number *= 10;
    }
    const auto numbered = [&](TextureKind kind) {
        return stage.texture(
            {.size = {2, 2}, .format = Format::rgba8_unorm, .kind = kind, .layers = 6, .data = texels});
    };
    const Texture array = numbered(TextureKind::array);
    const Texture cube = numbered(TextureKind::cube);
    const Texture volume = numbered(TextureKind::volume);
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2DArray array;
        layout(binding = 1) uniform samplerCube cube;
        layout(binding = 2) uniform sampler3D volume;
        void main() {
            int layer = pixel.y;
            vec2 at = (vec2(pixel.x % 2, pixel.x / 2) + 0.5) / 2;
            float s = 2 * at.x - 1, t = 2 * at.y - 1;
            vec3 directions[6] = vec3[](vec3(1, -t, -s), vec3(-1, -t, s), vec3(s, 1, t), vec3(s, -1, -t),
                                        vec3(s, -t, 1), vec3(-s, -t, -1));
            result = vec4(texture(array, vec3(at, layer)).r, textureLod(cube, directions[min(layer, 5)], 0).r,
                          texture(volume, vec3(at, (layer + 0.5) / 6)).r, 1);
        })",
                                              {.color = {{Format::rgba8_unorm}}});
    const Sampler nearest = stage.sampler();
    const Texture target = stage.target(Format::rgba8_unorm, {4, 6});
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) {
        pass.bind(0, array, nearest);
        pass.bind(1, cube, nearest);
        pass.bind(2, volume, nearest);
    });
    stage.expect_pixels(
        stage.capture("texels", target), [](int x, int y) { return glm::vec4(glm::ivec3(40 * y + 10 * x), 255); },
        inexact_level);
}

const Scene scene{
    .summary = "Arrays, cubes and volumes are sampled with the layer and texel order in which they were uploaded",
    .run = run};

} // namespace clipwise::conformance::scenes::texture_kinds
