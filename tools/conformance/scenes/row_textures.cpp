#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::row_textures {

/// Three rows in which each texel holds its place in memory, but for the last, which counts from 100. A compute shader
/// stores that one, where there are any.
Texture make_rows(Stage& stage) {
    TextureDesc desc{.size = {8, 1}, .format = Format::rgba8_unorm, .kind = TextureKind::array, .layers = 3};
    const std::vector<std::uint32_t> places = count_up(24);
    desc.data = places;
    if (!stage.device.capabilities().compute) {
        Texture rows = stage.texture(desc);
        must(stage.device.write(rows, count_up(8, 100), {.layer = 2}));
        return rows;
    }
    desc.usage = TextureUsage::sampled | TextureUsage::storage;
    Texture rows = stage.texture(desc);
    const Texture stored = stage.texture({.size = {8, 1}, .format = Format::r32_uint, .usage = TextureUsage::storage});
    const ComputePipeline store = stage.compute_pipeline(R"(
        layout(local_size_x = 8) in;
        layout(binding = 0, r32ui) uniform uimage1D row;
        layout(binding = 1, rgba8) uniform writeonly image1DArray rows;
        void main() {
            int x = int(gl_LocalInvocationID.x);
            imageStore(row, x, imageLoad(row, x) + uint(10 * imageSize(row) + x));
            imageStore(rows, ivec2(x, imageSize(rows).y - 1), vec4(100 + x) / 255);
        })");
    stage.submit([&](CommandList& commands) {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(store);
        pass.bind(0, stored);
        pass.bind(1, rows);
        pass.dispatch({});
    });
    stage.expect_words("an image1D", must(stage.device.read(stored)), count_up(8, 80));
    return rows;
}

void run(Stage& stage) {
    // Each texel holds its place in memory, through all levels.
    const Texture row =
        stage.texture({.size = {8, 1}, .format = Format::rgba8_unorm, .levels = 2, .data = count_up(12)});
    const Texture rows = make_rows(stage);
    const Texture depth = stage.target(Format::depth32_float, {8, 1});
    stage.render({.depth = {.target = depth, .clear = 0.5f}}, [](RenderPass&) {});

    // The same texture is also a sampler2D, whose type the sampler1D's then joins.
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler1D row;
        layout(binding = 1) uniform sampler1DArray rows;
        layout(binding = 2) uniform sampler2D image;
        layout(binding = 3) uniform sampler1DShadow depth;
        float look(sampler1D from) { return texture(from, uv.x).r; }
        float look(sampler2D from) { return texture(from, uv).r; }
        void main() {
            float side = texture(depth, vec3(uv.x, 0, 0.25)) + texture(depth, vec3(uv.x, 0, 0.75));
            float ways[9] = float[](look(row), look(image), textureProj(row, vec2(3 * uv.x, 3)).r,
                                    textureGrad(row, uv.x, 0.25, 0).r, textureLodOffset(row, uv.x, 0, 1).r,
                                    texelFetch(rows, ivec2(pixel.x, 1), 0).r, texture(rows, vec2(uv.x, 2)).r,
                                    (textureSize(row, 1) + 10 * textureSize(rows, 0).y) / 255.0, side / 255);
            result = vec4(ways[pixel.y], 0, 0, 1);
        })",
                                              {.color = {{Format::rgba8_unorm}}});
    const Sampler nearest = stage.sampler(SamplerDesc::with(Filter::nearest, Wrap::repeat));
    SamplerDesc comparing = SamplerDesc::with(Filter::nearest);
    comparing.compare = DepthTest::nearer;
    const Texture target = stage.target(Format::rgba8_unorm, {8, 9});
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) {
        pass.bind(0, row, nearest);
        pass.bind(1, rows, nearest);
        pass.bind(2, row, nearest);
        pass.bind(3, depth, stage.sampler(comparing));
    });
    stage.expect_pixels(
        stage.capture("lookups", target),
        [](int x, int y) {
            const std::array ways{x, x, x, 8 + x / 2, (x + 1) % 8, 8 + x, 100 + x, 34, 1};
            return glm::vec4(ways[static_cast<std::size_t>(y)], 0, 0, 255);
        },
        inexact_level);
}

const Scene scene{.summary = "Textures of one row serve as 1D textures, arrays and images, in every kind of lookup",
                  .run = run};

} // namespace clipwise::conformance::scenes::row_textures
