#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::read_only_depth {

// Red for stored depth at a distance of 2, green at 5, and blue at the far plane.
std::string shade(const std::string& type, const std::string& texel) {
    return "layout(binding = 0) uniform " + type + R"( depth;
        layout(binding = 1) uniform Lens { mat4 from_clip; };
        layout(location = 0) out vec4 result;
        void main() {
            ivec2 pixel = ivec2(gl_FragCoord.xy);
            float stored = texelFetch(depth, )" +
           texel + R"(, 0).r;
            float distance = abs(cw_view_position(vec2(0.5), stored, from_clip).z);
            result = vec4(lessThan(abs(vec3(2, 5, 9) - distance), vec3(0.1)), 1);
        })";
}

void bind_depth(Stage& stage, RenderPass& pass, const Texture& depth) {
    pass.bind(0, depth, stage.sampler());
    pass.bind_data(1, inverse_projection(stage.device.convention(), fixture_lens()));
}

void particles(Stage& stage, const std::string& name, TextureDesc desc) {
    desc.size = fixture_size;
    desc.usage = TextureUsage::target | TextureUsage::sampled;
    const std::string source = desc.samples > 1  ? shade("sampler2DMS", "pixel")
                               : desc.layers > 1 ? shade("sampler2DArray", "ivec3(pixel, 1)")
                                                 : shade("sampler2D", "pixel");
    const Painter walls(stage, {.color = {}, .depth = {.format = desc.format}, .samples = desc.samples});
    const Painter particle(stage, {.depth = {.format = desc.format, .write = false}, .samples = desc.samples}, source);
    const Painter behind(
        stage, {.depth = {.format = desc.format, .test = DepthTest::farther, .write = false}, .samples = desc.samples},
        source);
    const Texture depth = stage.texture(desc);
    const Texture picture = stage.target();
    const Texture samples = stage.target(Format::rgba8_srgb, fixture_size, desc.samples);
    const ColorAttachment color =
        desc.samples > 1 ? ColorAttachment{.target = samples, .resolve = picture} : ColorAttachment{.target = picture};
    const TextureView layer = depth.layer(desc.layers - 1);
    // The second frame must not see a copy of the first one's depth.
    for (const std::int32_t x : {0, 3}) {
        CommandList commands = stage.device.record();
        {
            RenderPass pass = commands.render_pass({.depth = {.target = layer}});
            walls.fill(pass, {x, 0, 2, 8}, white, 2);
            walls.fill(pass, {x + 2, 0, 3, 8}, white, 5);
        }
        for (const bool first : {true, false}) {
            ColorAttachment target = color;
            target.load = first ? Load::clear : Load::keep;
            RenderPass pass = commands.render_pass({.color = {target}, .depth = {.target = layer, .read_only = true}});
            bind_depth(stage, pass, depth);
            (first ? particle : behind).fill(pass, first ? Rect{0, 0, 8, 5} : Rect{0, 5, 8, 3}, white, 3);
        }
        const bool offered = desc.samples == 1 || stage.device.capabilities().multisampled_read_only_depth;
        stage.expect_offered(name, offered, stage.device.submit(std::move(commands)));
        if (offered) {
            stage.expect_patches(
                desc.samples == 1 ? stage.capture(name + " at " + std::to_string(x), picture)
                                  : stage.read(name, picture),
                {{{0, 0, 8, 5}, blue}, {{x, 0, 2, 5}, black}, {{x + 2, 0, 3, 5}, green}, {{x, 5, 2, 3}, red}});
        }
    }
}

void light_volume(Stage& stage, Format format) {
    const DepthState tested{.format = format, .write = false};
    const Painter walls(stage, {.color = {}, .depth = {.format = format}, .stencil = {{.pass = StencilOp::replace}}});
    const Painter mark(stage, {.color = {{.write = Channels::none}},
                               .depth = tested,
                               .stencil = {{.depth_fail = StencilOp::increment_clamp}}});
    const Painter light(stage, {.depth = tested, .stencil = {{.test = Compare::equal}}}, shade("sampler2D", "pixel"));
    const Texture depth = stage.target(format);
    const Texture picture = stage.target();
    const auto expect_stencil = [&](const std::string& what, const std::vector<std::uint8_t>& row) {
        stage.expect(must(stage.device.read(depth, {.height = 1, .stencil = true})) == row, what);
    };
    const auto expect_walls = [&](const std::string& what) {
        stage.expect_pixels(
            stage.read(what, depth), [](int x, int) { return depth_at(x < 2   ? 2.0f
                                                                      : x < 5 ? 5.0f
                                                                              : 9.0f); },
            float_error);
    };
    stage.render({.depth = {.target = depth}}, [&](RenderPass& pass) {
        pass.set_stencil_reference(7);
        walls.fill(pass, {0, 0, 2, 8}, white, 2);
        walls.fill(pass, {2, 0, 3, 8}, white, 5);
    });
    stage.render({.depth = {.target = depth, .read_only = true}});
    expect_stencil("a read-only pass keeps the stencil", {7, 7, 7, 7, 7, 0, 0, 0});

    const DepthAttachment marked{.target = depth, .clear_stencil = 1, .read_only = true, .stencil_load = Load::clear};
    stage.render({.color = {{.target = picture}}, .depth = marked}, [&](RenderPass& pass) {
        mark.fill(pass, {1, 0, 7, 6}, white, 7);
        bind_depth(stage, pass, depth);
        pass.set_stencil_reference(2);
        light.fill(pass, everywhere, white, 1.5f);
    });
    stage.expect_patches(stage.capture("lit", picture), {{{1, 0, 1, 6}, red}, {{2, 0, 3, 6}, green}});
    expect_stencil("a read-only pass clears and writes the stencil", {1, 2, 2, 2, 2, 1, 1, 1});
    expect_walls("depth after the light");

    stage.render(
        {.depth = {
             .target = depth, .load = Load::keep, .stencil_load = Load::discard, .stencil_store = Store::discard}});
    expect_walls("depth after its stencil was discarded");
    stage.render({.depth = {.target = depth,
                            .load = Load::discard,
                            .store = Store::discard,
                            .clear_stencil = 4,
                            .stencil_load = Load::clear,
                            .stencil_store = Store::keep}});
    stage.render({.depth = {.target = depth, .clear = 0.25f, .stencil_load = Load::keep}});
    expect_stencil("the stencil outlasts a discard and a clear of depth", std::vector<std::uint8_t>(8, 4));
    stage.expect_patches(stage.read("cleared depth", depth), {{everywhere, {0.25f, 0, 0, 0}}}, float_error);
}

void run(Stage& stage) {
    const Format packed = stage.device.format_support(Format::depth24_stencil8).target ? Format::depth24_stencil8
                                                                                       : Format::depth32_float_stencil8;
    particles(stage, "depth", {.format = Format::depth32_float});
    particles(stage, "depth with stencil", {.format = packed});
    particles(stage, "one layer", {.format = Format::depth32_float, .kind = TextureKind::array, .layers = 2});
    if (stage.device.capabilities().multisampled_sampling) {
        particles(stage, "four samples", {.format = Format::depth32_float, .samples = 4});
    }
    light_volume(stage, packed);
}

const Scene scene{.summary = "A pass samples the depth that it tests against; stencil is loaded and stored apart",
                  .run = run};

} // namespace clipwise::conformance::scenes::read_only_depth
