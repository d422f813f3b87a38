#include "conformance/yard.hpp"

namespace clipwise::conformance::scenes::shadow_mapping {

glm::vec3 shade(glm::vec3 ray) {
    static const std::vector<Box> boxes = yard_boxes();
    const std::optional<Hit> hit = trace(boxes, yard_eye, ray);
    return sunlit(hit, hit && trace(boxes, hit->position + 0.001f * hit->normal, sun) ? 0 : 1);
}

void run(Stage& stage) {
    const Convention convention = stage.device.convention();
    BoxPainter caster(stage, {.color = {}, .depth = {.bias = {BiasDirection::away_from_viewer, 64, 2}}});
    caster.camera = stage.device.projection(must(Lens::orthographic_size({13, 13, 2, 18}))) *
                    convention.look_at(Handedness::right, 10.0f * sun, glm::vec3(0), {0, 1, 0});
    const Texture shadows = stage.target(Format::depth32_float, {512, 512});
    stage.render({.depth = {.target = shadows}}, [&](RenderPass& pass) { caster.draw(pass, yard_boxes()); });

    BoxPainter painter(stage, {}, R"(
        layout(binding = 1) uniform sampler2DShadow shadows;
        layout(location = 0) out vec4 result;
        void main() { result = vec4(sunlit(textureProj(shadows, extra * vec4(world, 1))), 1); })");
    painter.extra = shadow_matrix(convention, caster.camera);
    SamplerDesc filtered = SamplerDesc::with(Filter::linear);
    filtered.compare = DepthTest::nearer_or_equal;
    const Texture target = stage.target(Format::rgba8_srgb, yard_size);
    const Texture depth = stage.target(Format::depth32_float, yard_size);
    stage.render({.color = {{.target = target, .clear = sky}}, .depth = {.target = depth}}, [&](RenderPass& pass) {
        pass.bind(1, shadows, stage.sampler(filtered));
        painter.draw(pass, yard_boxes());
    });
    static const auto traced = trace_picture(yard_size, shade);
    expect_traced(stage, stage.capture_own("shadows", target), traced); // How comparisons are filtered is the driver's.
}

const Scene scene{.summary = "Shadows from a biased depth map fall where rays toward the sun are blocked",
                  .run = run,
                  .shaded_from_depth = true};

} // namespace clipwise::conformance::scenes::shadow_mapping
