// The runner must fail a scene for each way in which a scene or a device can be wrong.
#include "conformance/fixture.hpp"
#include "plans.hpp"

#include <nlohmann/json.hpp>

namespace clipwise::conformance {
namespace {

const Feature missing_feature{"telepathy", [](const Device&) { return false; }};

Results run_alone(Scene scene, std::vector<Convention> conventions = {Convention{}}) {
    REQUIRE(!test::tested_backends().empty());
    return run({.scenes = {std::move(scene)},
                .backends = {test::tested_backends().front()},
                .conventions = std::move(conventions),
                .clip_paths = {ClipPath::automatic},
                .jobs = 2});
}

void expect_fault(const Scene& scene, const std::string& words) {
    const Results results = run_alone(scene);
    CHECK(results.count(Verdict::failed) == 1);
    CHECK(faults_of(results.outcomes[0][0]).find(words) != std::string::npos);
}

Picture cleared(Stage& stage, Color color) {
    const Texture target = stage.target();
    stage.render({.color = {{.target = target, .clear = color}}});
    return stage.capture("<b>", target);
}

std::function<void(Stage&)> refusing(ErrorCode code, const char* message) {
    return [=](Stage&) { throw Refusal({code, message}); };
}

std::size_t occurrences(const std::string& text, const std::string& part) {
    std::size_t count = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

} // namespace

TEST_CASE("A wrong value, an error or a scene that expects nothing fails") {
    expect_fault({.run = [](Stage& stage) { stage.expect_patches(cleared(stage, black), {{{2, 1, 1, 1}, red}}); }},
                 "pixel (2, 1) is (0, 0, 0, 255), not (255, 0, 0, 255)");
    expect_fault({.run = [](Stage& stage) { stage.expect_words("words", {1, 0, 0, 0}, {2}); }}, "word 0 is 1, not 2");
    expect_fault({.run = [](Stage& stage) { cleared(stage, black); }}, "expects nothing");
    expect_fault({.run = [](Stage& stage) { const Texture empty = stage.texture({}); }}, "invalid_argument");
}

TEST_CASE("A colour may be stored as the level on either side of it, and no other") {
    const auto passes = [](float right, float tolerance) {
        const auto draw = [=](Stage& stage) {
            stage.expect_pixel(cleared(stage, red), 0, 0, {right, 0, 0, 255}, tolerance);
        };
        return run_alone({.run = draw}).count(Verdict::passed) == 1;
    };
    CHECK(passes(254.1f, 0));
    CHECK(!passes(254, 0));
    CHECK(passes(254, inexact_level));
    CHECK(!passes(253, 1));
}

TEST_CASE("A line may stray by a pixel, but not go missing, double or move further") {
    const auto passes = [](const std::vector<Rect>& drawn) {
        const auto draw = [=](Stage& stage) {
            const Painter painter(stage);
            const Texture target = stage.target();
            stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
                for (const Rect& pixels : drawn) {
                    painter.fill(pass, pixels, green);
                }
            });
            expect_lines(stage, stage.read("line", target), green, {2});
        };
        return run_alone({.run = draw}).count(Verdict::passed) == 1;
    };
    CHECK(passes({{0, 2, 4, 1}, {4, 3, 3, 1}}));
    CHECK(!passes({{0, 2, 6, 1}}));
    CHECK(!passes({{0, 2, 8, 2}}));
    CHECK(!passes({{0, 4, 8, 1}}));
}

TEST_CASE("Only a refusal that names a missing feature counts as unsupported") {
    const auto refusal = refusing(ErrorCode::unsupported, "it needs telepathy");
    CHECK(run_alone({.run = refusal, .needs = {missing_feature}}).count(Verdict::unsupported) == 1);
    expect_fault({.run = refusal}, "unsupported: it needs telepathy");
    expect_fault({.run = refusing(ErrorCode::unsupported, "no"), .needs = {missing_feature}},
                 "does not name telepathy");
    expect_fault({.run = refusing(ErrorCode::driver_failure, "telepathy"), .needs = {missing_feature}},
                 "driver_failure");
    expect_fault({.run = [](Stage& stage) { stage.expect(true, ""); }, .needs = {missing_feature}}, "did not refuse");
}

TEST_CASE("A device that does not start fails every scene") {
    const Results results = run({.scenes = scenes_named({"scissor", "srgb"}),
                                 .backends = {test::tested_backends().front()},
                                 .conventions = {Convention{}},
                                 .clip_paths = {ClipPath::automatic},
                                 .adapters = {{test::tested_backends().front(), 999}}});
    CHECK(results.count(Verdict::failed) == 2);
    CHECK(first_fault(results).value_or("").find("did not start") != std::string::npos);
}

TEST_CASE("A mismatch is in all three reports, and names stay text") {
    const std::string hostile = "</title><script>alert('x')</script>\"&\x1b[2J\xff.glb";
    const auto draw = [](Stage& stage) {
        stage.expect(!cleared(stage, stage.device.convention().clip_y == ClipY::up ? red : blue).bytes.empty(), "");
    };
    const Results results =
        run_alone({.summary = hostile, .run = draw, .name = hostile}, {Convention::webgpu(), Convention::vulkan()});

    const std::string text = as_text(results);
    CHECK(occurrences(text, "64 of 64 pixels differ (same_bytes") == 1);
    CHECK(occurrences(text, "1 passed, 0 unsupported, 1 failed") == 1);
    CHECK(occurrences(text, "\x1b") == 0);

    const auto json = nlohmann::json::parse(as_json(results));
    const auto& second = json.at("results").at(1);
    CHECK(json.at("passed") == false);
    CHECK(json.at("results").at(0).at("passed") == true);
    CHECK(second.at("scene").get<std::string>().starts_with("</title><script>alert('x')</script>\"&\x1b"));
    CHECK(second.at("convention") == "rh-zo-ydown");
    CHECK(second.at("passed") == false);
    CHECK(second.at("standard") == "same_bytes");
    CHECK(second.at("differing_pixels") == 64);

    const std::string page = as_html(results).value();
    CHECK(occurrences(page, "<script") + occurrences(page, "<b>") + occurrences(page, "'x'") == 0);
    CHECK(occurrences(page, "&#60;script&#62;") == 3);
    CHECK(occurrences(page, "src='data:image/png;base64,iVBORw0KGgo") ==
          4); // The picture, both sides and the difference.
    CHECK(occurrences(page, "src=") == 4);
}

} // namespace clipwise::conformance
