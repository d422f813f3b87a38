#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::depth_resolve {

// A wall at distance 2, in front of one at 5, whose sides halve columns 2 and 5.
void draw_walls(const Painter& painter, RenderPass& pass) {
    std::vector<glm::vec3> front = quad({2, 0, 3, 6}, 2, 2);
    for (glm::vec3& corner : front) {
        corner += at_window(0.5f, 0, 2) - at_window(0, 0, 2);
    }
    painter.fill(pass, everywhere, white, 5);
    painter.draw(pass, front, white);
}

void resolve(Stage& stage, Format format) {
    const float error = format == Format::depth16_unorm ? 2 * float_error : float_error;
    const Painter painter(stage, {.color = {}, .depth = {.format = format}, .samples = 4});
    const Texture samples = stage.texture(
        {.size = fixture_size, .format = format, .usage = TextureUsage::target | TextureUsage::sampled, .samples = 4});
    const Texture resolved = stage.texture({fixture_size, format, TextureUsage::target, TextureKind::array, 3});
    stage.render({.depth = {.target = resolved, .clear_stencil = 9}});
    stage.submit([&](CommandList& commands) {
        for (const DepthResolve mode : {DepthResolve::farthest, DepthResolve::nearest, DepthResolve::first_sample}) {
            RenderPass pass = commands.render_pass(
                {.depth = {.target = samples,
                           .store = mode == DepthResolve::first_sample ? Store::keep : Store::discard,
                           .resolve = resolved.layer(static_cast<std::uint32_t>(mode)),
                           .resolve_mode = mode}});
            draw_walls(painter, pass);
        }
    });

    // Where sample 0 lies is the driver's choice, but it is on the front wall in just one of the two columns.
    const Pipeline probe = screen_pipeline(stage, R"(
        layout(binding = 0) uniform sampler2DMS depth;
        void main() { result = vec4(abs(texelFetch(depth, pixel, 0).r - texelFetch(depth, ivec2(3, 0), 0).r) < 0.01); })");
    const Texture in_front = stage.target();
    draw_screen(stage, in_front, probe, [&](RenderPass& pass) { pass.bind(0, samples, stage.sampler()); });
    const int first_column = stage.read("sample 0", in_front).at(2, 0).r > 0 ? 2 : 3;

    const auto expect_front = [&](DepthResolve mode, const std::string& what, int left, int right) {
        const std::string name = std::string(format_info(format).name) + ", " + what;
        const TextureRegion layer{.layer = static_cast<std::uint32_t>(mode)};
        stage.expect_pixels(
            format == Format::depth32_float && mode != DepthResolve::first_sample ? stage.capture(name, resolved, layer)
                                                                                  : stage.read(name, resolved, layer),
            [&](int x, int y) { return depth_at(x >= left && x <= right && y < 6 ? 2.0f : 5.0f); }, error);
    };
    expect_front(DepthResolve::first_sample, "sample 0", first_column, first_column + 2);
    expect_front(DepthResolve::nearest, "nearest", 2, 5);
    expect_front(DepthResolve::farthest, "farthest", 3, 4);
    if (format_info(format).stencil) {
        stage.expect(must(stage.device.read(resolved, {.stencil = true})) ==
                         std::vector<std::uint8_t>(std::size_t{3} * 64, 9),
                     "a resolve leaves the stencil of its target alone");
    }
}

void run(Stage& stage) {
    resolve(stage, Format::depth32_float);
    resolve(stage, Format::depth16_unorm);
    resolve(stage, stage.device.format_support(Format::depth24_stencil8).target ? Format::depth24_stencil8
                                                                                : Format::depth32_float_stencil8);
}

const Scene scene{.summary = "Multisampled depth resolves to sample 0, to the nearest sample or to the farthest",
                  .run = run,
                  .needs = {capability("multisampled_sampling", &Capabilities::multisampled_sampling)}};

} // namespace clipwise::conformance::scenes::depth_resolve
