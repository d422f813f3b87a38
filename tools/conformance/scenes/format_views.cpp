#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::format_views {

constexpr TextureUsage viewed = TextureUsage::sampled | TextureUsage::target | TextureUsage::format_views;

// The sRGB levels 124 and 170 are these in linear light: close enough to 51 and 102 of 255 to be stored as them.
constexpr float dark = 0.2016f;
constexpr float light = 0.402f;

/// Captures what a shader reads from a view, in linear levels. `type` is that of the sampler.
Picture show(Stage& stage, const std::string& name, const TextureView& view, const std::string& type = "sampler2D") {
    const Pipeline pipeline =
        screen_pipeline(stage,
                        "layout(binding = 0) uniform " + type + " source;\nvoid main() { result = " +
                            (type.starts_with('u') ? "texelFetch(source, pixel, 0) / 255.0; }"
                                                   : "floor(255 * texture(source, uv) + 0.25) / 255; }"),
                        {.color = {{Format::rgba8_unorm}}});
    const Texture target = stage.target(Format::rgba8_unorm);
    // A fetch ignores the filter, which stencil could not have.
    const Sampler sampler = type.starts_with('u') ? stage.sampler({}) : stage.sampler();
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) { pass.bind(0, view, sampler); });
    return stage.capture(name, target);
}

void expect_all(Stage& stage, const Picture& picture, glm::vec4 right) {
    stage.expect_pixels(picture, [&](int, int) { return right; }, inexact_level);
}

/// A linear texture with the bytes of an sRGB colour, which a compute shader has stored if there are any.
Texture encode_by_hand(Stage& stage) {
    if (!stage.device.capabilities().compute) {
        return stage.texture({.size = {1, 1}, .format = Format::rgba8_unorm, .usage = viewed, .data = 0x7CFFAA7CU});
    }
    Texture stored =
        stage.texture({.size = {1, 1}, .format = Format::rgba8_unorm, .usage = viewed | TextureUsage::storage});
    const ComputePipeline store = stage.compute_pipeline(R"(
        layout(local_size_x = 1) in;
        layout(binding = 0, rgba8) uniform writeonly image2D image;
        void main() { imageStore(image, ivec2(0), vec4(124, 170, 255, 124) / 255); })");
    stage.submit([&](CommandList& commands) {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(store);
        pass.bind(0, stored);
        pass.dispatch({});
    });
    return stored;
}

void check_sampling(Stage& stage) {
    const std::array<std::uint8_t, 4> bytes{124, 170, 255, 124};
    const Texture encoded = stage.texture({.size = {1, 1}, .usage = viewed, .data = bytes});
    const TextureView raw = encoded.view({.format = Format::rgba8_unorm});
    expect_all(stage, show(stage, "sRGB as linear", raw), {124, 170, 255, 124});
    must(stage.device.write(encoded, std::array<std::uint8_t, 4>{1, 2, 3, 4}));
    expect_all(stage, show(stage, "after a change", raw), {1, 2, 3, 4});

    const Texture stored = encode_by_hand(stage);
    expect_all(stage, show(stage, "linear as sRGB", stored.view({.format = Format::rgba8_srgb})), {51, 102, 255, 124});
}

void check_swizzles(Stage& stage) {
    const Texture stored = encode_by_hand(stage);
    constexpr Swizzle zero = Swizzle::zero;
    constexpr Swizzle one = Swizzle::one;
    expect_all(stage, show(stage, "swizzled", stored.view({.swizzle = {Swizzle::blue, zero, Swizzle::green, one}})),
               {255, 0, 170, 255});
    expect_all(stage, show(stage, "unswizzled", stored), {124, 170, 255, 124});
    const Texture mask = stage.texture({.size = {1, 1}, .format = Format::r8_unorm, .data = std::uint8_t{77}});
    expect_all(stage, show(stage, "red as alpha", mask.view({.swizzle = {one, one, one, Swizzle::red}})),
               {255, 255, 255, 77});
}

