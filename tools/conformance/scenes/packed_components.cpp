#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::packed_components {

void run(Stage& stage) {
    // The two stages divide each location in different ways.
    const Pipeline pipeline =
        stage.pipeline(R"(
        layout(location = 0, component = 0) in vec2 corner;
        layout(location = 0, component = 3) in float alpha;
        layout(location = 0, component = 0) out vec3 first;
        layout(location = 0, component = 3) out float fourth;
        layout(location = 1, component = 1) flat out int numbers[2];
        layout(location = 1, component = 2) flat out ivec2 pairs[2];
        layout(location = 3) out Block { layout(location = 3, component = 2) float far_part; } block;
        void main() {
            first = vec3(10, 20, 30);
            fourth = alpha;
            numbers = int[](1, 2);
            pairs = ivec2[](ivec2(3, 4), ivec2(5, -6));
            block.far_part = 100;
            gl_Position = cw_clip_position(corner, 0.5);
        })",
                       R"(
        layout(location = 0, component = 1) in float second;
        layout(location = 0, component = 2) in vec2 rest;
        layout(location = 1, component = 1) flat in ivec3 triples[2];
        layout(location = 3, component = 2) in float far_part;
        layout(location = 0, component = 0) out float red;
        layout(location = 0, component = 1) out vec2 green_blue;
        layout(location = 0, component = 3) out float alpha;
        void main() {
            ivec3 triple = triples[int(gl_FragCoord.x) % 2];
            red = (second + far_part) / 255;
            green_blue = vec2(rest.x, triple.x * 50 + triple.y * 10 + triple.z) / 255;
            alpha = rest.y / 255;
        })",
                       {.streams = {{.attributes = {{VertexFormat::float4}}}}, .color = {{Format::rgba8_unorm}}});
    const Buffer corners = stage.buffer({.data = std::array<float, 12>{0, 0, 9, 200, 0, 2, 9, 200, 2, 0, 9, 200}});
    const Texture target = stage.target(Format::rgba8_unorm);
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) { pass.set_vertices(0, corners); });
    stage.expect_pixels(
        stage.capture("components", target), [](int x, int) { return glm::vec4(120, 30, x % 2 == 0 ? 84 : 144, 200); },
        inexact_level);
}

const Scene scene{.summary = "Attributes, varyings and colours share locations by layout(component)", .run = run};

} // namespace clipwise::conformance::scenes::packed_components
