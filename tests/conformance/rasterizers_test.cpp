// SwiftShader against llvmpipe. These scenes assert no value, so only the comparison can tell right from wrong.
#include "conformance/yard.hpp"
#include "plans.hpp"

namespace clipwise::conformance {
namespace {

struct Fault {
    std::string name;
    glm::ivec2 shift{0, 0};
    bool flipped = false;
    Winding front_face = Winding::counter_clockwise;
    DepthTest test = DepthTest::nearer;
    float clear_depth = 1;
};

const Box half_hidden{{-0.9f, 1.9f, -2.5f}, glm::vec3(0.5f), {0.8f, 0.8f, 0.1f}};

/// The yard, drawn with a fault on Vulkan and rightly elsewhere.
Scene yard_with(const Fault& given, std::uint32_t samples) {
    const auto draw = [=](Stage& stage) {
        const Fault fault = stage.device.backend() == Backend::vulkan ? given : Fault{};
        BoxPainter painter(stage, {.front_face = fault.front_face, .depth = {.test = fault.test}, .samples = samples});
        for (int i = 0; i < 4 && fault.flipped; ++i) {
            painter.camera[i].y = -painter.camera[i].y;
        }
        const Texture target = stage.target(Format::rgba8_srgb, yard_size, samples);
        const Texture resolved = stage.target(Format::rgba8_srgb, yard_size);
        const Texture depth = stage.target(Format::depth32_float, yard_size, samples);
        const ColorAttachment color{
            .target = target, .clear = sky, .resolve = samples > 1 ? TextureView(resolved) : TextureView()};
        stage.render({.color = {color}, .depth = {.target = depth, .clear = fault.clear_depth}}, [&](RenderPass& pass) {
            pass.set_viewport({fault.shift.x, fault.shift.y, yard_size.width, yard_size.height});
            painter.draw(pass, yard_boxes());
            painter.draw(pass, {&half_hidden, 1});
        });
        stage.expect(!stage.capture("yard", samples > 1 ? resolved : target).bytes.empty(), "there is a picture");
    };
    return {.run = draw, .name = given.name};
}

} // namespace

TEST_CASE("Between two rasterisers, a right picture passes and each fault fails", "[.][rasterizers]") {
    const std::uint32_t samples = GENERATE(1U, 4U);
    const std::vector<Fault> faults{
        {.name = "none"},
        {.name = "flip", .flipped = true, .front_face = Winding::clockwise},
        {.name = "shift left", .shift = {-1, 0}},
        {.name = "shift right", .shift = {1, 0}},
        {.name = "shift up", .shift = {0, -1}},
        {.name = "shift down", .shift = {0, 1}},
        {.name = "shift along a diagonal", .shift = {1, 1}},
        {.name = "wrong face", .front_face = Winding::clockwise},
        {.name = "reversed depth test", .test = DepthTest::farther, .clear_depth = 0},
        {.name = "no depth test", .test = DepthTest::always},
        {.name = "far plane too near", .clear_depth = 0.85f},
    };
    Plan plan{.backends = {Backend::opengl, Backend::vulkan},
              .conventions = {Convention{}},
              .clip_paths = {ClipPath::automatic},
              .validate = test::can_validate()};
    for (const Fault& fault : faults) {
        plan.scenes.push_back(yard_with(fault, samples));
    }
    const Results results = run(plan);
    REQUIRE(results.setups[0].adapter.name.starts_with("llvmpipe"));
    REQUIRE(results.setups[1].adapter.name.starts_with("SwiftShader"));
    for (std::size_t i = 0; i < faults.size(); ++i) {
        const Outcome& outcome = results.outcomes[i][1];
        CAPTURE(samples, faults[i].name, faults_of(outcome));
        CHECK(results.outcomes[i][0].verdict() == Verdict::passed);
        REQUIRE(outcome.standard() == Standard::rasterizers);
        const Difference& difference = outcome.comparisons.front().difference;
        CAPTURE(difference.counted, difference.edges, difference.strays);
        CHECK(difference.counted > 0); // Even the right picture differs, or the tolerance would go untested.
        CHECK(difference.fault.empty() == (i == 0));
        CHECK(outcome.faults.size() == (i == 0 ? 0U : 1U));
    }
}

} // namespace clipwise::conformance
