#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::cube_arrays {

// The direction of texel (pixel.x % 2, pixel.x / 2) of face pixel.y % 6, in a cube of 2x2.
const std::string direction = R"(
    vec3 direction() {
        float s = pixel.x % 2 - 0.5, t = pixel.x / 2 - 0.5;
        return vec3[](vec3(1, -t, -s), vec3(-1, -t, s), vec3(s, 1, t), vec3(s, -1, -t), vec3(s, -t, 1),
                      vec3(-s, -t, -1))[pixel.y % 6];
    })";

/// Turns face 16 of level 1 green: with a compute shader, where there are any.
void paint_face(Stage& stage, CommandList& commands, const Texture& cubes) {
    if (!stage.device.capabilities().compute) {
        commands
            .render_pass(
                {.color = {{.target = cubes.view({.level = 1, .level_count = 1, .layer = 16, .layer_count = 1}),
                            .clear = green}}})
            .end();
        return;
    }
    ComputePass pass = commands.compute_pass();
    pass.set_pipeline(stage.compute_pipeline(R"(
        layout(local_size_x = 1) in;
        layout(binding = 0, rgba8) uniform writeonly imageCubeArray cubes;
        void main() { imageStore(cubes, ivec3(0, 0, 16), vec4(0, 1, 0, 1)); })"));
    pass.bind(0, cubes.level(1));
    pass.dispatch({});
}

void check_colors(Stage& stage) {
    const TextureUsage usage = TextureUsage::sampled | TextureUsage::target;
    // Three cubes, in which each texel holds its place in memory.
    const Texture cubes =
        stage.texture({.size = {2, 2},
                       .format = Format::rgba8_unorm,
                       .usage = stage.device.capabilities().compute ? usage | TextureUsage::storage : usage,
                       .kind = TextureKind::cube_array,
                       .layers = 18,
                       .levels = 2,
                       .data = count_up(72)});
    const Pipeline pipeline = screen_pipeline(stage, direction + R"(
        layout(binding = 0) uniform samplerCubeArray cubes;
        layout(binding = 1) uniform samplerCubeArray last_two;
        layout(binding = 2) uniform samplerCube second;
        void main() {
            vec4 place = vec4(direction(), pixel.y / 6);
            result = vec4(textureLod(cubes, place, 0).r, textureLod(last_two, place, 0).r,
                          textureLod(second, direction(), 0).r, textureSize(cubes, 0).z / 3.0);
        })",
                                              {.color = {{Format::rgba8_unorm}}});
    const Sampler nearest = stage.sampler();
    const Texture target = stage.target(Format::rgba8_unorm, {4, 12});
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) {
        pass.bind(0, cubes, nearest);
        pass.bind(1, cubes.view({.layer = 6, .kind = TextureKind::cube_array}), nearest);
        pass.bind(2, cubes.view({.layer = 6, .layer_count = 6, .kind = TextureKind::cube}), nearest);
    });
    stage.expect_pixels(
        stage.capture("texels", target),
        [](int x, int y) { return glm::vec4(4 * y + x, 24 + 4 * y + x, 24 + 4 * (y % 6) + x, 255); }, inexact_level);

    stage.submit([&](CommandList& commands) {
        commands.render_pass({.color = {{.target = cubes.layer(15), .clear = red}}}).end();
        commands.generate_mips(cubes);
        commands.copy(cubes, cubes, {.level = 1, .layer = 15, .layer_count = 1}, {.level = 1, .layer = 17});
        paint_face(stage, commands, cubes);
    });
    stage.expect_words("faces that were filtered, stored and copied",
                       must(stage.device.read(cubes, {.level = 1, .layer = 15})),
                       {texel(red), texel(green), texel(red)});
}

/// Shadows of point lights: only face 2 of the second cube has something nearer than halfway.
void check_shadows(Stage& stage) {
    const Texture shadows = stage.texture({.size = {2, 2},
                                           .format = Format::depth32_float,
                                           .usage = TextureUsage::sampled | TextureUsage::target,
                                           .kind = TextureKind::cube_array,
                                           .layers = 12});
    stage.submit([&](CommandList& commands) {
        for (std::uint32_t layer = 0; layer < 12; ++layer) {
            commands.render_pass({.depth = {.target = shadows.layer(layer), .clear = layer == 8 ? 0.25f : 1}}).end();
        }
    });
    stage.expect_pixel(stage.read("depth", shadows, {.layer = 8}), 1, 1, {0.25f, 0, 0, 0});
    const Pipeline pipeline = screen_pipeline(stage, direction + R"(
        layout(binding = 0) uniform samplerCubeArrayShadow shadows;
        void main() { result = vec4(vec3(texture(shadows, vec4(direction(), pixel.y / 6), 0.5)), 1); })");
    SamplerDesc comparing = SamplerDesc::with(Filter::nearest);
    comparing.compare = DepthTest::nearer;
    const Texture target = stage.target(Format::rgba8_srgb, {4, 12});
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) { pass.bind(0, shadows, stage.sampler(comparing)); });
    stage.expect_patches(stage.capture("shadows", target), {{{0, 0, 4, 12}, white}, {{0, 8, 4, 1}, black}});

    if (!stage.device.capabilities().compute) {
        return;
    }
    const ComputePipeline lighting = stage.compute_pipeline(R"(
        layout(local_size_x = 2) in;
        layout(binding = 0) uniform samplerCubeArrayShadow shadows;
        layout(binding = 1) writeonly buffer Lit { uint lit[]; };
        void main() {
            uint cube = gl_LocalInvocationID.x;
            lit[cube] = 5u + uint(texture(shadows, vec4(0, 1, 0, cube), 0.5));
        })");
    const Buffer lit = stage.buffer({.usage = BufferUsage::storage, .size = 8});
    stage.submit([&](CommandList& commands) {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(lighting);
        pass.bind(0, shadows, stage.sampler(comparing));
        pass.bind(1, lit);
        pass.dispatch({});
    });
    stage.expect_words("comparisons in a compute shader", must(stage.device.read(lit)), {6, 5});
}

void run(Stage& stage) {
    check_colors(stage);
    check_shadows(stage);
}

const Scene scene{.summary =
                      "Cube arrays are uploaded, viewed, drawn to, stored to, sampled and compared, face by face",
                  .run = run,
                  .needs = {capability("cube_arrays", &Capabilities::cube_arrays)}};

} // namespace clipwise::conformance::scenes::cube_arrays
