#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::interpolate_at {

void run(Stage& stage) {
    // Each input is the position in pixels, in another form.
    const char* const vertex = R"(
        layout(location = 0) out vec2 whole;
        layout(location = 1) out Block { vec2 places[2]; flat int index; } block;
        layout(location = 4, component = 1) out float y;
        void main() {
            whole = cw_fullscreen_uv(gl_VertexIndex) * 8;
            block.places = vec2[](vec2(0), whole);
            block.index = 1;
            y = whole.y;
            gl_Position = cw_fullscreen_position(gl_VertexIndex);
        })";
    const std::string inputs = R"(
        layout(location = 0) in vec2 whole;
        layout(location = 1) in Block { vec2 places[2]; flat int index; } block;
        layout(location = 4, component = 1) in float y;
        layout(location = 0) out vec4 result;
    )";
    // Offsets have at least 4 bits, so these are exact. A colour is 0.5 where a value is that of the pixel's centre.
    const std::string at_offsets = inputs + R"(
        void main() {
            vec2 centre = floor(gl_FragCoord.xy) + 0.5, offset = vec2(0.25, centre.x < 4 ? -0.375 : 0.125);
            result = 0.5 + vec4(interpolateAtOffset(whole, offset) - centre,
                                interpolateAtOffset(block.places[block.index].y, vec2(0, 0.25)) - centre.y,
                                interpolateAtOffset(y, vec2(0.125, -0.25)) - centre.y);
        })";
    const std::string at_samples = inputs + R"(
        void main() {
            vec2 centre = floor(gl_FragCoord.xy) + 0.5;
            vec2 place = interpolateAtSample(whole, int(centre.x) % SAMPLES) - centre;
            result = 0.5 + vec4(place, interpolateAtCentroid(block.places[1]) - centre);
        })";
    const Texture target = stage.target(Format::rgba8_unorm);
    const auto draw = [&](const std::string& fragment, std::uint32_t samples) {
        const Pipeline pipeline = stage.pipeline(vertex, "#define SAMPLES " + std::to_string(samples) + "\n" + fragment,
                                                 {.color = {{Format::rgba8_unorm}}, .samples = samples});
        if (samples == 1) {
            draw_screen(stage, target, pipeline);
            return;
        }
        const Texture many = stage.target(Format::rgba8_unorm, fixture_size, samples);
        stage.render({.color = {{.target = many, .resolve = target}}}, [&](RenderPass& pass) {
            pass.set_pipeline(pipeline);
            pass.draw({.vertex_count = 3});
        });
    };
    for (const std::uint32_t samples : {1U, 4U}) {
        draw(at_offsets, samples);
        stage.expect_pixels(
            stage.capture("offsets, " + std::to_string(samples) + " samples", target),
            [](int x, int) { return glm::vec4(0.75f, x < 4 ? 0.125f : 0.625f, 0.75f, 0.25f) * 255.0f; }, 1);
    }
    draw(at_samples, 1);
    stage.expect_pixels(stage.read("one sample", target), [](int, int) { return glm::vec4(127.5f); }, 1);

    // The positions are the driver's, so each is compared with what gl_SamplePosition says.
    draw(inputs + R"(
        void main() {
            vec2 corner = floor(gl_FragCoord.xy), own = interpolateAtSample(whole, gl_SampleID) - corner;
            vec2 other = interpolateAtSample(whole, (gl_SampleID + 1) % 4) - corner;
            vec2 inside = interpolateAtCentroid(block.places[1]) - corner;
            result = vec4(distance(own, gl_SamplePosition) < 0.07, distance(own, other) > 0.07,
                          inside == clamp(inside, 0, 1), 1);
        })",
         4);
    stage.expect_patches(stage.capture("samples", target), {{everywhere, white}});
}

const Scene scene{.summary =
                      "An input is interpolated at its centroid, at a sample, or at an offset whose y runs downward",
                  .run = run,
                  .needs = {capability("interpolate_at", &Capabilities::interpolate_at),
                            capability("sample_shading", &Capabilities::sample_shading)}};

} // namespace clipwise::conformance::scenes::interpolate_at
