#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::point_sprites {

const Feature feature{"max_point_size",
                      [](const Device& device) { return device.capabilities().limits.max_point_size >= 4; }};

void run(Stage& stage) {
    if (!feature.present(stage.device)) {
        // The library cannot see the size that a shader will write.
        throw Refusal({ErrorCode::unsupported, "Limits::max_point_size is less than 4"});
    }
    const Pipeline pipeline = stage.pipeline(R"(
        layout(push_constant) uniform Constants { vec2 center; };
        void main() {
            gl_Position = cw_clip_position(center / 8, 0.5);
            gl_PointSize = 4;
        })",
                                             R"(
        layout(location = 0) out vec4 result;
        void main() { result = vec4(gl_PointCoord, 1, 1); })",
                                             {.topology = Topology::points, .color = {{Format::rgba32_float}}});
    const Texture target = stage.target(Format::rgba32_float);
    const auto draw = [&](glm::vec2 center) {
        stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
            pass.set_pipeline(pipeline);
            pass.set_constants(center);
            pass.draw({.vertex_count = 1});
        });
    };
    const auto expect_point = [&](const Picture& picture, int left) {
        const auto right = [&](int x, int y) {
            const bool inside = x >= left && x < left + 4 && y >= 2 && y < 6;
            return inside ? glm::vec4((x - left + 0.5) / 4, (y - 1.5) / 4, 1, 1) : glm::vec4(0, 0, 0, 1);
        };
        stage.expect_pixels(picture, right, 1e-3f); // In OpenGL ES, gl_PointCoord may have only 10 bits.
    };
    draw({4, 4});
    expect_point(stage.capture("point", target), 2);
    draw({1, 4});
    expect_point(stage.capture("over the edge", target), -1);

    // The contract leaves open whether a point whose centre is outside is drawn, but it is all or nothing.
    draw({-1, 4});
    const Picture outside = stage.read("from outside", target);
    expect_point(outside, outside.at(0, 4).b != 0 ? -3 : -4);
}

const Scene scene{.summary = "A point of size 4 covers 16 pixels, and gl_PointCoord starts at its top left",
                  .run = run,
                  .needs = {feature, float_targets()}};

} // namespace clipwise::conformance::scenes::point_sprites
