#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::resource_arrays {

Texture row_of(Stage& stage, const std::vector<std::uint32_t>& texels) {
    return stage.texture({.size = {static_cast<std::uint32_t>(texels.size()), 1}, .data = texels});
}

void combined(Stage& stage) {
    const Pipeline pipeline = screen_pipeline(stage, R"(
        #extension GL_EXT_nonuniform_qualifier : require
        layout(binding = 0) uniform sampler2D maps[5];
        vec4 look_up(sampler2D map) { return texture(map, uv); }
        vec4 fetch(sampler2D all[5], int i) { return texelFetch(all[nonuniformEXT(i)], ivec2(0), 0); }
        void main() {
            int i = pixel.x - 1;
            vec4 sampled = look_up(maps[nonuniformEXT(i)]);
            result = pixel.y < 3 ? sampled : pixel.y < 6 ? fetch(maps, i) : textureLod(maps[3], uv, 0);
        })");
    // The owners of the textures and the sampler go at once.
    const auto make_table = [&](const Sampler& sampler) {
        return must(stage.device.create_texture_table(
            {{row_of(stage, {texel(red)}), row_of(stage, {texel(green)}), {}, row_of(stage, {texel(blue)})},
             {&sampler}}));
    };
    const TextureTable table = make_table(stage.sampler());
    const Texture target = stage.target();
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) { pass.bind(0, table); });
    // Element 0 stands in for -1, the empty 2, the 4 that the table lacks, and what lies past the array.
    stage.expect_patches(stage.capture("combined", target),
                         {{everywhere, red}, {column(2), green}, {column(4), blue}, {{0, 6, 8, 2}, blue}});
}

void separate(Stage& stage) {
    const Pipeline pipeline = screen_pipeline(stage, R"(
        #extension GL_EXT_nonuniform_qualifier : require
        layout(binding = 0) uniform texture2D maps[2];
        layout(binding = 1) uniform sampler wraps[2];
        void main() {
            result = textureLod(nonuniformEXT(sampler2D(maps[pixel.x / 4], wraps[pixel.y / 4])), vec2(1.25, 0.5), 0);
        })");
    const Sampler clamp = stage.sampler();
    const Sampler repeat = stage.sampler(SamplerDesc::with(Filter::nearest, Wrap::repeat));
    const TextureTable maps = must(stage.device.create_texture_table(
        {{row_of(stage, {texel(red), texel(green)}), row_of(stage, {texel(blue), texel(yellow)})}}));
    const TextureTable wraps = must(stage.device.create_texture_table({.samplers = {&repeat, &clamp}}));
    const Texture target = stage.target();
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) {
        pass.bind(0, maps);
        pass.bind(1, wraps);
    });
    stage.expect_patches(stage.capture("separate", target),
                         {{{0, 0, 4, 4}, red}, {{0, 4, 4, 4}, green}, {{4, 0, 4, 4}, blue}, {{4, 4, 4, 4}, yellow}});
}

// Each pixel chooses otherwise than its neighbours, and still gets the level that their coordinates give.
void levels(Stage& stage) {
    const Pipeline pipeline = screen_pipeline(stage, R"(
        #extension GL_EXT_nonuniform_qualifier : require
        layout(binding = 0) uniform sampler2D maps[2];
        void main() {
            int i = (pixel.x + pixel.y) % 2;
            vec4 plain = texture(maps[nonuniformEXT(i)], uv);
            vec4 biased = texture(maps[nonuniformEXT(i)], uv, 1);
            vec4 projected = textureProj(maps[nonuniformEXT(i)], vec3(uv, 2));
            result = pixel.y < 2 ? projected : pixel.y < 4 ? plain : biased;
        })");
    std::array<Texture, 2> maps;
    for (std::uint32_t i = 0; i < 2; ++i) {
        maps[i] = stage.texture({.size = {16, 16}, .levels = 4});
        for (std::uint32_t level = 0; level < 3; ++level) {
            must(stage.device.write(maps[i], std::vector(256U >> 2 * level, texel(palette[3 * i + level])),
                                    {.level = level}));
        }
    }
    const Sampler sampler = stage.sampler();
    const TextureTable table = must(stage.device.create_texture_table({{maps[0], maps[1]}, {&sampler}}));
    const Texture target = stage.target();
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) { pass.bind(0, table); });
    std::vector<Patch> right;
    for (std::size_t at = 0; at < 64; ++at) {
        const std::size_t x = at % 8;
        const std::size_t y = at / 8;
        right.push_back({{static_cast<int>(x), static_cast<int>(y), 1, 1},
                         palette[3 * ((x + y) % 2) + std::min<std::size_t>(y / 2, 2)]});
    }
    stage.expect_patches(stage.capture("levels", target), right);
}

// A compute pass fills the images, and merged draws then choose among them by their constants, in both stages.
void stored(Stage& stage) {
    const ComputePipeline fill = stage.compute_pipeline(R"(
        layout(binding = 0, rgba8) writeonly uniform image2D images[3];
        void main() { imageStore(images[gl_WorkGroupID.x], ivec2(0), vec4(equal(uvec3(0, 1, 2), gl_WorkGroupID.xxx), 1)); })");
    const Pipeline show = stage.pipeline(R"(
        layout(push_constant) uniform Constants { int place, first, second; };
        layout(binding = 0) uniform sampler2D maps[3];
        layout(location = 0) out vec4 tint;
        void main() {
            tint = texelFetch(maps[first], ivec2(0), 0);
            gl_Position = vec4((place + gl_VertexIndex % 2) / 4.0 - 1, gl_VertexIndex / 2 * 2 - 1, 0.5, 1);
        })",
                                         R"(
        layout(push_constant) uniform Constants { int place, first, second; };
        layout(binding = 0) uniform sampler2D maps[3];
        layout(location = 0) in vec4 tint;
        layout(location = 0) out vec4 result;
        void main() { result = round(max(tint, texture(maps[second], vec2(0.5)))); })",
                                         {.topology = Topology::triangle_strip, .cull = Cull::none});
    const auto image = [&] {
        return stage.texture({{1, 1}, Format::rgba8_unorm, TextureUsage::storage | TextureUsage::sampled});
    };
    const Sampler sampler = stage.sampler();
    const TextureTable table = must(stage.device.create_texture_table({{image(), image(), image()}, {&sampler}}));
    const Texture target = stage.target();
    stage.submit([&](CommandList& commands) {
        ComputePass compute = commands.compute_pass();
        compute.set_pipeline(fill);
        compute.bind(0, table);
        compute.dispatch({3});
        compute.end();
        RenderPass pass = commands.render_pass({.color = {{target}}});
        pass.set_pipeline(show);
        pass.bind(0, table);
        for (int place = 0; place < 8; ++place) {
            pass.set_constants(std::array{place, place % 3, place / 3});
            pass.draw({4});
        }
    });
    std::vector<Patch> right;
    for (const Color color : {red, yellow, magenta, yellow, green, cyan, magenta, cyan}) {
        right.push_back({column(right.size()), color});
    }
    stage.expect_patches(stage.read("stored", target), right);
}

void run(Stage& stage) {
    combined(stage);
    separate(stage);
    levels(stage);
    if (stage.device.capabilities().compute) {
        stored(stage);
    }
}

const Scene scene{.summary = "Shaders choose at run time from arrays of textures, samplers and images", .run = run};

} // namespace clipwise::conformance::scenes::resource_arrays
