#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::large_tables {

constexpr std::uint32_t table_size = 2000;
constexpr std::uint32_t spacing = 40; // Every 40th element is filled.

void sampled(Stage& stage) {
    const Pipeline pipeline = screen_pipeline(stage, R"(
        #extension GL_EXT_nonuniform_qualifier : require
        layout(binding = 0) uniform usampler2D numbers[];
        layout(binding = 1) uniform utexture2D first_half[1000];
        layout(binding = 2) uniform sampler samplers[];
        uint look_up(usampler2D number) { return textureLod(number, uv, 0).r; }
        void main() {
            int i = (8 * pixel.y + pixel.x) * 40;
            uint apart = textureLod(nonuniformEXT(usampler2D(first_half[i], samplers[i])), uv, 0).r;
            uint missing = texelFetch(numbers[nonuniformEXT(pixel.x < 4 ? i + 1 : -i)], ivec2(0), 0).r;
            result = vec4(look_up(numbers[nonuniformEXT(i)]), apart, missing, look_up(numbers[80]));
        })",
                                              {.color = {{Format::rgba32_float}}});
    const Sampler sampler = stage.sampler();
    std::vector<Texture> textures;
    TextureTableDesc desc{std::vector<TextureView>(table_size), {&sampler}};
    for (std::uint32_t i = 0; i < table_size / spacing; ++i) {
        textures.push_back(stage.texture({.size = {1, 1}, .format = Format::r32_uint, .data = count_up(1, 100 + i)}));
        desc.textures[std::size_t{i} * spacing] = textures.back();
    }
    const TextureTable table = must(stage.device.create_texture_table(desc));
    const Texture changing = std::move(textures[2]);
    textures.clear();

    const Texture target = stage.target(Format::rgba32_float);
    for (const int third : {102, 7}) {
        draw_screen(stage, target, pipeline, [&](RenderPass& pass) {
            for (const std::uint32_t slot : {0U, 1U, 2U}) {
                pass.bind(slot, table);
            }
        });
        stage.expect_pixels(stage.capture("with " + std::to_string(third), target), [&](int x, int y) {
            const int i = 8 * y + x;
            const int held = i == 2 ? third : 100 + i;
            return glm::vec4(i < 50 ? held : 100, i < 25 ? held : 100, 100, third);
        });
        must(stage.device.write(changing, count_up(1, 7)));
    }
}

void stored(Stage& stage) {
    const ComputePipeline add = stage.compute_pipeline(R"(
        #extension GL_EXT_nonuniform_qualifier : require
        layout(local_size_x = 32) in;
        layout(binding = 0, r32ui) uniform uimage2D counters[];
        void main() {
            uint i = gl_LocalInvocationIndex;
            imageAtomicAdd(counters[nonuniformEXT(i)], ivec2(0), i);
            imageStore(counters[nonuniformEXT(i)], ivec2(1, 0), imageLoad(counters[nonuniformEXT(i)], ivec2(1, 0)) + 1);
        })");
    std::vector<Texture> counters;
    TextureTableDesc desc;
    for (int i = 0; i < 32; ++i) {
        desc.textures.emplace_back(
            counters.emplace_back(stage.texture({{2, 1}, Format::r32_uint, TextureUsage::storage})));
    }
    const TextureTable table = must(stage.device.create_texture_table(desc));
    stage.submit([&](CommandList& commands) {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(add);
        pass.bind(0, table);
        pass.dispatch({});
        pass.dispatch({});
    });
    for (const std::uint32_t i : {0U, 1U, 18U, 31U}) {
        stage.expect_words("counter " + std::to_string(i), must(stage.device.read(counters[i])), {2 * i, 2});
    }
}

// Each draw names its material in its constants.
void merged(Stage& stage) {
    const Pipeline pipeline = stage.pipeline(R"(
        layout(push_constant) uniform Constants { int material; };
        void main() {
            vec2 corner = vec2(material % 8 + gl_VertexIndex % 2, gl_VertexIndex / 2 * 8);
            gl_Position = vec4(corner / 4 - 1, 0.5, 1);
        })",
                                             R"(
        layout(push_constant) uniform Constants { int material; };
        layout(binding = 0) uniform sampler2D maps[100];
        layout(location = 0) out vec4 result;
        void main() { result = texture(maps[material], vec2(0.5)); })",
                                             {.topology = Topology::triangle_strip, .cull = Cull::none});
    const Sampler sampler = stage.sampler();
    std::vector<Texture> maps;
    TextureTableDesc desc{.samplers = {&sampler}};
    for (std::size_t i = 0; i < 64; ++i) {
        desc.textures.emplace_back(maps.emplace_back(stage.texture({.size = {1, 1}, .data = texel(palette[i % 5])})));
    }
    const TextureTable table = must(stage.device.create_texture_table(desc));
    const Texture target = stage.target();
    const Statistics statistics = stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.bind(0, table);
        for (int material = 0; material < 64; ++material) {
            pass.set_constants(material);
            pass.draw({4});
        }
    });
    std::vector<Patch> right;
    for (std::size_t last = 56; last < 64; ++last) {
        right.push_back({column(right.size()), palette[last % 5]});
    }
    stage.expect_patches(stage.capture("merged", target), right);
    stage.expect(statistics.merged_draws == 64, "the draws are merged");
}

void run(Stage& stage) {
    sampled(stage);
    stored(stage);
    merged(stage);
}

const Scene scene{.summary = "Unsized and long arrays take partly filled tables of thousands, with any index",
                  .run = run,
                  .needs = {capability("large_tables", &Capabilities::large_tables)}};

} // namespace clipwise::conformance::scenes::large_tables