void check_targets(Stage& stage) {
    const Painter encoding(stage);
    const Painter plain(stage, {.color = {{Format::rgba8_unorm}}});
    for (const auto& [name, kind] :
         {std::pair{"array", TextureKind::array}, std::pair{"volume", TextureKind::volume}}) {
        const Texture texture = stage.texture(
            {.size = {16, 16}, .format = Format::rgba8_unorm, .usage = viewed, .kind = kind, .layers = 4, .levels = 2});
        const TextureView as_srgb = texture.view({1, 1, 1, 1, {}, Format::rgba8_srgb});
        stage.render({.color = {{.target = as_srgb, .clear = {dark, 0, 0}}}});
        stage.render({.color = {{.target = texture.layer(1, 1), .load = Load::keep}}},
                     [&](RenderPass& pass) { plain.fill(pass, column(1), {0, 0.2f, 0}); });
        stage.render({.color = {{.target = as_srgb, .load = Load::keep}}},
                     [&](RenderPass& pass) { encoding.fill(pass, column(2), {0, 0, light}); });
        stage.expect_patches(
            stage.capture(std::string("drawn to ") + name, texture, {.level = 1, .layer = 1}),
            {{everywhere, {124 / 255.0f, 0, 0}}, {column(1), {0, 0.2f, 0}}, {column(2), {0, 0, 170 / 255.0f}}}, 0.1f);
    }

    const Texture picture = stage.texture({.size = fixture_size, .usage = viewed});
    const TextureView raw = picture.view({.format = Format::rgba8_unorm});
    const Texture linear_samples = stage.target(Format::rgba8_unorm, fixture_size, 4);
    stage.render({.color = {{.target = linear_samples, .clear = {0.2f, 0.4f, 1}, .resolve = raw}}});
    expect_all(stage, stage.capture("resolved into a view", picture), {51, 102, 255, 255});

    const Texture samples =
        stage.texture({.size = fixture_size, .usage = TextureUsage::target | TextureUsage::format_views, .samples = 4});
    CommandList commands = stage.device.record();
    commands
        .render_pass({.color = {{.target = samples.view({.format = Format::rgba8_unorm}),
                                 .clear = {0.4f, 0.2f, 0},
                                 .resolve = raw}}})
        .end();
    const auto resolved = stage.device.submit(std::move(commands));
    stage.expect_offered("a view of a multisampled target", stage.device.capabilities().multisampled_views, resolved);
    if (resolved) {
        expect_all(stage, stage.read("resolved from a view", picture), {102, 51, 0, 255});
    }
}

void check_stencil(Stage& stage) {
    const Format format = stage.device.format_support(Format::depth24_stencil8).sampled
                              ? Format::depth24_stencil8
                              : Format::depth32_float_stencil8;
    const Texture color = stage.target();
    const Texture depth = stage.target(format);
    const StencilFace replace{.pass = StencilOp::replace};
    const Painter painter(stage, {.depth = {.format = format}, .stencil = {.front = replace, .back = replace}});
    for (const std::uint8_t mark : std::array<std::uint8_t, 2>{200, 9}) {
        stage.render({.color = {{.target = color}}, .depth = {.target = depth, .clear_stencil = 7}},
                     [&](RenderPass& pass) {
                         pass.set_stencil_reference(mark);
                         painter.fill(pass, {2, 1, 3, 2}, white);
                     });
        const TextureView stencil =
            depth.view({.stencil = true, .swizzle = {Swizzle::red, Swizzle::zero, Swizzle::red, Swizzle::one}});
        const float level = static_cast<float>(mark) / 255;
        stage.expect_patches(
            show(stage, "stencil " + std::to_string(mark), stencil, "usampler2D"),
            {{everywhere, {7 / 255.0f, 0, 7 / 255.0f, 1 / 255.0f}}, {{2, 1, 3, 2}, {level, 0, level, 1 / 255.0f}}},
            inexact_level);
    }
    // Halfway is the same depth under every convention.
    stage.render({.depth = {.target = depth, .clear = 0.5f}});
    expect_all(stage,
               show(stage, "depth", depth.view({.swizzle = {Swizzle::red, Swizzle::red, Swizzle::red, Swizzle::one}})),
               {127, 127, 127, 255});
}

void run(Stage& stage) {
    check_sampling(stage);
    check_targets(stage);
    check_swizzles(stage);
    check_stencil(stage);
}

const Scene scene{.summary =
                      "Views show a texture as sRGB or linear, to shaders and passes; or its stencil; or swizzled",
                  .run = run,
                  .needs = {capability("stencil_views", &Capabilities::stencil_views),
                            capability("swizzles", &Capabilities::swizzles)}};

} // namespace clipwise::conformance::scenes::format_views
