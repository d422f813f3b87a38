// The suite itself, under validation. CMakeLists.txt runs each case in the environment that it needs.
#include "plans.hpp"

#include <cstdlib>
#include <map>
#include <set>

namespace clipwise::conformance {
namespace {

/// The scenes that each backend must refuse. It must pass all the others.
using Unsupported = std::map<Backend, std::set<std::string>>;

const Unsupported unsupported_on_mesa{{Backend::vulkan, {"astc_formats", "etc2_formats"}},
                                      {Backend::gles, {"flat_lines", "wireframe"}}};
const Unsupported unsupported_on_swiftshader{
    {Backend::vulkan, {"draw_parameters", "dual_source_blend", "gather_offsets", "indirect_count"}}};

/// Likewise for the scenes of shader features, whose refusals are the same in every profile.
bool lacks_shader_feature(const Setup& setup, const std::string& scene) {
    const auto among = [&](const std::set<std::string>& scenes) { return scenes.contains(scene); };
    if (scene == "large_tables") {
        return setup.backend != Backend::vulkan || setup.adapter.driver.find("Mesa 22.") != std::string::npos;
    }
    if (setup.backend == Backend::opengl) {
        return among({"float16", "int16", "subgroup_extended_types", "subgroup_quad"});
    }
    const bool sized_number = among({"float16", "float64", "int16", "int64"});
    if (setup.backend == Backend::gles) {
        return sized_number || scene.find("subgroup") != std::string::npos;
    }
    if (setup.adapter.name.starts_with("SwiftShader")) {
        return sized_number || among({"subgroup_clustered", "subgroup_extended_types"});
    }
    return scene == "vertex_subgroups" ||
           (scene == "subgroup_clustered" && setup.adapter.driver.find("Mesa 22.") != std::string::npos);
}

/// All 16, or with CLIPWISE_TEST_CONVENTIONS=4 four in which each choice goes both ways twice.
std::vector<Convention> tested_conventions() {
    const char* const wanted = std::getenv("CLIPWISE_TEST_CONVENTIONS");
    if (wanted == nullptr || std::string_view(wanted) != "4") {
        constexpr std::array all = Convention::all();
        return {all.begin(), all.end()};
    }
    std::vector<Convention> four;
    for (const char* text : {"rh-zo-ydown", "rh-no-yup", "lh-zo-yup-rev", "lh-no-ydown-rev"}) {
        four.push_back(Convention::parse(text).value());
    }
    return four;
}

Plan whole_suite() {
    return {.scenes = built_in_scenes(),
            .backends = test::tested_backends(),
            .conventions = tested_conventions(),
            .clip_paths = {all_clip_paths.begin(), all_clip_paths.end()},
            .validate = test::can_validate()};
}

Results check_suite(const Plan& plan, Unsupported unsupported) {
    REQUIRE(!plan.backends.empty());
    Results results = run(plan);
    for (std::size_t scene = 0; scene < results.scenes.size(); ++scene) {
        for (std::size_t i = 0; i < results.setups.size(); ++i) {
            const std::string& scene_name = results.scenes[scene].name;
            const Outcome& outcome = results.outcomes[scene][i];
            INFO(scene_name << " on " << results.setups[i].name() << '\n' << faults_of(outcome) << outcome.refusal);
            const bool refuses = unsupported[results.setups[i].backend].contains(scene_name) ||
                                 lacks_shader_feature(results.setups[i], scene_name);
            CHECK(name(outcome.verdict()) == name(refuses ? Verdict::unsupported : Verdict::passed));
        }
    }
    return results;
}

/// Without this, a slip in telling rasterisers apart would put everything under the loosest standard.
void check_one_rasterizer(const Results& results) {
    for (const Setup& setup : results.setups) {
        INFO("The tests need Mesa's software drivers, and " << setup.name() << " is on " << setup.adapter.name);
        REQUIRE(setup.rasterizer == results.setups.front().rasterizer);
    }
}

/// The convention that is furthest from Vulkan's and OpenGL's own, on the automatic path.
Plan one_convention(std::vector<Backend> on) {
    Plan plan = whole_suite();
    plan.backends = std::move(on);
    plan.conventions = {Convention::parse("lh-no-yup-rev").value()};
    plan.clip_paths = {ClipPath::automatic};
    return plan;
}

/// The whole grid for every other scene, so that CTest can run the two halves side by side.
void check_half(std::size_t half) {
    Plan plan = whole_suite();
    std::vector<Scene> all = std::exchange(plan.scenes, {});
    for (std::size_t i = half; i < all.size(); i += 2) {
        plan.scenes.push_back(std::move(all[i]));
    }
    check_one_rasterizer(check_suite(plan, unsupported_on_mesa));
}

/// Without clip control the two clip paths are one.
void check_plain_profile(Backend backend, const std::string& version, const std::set<std::string>& unsupported) {
    Plan plan = whole_suite();
    plan.backends = {backend};
    plan.clip_paths = {ClipPath::automatic};
    const Results results = check_suite(plan, {{backend, unsupported}});
    for (const Setup& setup : results.setups) {
        CHECK(setup.adapter.api_version == version);
        CHECK(setup.emulated_depth_range == (setup.convention.depth_range == DepthRange::zero_to_one));
    }
    if (test::tested_backends().front() == Backend::vulkan) {
        Unsupported on_both = unsupported_on_mesa;
        on_both[backend] = unsupported;
        check_one_rasterizer(check_suite(one_convention({Backend::vulkan, backend}), on_both));
    }
}

/// The scenes that no device of the lower tier runs, and then `more`.
std::set<std::string> beyond_lower_tier(std::set<std::string> more) {
    more.insert({"compute_buffers", "compute_images", "fragment_hazards", "fragment_storage", "fragment_subgroups",
                 "hazards", "indirect_count", "indirect_draws", "indirect_first_instance", "int64", "repeated_frames",
                 "subgroup_arithmetic", "subgroup_clustered", "subgroup_shuffle", "subgroups", "texel_buffers",
                 "vertex_storage", "vertex_subgroups"});
    return more;
}

} // namespace

TEST_CASE("Every scene passes once on each backend", "[.][quick]") {
    check_suite(one_convention(test::tested_backends()), unsupported_on_mesa);
}

TEST_CASE("The first half of the scenes pass on every backend, convention and clip path", "[.][grid-1]") {
    check_half(0);
}

TEST_CASE("The second half of the scenes pass on every backend, convention and clip path", "[.][grid-2]") {
    check_half(1);
}

TEST_CASE("On this machine's own drivers, every scene passes or is refused by name", "[.][own]") {
    const Plan plan = whole_suite();
    REQUIRE(!plan.backends.empty());
    const Results results = run(plan);
    INFO(as_text(results));
    CHECK(first_fault(results).value_or("none") == "none");
    CHECK(std::ranges::count(results.outcomes, Verdict::passed,
                             [](const std::vector<Outcome>& row) { return row.front().verdict(); }) > 0);
}

TEST_CASE("Every scene passes on SwiftShader, under every convention and clip path", "[.][swiftshader]") {
    Plan plan = whole_suite();
    plan.backends = {Backend::vulkan};
    CHECK(check_suite(plan, unsupported_on_swiftshader).setups.front().adapter.name.starts_with("SwiftShader"));
}

TEST_CASE("Every scene on SwiftShader is within the tolerance of llvmpipe", "[.][rasterizers]") {
    const Results results = check_suite(one_convention({Backend::opengl, Backend::vulkan}), unsupported_on_swiftshader);
    CHECK(as_text(results).find("\nrasterizers: ") != std::string::npos);
}

TEST_CASE("Every scene passes on plain OpenGL 4.3, or is refused by name", "[.][plain-opengl]") {
    check_plain_profile(Backend::opengl, "4.3",
                        {"anisotropy", "clip_distances", "compressed_edges", "compressed_formats"});
}

TEST_CASE("Every scene passes on plain OpenGL ES 3.1, or is refused by name", "[.][plain-gles]") {
    check_plain_profile(Backend::gles, "3.1",
                        {"anisotropy", "clip_distances", "compressed_edges", "compressed_formats", "cube_arrays",
                         "depth_clamp", "dual_source_blend", "flat_lines", "gather_offsets", "independent_blend",
                         "interpolate_at", "sample_shading", "timers", "wireframe"});
}

TEST_CASE("Every scene passes on plain OpenGL 3.3, or is refused by name", "[.][lower-opengl]") {
    check_plain_profile(
        Backend::opengl, "3.3",
        beyond_lower_tier({"anisotropy", "astc_formats", "clip_distances", "compressed_edges", "compressed_formats",
                           "cube_arrays", "etc2_formats", "float64", "format_views", "gather_level", "gather_offsets",
                           "independent_blend", "interpolate_at", "sample_shading"}));
}

TEST_CASE("Every scene passes on plain OpenGL ES 3.0, or is refused by name", "[.][lower-gles]") {
    check_plain_profile(
        Backend::gles, "3.0",
        beyond_lower_tier({"anisotropy", "clip_distances", "compressed_edges", "compressed_formats", "cube_arrays",
                           "depth_clamp", "depth_resolve", "dual_source_blend", "flat_lines", "format_views",
                           "gather_level", "gather_offsets", "independent_blend", "interpolate_at", "sample_shading",
                           "timers", "wireframe"}));
}

TEST_CASE("Every scene passes on OpenGL 4.1 and ES 3.0 with their extensions, or is refused by name",
          "[.][extended-lower]") {
    std::vector<Backend> both = test::tested_backends();
    std::erase(both, Backend::vulkan);
    check_suite(
        one_convention(both),
        {{Backend::opengl, beyond_lower_tier({})},
         {Backend::gles, beyond_lower_tier({"cube_arrays", "depth_resolve", "flat_lines", "format_views",
                                            "gather_level", "gather_offsets", "sample_shading", "wireframe"})}});
}

} // namespace clipwise::conformance
