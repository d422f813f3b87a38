// Each sample's PNG has values that were worked out from its scene, and is the same on every backend and convention.
#include "deferred_yard.hpp"
#include "plain_drivers.hpp"
#include "program.hpp"
#include "support/drivers.hpp"

#include <clipwise/clipwise.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace cw = clipwise;
using namespace sample_test;
using cw::test::tested_backends;

namespace {

constexpr cw::Size picture_size{320, 180};
constexpr cw::Rect whole_picture{0, 0, picture_size.width, picture_size.height};
constexpr std::size_t depth_ties = 11; // 0.02 % of the picture.
constexpr glm::dvec3 night{0.01, 0.013, 0.025};
constexpr glm::dvec3 sky{0.36, 0.56, 0.85};

std::vector<std::string> validated(cw::Backend backend, std::vector<std::string> arguments) {
    if (cw::test::can_validate(backend)) {
        arguments.emplace_back("--validate");
    }
    return arguments;
}

Image draw(const std::string& sample, cw::Backend backend, cw::Convention convention,
           std::vector<std::string> arguments = {}, const std::vector<std::string>& settings = {}) {
    const std::string backend_name(name(backend));
    const std::string convention_name(convention.name());
    arguments = validated(backend, arguments);
    arguments.insert(arguments.end(), {"--size", "320x180", "--convention", convention_name, "--verbose"});
    if (sample == "lit-cube") {
        arguments.insert(arguments.end(), {"--backend", backend_name});
    }
    std::string output;
    Image picture = render(sample == "lit-cube" ? sample : sample + "-" + backend_name, arguments, settings, &output);
    REQUIRE(output.starts_with(backend_name + " " + convention_name + " on "));
    REQUIRE(picture.size == picture_size);
    return picture;
}

struct Comparison {
    cw::Rect area = whole_picture;
    std::vector<std::string> arguments;
    bool needs_clip_control = false;
    bool shaded_from_depth = false; ///< Other depth mappings, and OpenGL ES, may then round by a level.
};

/// Draws a sample twice on each backend, and returns the picture that all of those must agree with. The first has
/// the same depth mapping. The second has another, and on OpenGL and ES a plain driver.
Image agreed_picture(const std::string& sample, const Comparison& how = {}) {
    Image agreed = draw(sample, tested_backends().front(), cw::Convention::webgpu(), how.arguments);
    const auto differing = [&](cw::Backend backend, const char* convention, const std::vector<std::string>& settings) {
        const cw::Convention parsed = cw::Convention::parse(convention).value();
        const Image other = draw(sample, backend, parsed, how.arguments, settings);
        const bool may_round = how.shaded_from_depth &&
                               (backend == cw::Backend::gles || !parsed.same_depth_mapping(cw::Convention::webgpu()));
        return count_pixels(how.area, [&](std::uint32_t x, std::uint32_t y) {
            return !std::ranges::equal(agreed.at(x, y), other.at(x, y),
                                       [&](int a, int b) { return std::abs(a - b) <= (may_round ? 1 : 0); });
        });
    };
    const std::map<cw::Backend, std::array<const char*, 2>> conventions{
        {cw::Backend::vulkan, {"lh-zo-ydown", "rh-no-yup-rev"}},
        {cw::Backend::opengl, {"lh-zo-yup", "rh-no-ydown-rev"}},
        {cw::Backend::gles, {"rh-zo-ydown", "lh-zo-yup-rev"}}};
    for (const cw::Backend backend : tested_backends()) {
        const auto [same_mapping, other_mapping] = conventions.at(backend);
        CAPTURE(sample, name(backend));
        CHECK(differing(backend, same_mapping, {}) == 0);
        CHECK(differing(backend, other_mapping,
                        how.needs_clip_control ? std::vector<std::string>() : plain_driver(backend)) <= depth_ties);
    }
    return agreed;
}

/// A pinhole camera in a right-handed world, written without the library.
struct Camera {
    glm::dvec3 eye, target;
    double fov_y = 0.6;
    double aspect = 320.0 / 180;

    /// From (-1,-1) at the bottom left of its picture to (1,1).
    [[nodiscard]] glm::dvec2 place(glm::dvec3 point) const {
        const glm::dvec3 forward = glm::normalize(target - eye);
        const glm::dvec3 right = glm::normalize(glm::cross(forward, {0, 1, 0}));
        const glm::dvec3 ray = (point - eye) / glm::dot(point - eye, forward) / std::tan(fov_y / 2);
        return {glm::dot(ray, right) / aspect, glm::dot(ray, glm::cross(right, forward))};
    }
    [[nodiscard]] glm::dvec2 pixel(glm::dvec3 point) const {
        return (place(point) * glm::dvec2(1, -1) + 1.0) * glm::dvec2(160, 90);
    }
};

glm::dvec3 turned(glm::dvec3 v, double about_y) {
    return {v.x * std::cos(about_y) + v.z * std::sin(about_y), v.y, v.z * std::cos(about_y) - v.x * std::sin(about_y)};
}

glm::dvec3 from_srgb(glm::dvec3 bytes) {
    return glm::pow((bytes / 255.0 + 0.055) / 1.055, glm::dvec3(2.4));
}

/// The light that samples/common/solid.glsl puts on a surface.
glm::dvec3 light_on(glm::dvec3 normal, double sunlit = 1) {
    return glm::mix(glm::dvec3(0.12, 0.1, 0.09), glm::dvec3(0.2, 0.25, 0.35), 0.5 + 0.5 * normal.y) +
           glm::dvec3(0.95, 0.88, 0.76) * sunlit * std::max(glm::dot(normal, {-0.6, 0.64, 0.48}), 0.0);
}

/// The pixel is the sRGB encoding of `linear`, to within rounding.
void check_color(const Image& picture, glm::dvec2 pixel, glm::dvec3 linear) {
    const Rgba8 found = picture.at(static_cast<std::uint32_t>(pixel.x), static_cast<std::uint32_t>(pixel.y));
    CAPTURE(pixel.x, pixel.y);
    for (int channel = 0; channel < 3; ++channel) {
        const double value = std::min(linear[channel], 1.0);
        const double encoded = value <= 0.0031308 ? 12.92 * value : 1.055 * std::pow(value, 1 / 2.4) - 0.055;
        CHECK(int{found.at(static_cast<std::size_t>(channel))} == Approx(255 * encoded).margin(1.5));
    }
}

std::size_t count_red(const Image& picture, cw::Rect area) {
    return count_pixels(
        area, [&](std::uint32_t x, std::uint32_t y) { return picture.at(x, y)[0] > picture.at(x, y)[1] + 30; });
}

} // namespace

TEST_CASE("triangle", "[pictures]") {
    const Image picture = agreed_picture("triangle");
    check_color(picture, {5, 5}, night);
    for (const glm::dvec2 pixel : {glm::dvec2(160, 40), {100, 150}, {220, 150}}) {
        const glm::dvec2 at = (pixel + 0.5 - glm::dvec2(160, 90)) / glm::dvec2(90, -90);
        const double red = (at.y + 0.75) / 1.5;
        check_color(picture, pixel, {red, (1 - red - at.x / 0.85) / 2, (1 - red + at.x / 0.85) / 2});
    }
}

TEST_CASE("callback-loop", "[pictures]") {
    const Image picture = agreed_picture("callback-loop", {.arguments = {"--frames", "3", "--time", "0"}});
    check_color(picture, {5, 5}, night);
    const double yellow = ((90 - 40.5) / 90 + 0.4) / 1.2;
    const double magenta = (1 - yellow + 0.5 / 90 / 0.7) / 2;
    check_color(picture, {160, 40}, {yellow + magenta, 1 - magenta, 1 - yellow});
}

TEST_CASE("the samples that need no compute shader draw the same on the lower tier", "[pictures]") {
    std::vector<std::string> samples{"triangle",    "callback-loop",     "cube",
                                     "projections", "render-to-texture", "shadows"};
#ifdef HAS_PORTING
    samples.emplace_back("porting");
#endif
#ifdef HAS_VIEWER
    samples.emplace_back("viewer");
#endif
    const std::string sample = GENERATE_COPY(from_range(samples));
    for (const cw::Backend backend : tested_backends()) {
        if (backend != cw::Backend::vulkan) {
            CAPTURE(sample, name(backend));
            const Image usual = draw(sample, backend, cw::Convention::opengl());
            const Image lower = draw(sample, backend, cw::Convention::opengl(), {}, lower_driver(backend));
            // ES may round otherwise without `precise`.
            const int rounding = backend == cw::Backend::gles ? 1 : 0;
            CHECK(count_pixels(whole_picture, [&](std::uint32_t x, std::uint32_t y) {
                      return !std::ranges::equal(usual.at(x, y), lower.at(x, y),
                                                 [&](int a, int b) { return std::abs(a - b) <= rounding; });
                  }) <= depth_ties);
        }
    }
}

TEST_CASE("cube", "[pictures]") {
    const Image picture = agreed_picture("cube");
    const Camera camera{{0, 3, 5.5}, {0, -0.15, 0}, 0.65};
    const double light = 0.2 + glm::dot(turned({0, 0, 1}, -0.6), {-0.36, 0.8, 0.48});
    check_color(picture, {5, 5}, night);
    check_color(picture, camera.pixel(turned({-0.75, 0.75, 1}, -0.6)), from_srgb({250, 120, 30}) * light);
    check_color(picture, camera.pixel(turned({0.75, 0.75, 1}, -0.6)), from_srgb({30, 140, 170}) * light);
    check_color(picture, camera.pixel(turned({0.75, -0.75, 1}, -0.6)), from_srgb({240, 236, 225}) * light);
}

TEST_CASE("the tutorial's lit cube", "[pictures]") {
    const Image picture = agreed_picture("lit-cube");
    const Camera camera{{3, 3, 5}, {0, 0, 0}};
    const glm::dvec3 paint(1, 0.3, 0.05);
    check_color(picture, {5, 5}, night);
    check_color(picture, camera.pixel({0, 1, 0}), paint * 0.9);
    check_color(picture, camera.pixel({0, 0, 1}), paint * 0.7);
    check_color(picture, camera.pixel({1, 0, 0}), paint * 0.1);
}

TEST_CASE("shadows", "[pictures]") {
    const Image picture = agreed_picture("shadows");
    const Camera camera{{4, 6.5, 10}, {0, 0.1, 0}};
    const glm::dvec3 slab(0.72, 0.7, 0.65);
    check_color(picture, camera.pixel({0, 0, 3.5}), slab * light_on({0, 1, 0}));
    // Along the sunlight from the middle of the ball, at (1.5, 1.1, 2), and a little to the right.
    check_color(picture, camera.pixel({2.8, 0, 1.1}), slab * light_on({0, 1, 0}, 0));
}

TEST_CASE("render-to-texture", "[pictures]") {
    const Image picture = agreed_picture("render-to-texture");
    const Camera outer{{0, 2.4, 5.6}, {0, -0.15, 0}};
    const Camera inner{{1, 4, 10.5}, {-0.3, 1, 0}, 0.6, 1};
    const auto on_front_face = [&](glm::dvec2 place) { return outer.pixel(turned({place, 1}, -0.5)); };
    const glm::dvec3 light = 0.3 + 0.8 * light_on(turned({0, 0, 1}, -0.5));
    check_color(picture, on_front_face({0, 0.85}), sky * light);
    check_color(picture, on_front_face(inner.place({0, 0, 3})),
                glm::dvec3(0.72, 0.7, 0.65) * light_on({0, 1, 0}) * light);
    check_color(picture, on_front_face(inner.place(glm::dvec3(1.3, 2.1, -1.5) + turned({-0.5, 0, 0}, 0.9))),
                glm::dvec3(0.9, 0.65, 0.04) * light_on(turned({-1, 0, 0}, 0.9)) * light);
}

TEST_CASE("reversed-z", "[pictures]") {
    const Image picture = agreed_picture("reversed-z", {.needs_clip_control = true});
    check_color(picture, {5, 5}, sky);
    check_color(picture, {160, 90}, night);
    const Camera camera{{0, 0, 0}, {0, 0.1, -1}, 0.65};
    const glm::dvec2 farthest_sign = camera.pixel({1650, 3250, -10000}) + glm::dvec2(80, 0);
    check_color(picture, farthest_sign, 0.9 * light_on(turned({0, 0, 1}, -0.6)));
    // A sign covers about 1,000 pixels. On the right, red is only the edges of the boards.
    CHECK(count_red(picture, {0, 0, 160, 180}) > 1000);
    CHECK(count_red(picture, {160, 0, 160, 180}) < 150);
}

#ifdef HAS_PORTING
TEST_CASE("porting", "[pictures]") {
    const Image picture = agreed_picture("porting");
    // The halves are 159 pixels wide, and differ in their depth mapping.
    CHECK(count_pixels({0, 0, 159, 180}, [&](std::uint32_t x, std::uint32_t y) {
              return picture.at(x, y) != picture.at(x + 161, y);
          }) <= depth_ties / 2);
    const Camera camera{{1.5, 11, 15}, {0, 0, 0}, 0.65};
    // Only the sun reaches the top of the slab, and its highlight lies far from these points.
    const glm::dvec3 slab = glm::dvec3(0.72, 0.7, 0.65) * (0.1 + 0.64 * glm::dvec3(0.95, 0.88, 0.76));
    for (const glm::dvec2 half : {glm::dvec2(-80.5, 0), {80.5, 0}}) {
        check_color(picture, half + glm::dvec2(160, 5), night);
        check_color(picture, half + camera.pixel({-2.4, 0, -2.6}), slab * (60 / 255.0));
        check_color(picture, half + camera.pixel({-1, 0, 3}), slab * (170 / 255.0));
        check_color(picture, half + camera.pixel({3.5, 0, 1}), slab);
    }
}
#endif

TEST_CASE("projections", "[pictures]") {
    const cw::Rect camera_views{0, 0, 320, 72};
    const cw::Rect diagrams{0, 72, 320, 108};
    const Image picture = agreed_picture("projections", {.area = camera_views});
    // The front of the orange box is at (-1.05, -0.65), 4.3 from the camera. Each view is 108 x 72 pixels.
    const glm::dvec3 orange = glm::dvec3(0.95, 0.22, 0.02) * light_on({0, 0, 1});
    check_color(picture, glm::dvec2(80, 36) + glm::dvec2(-1.05, 0.65) * (72 / 3.2), orange);
    check_color(picture, glm::dvec2(240, 36) + glm::dvec2(-1.05, 0.65) * (3.5 / 4.3 * 72 / 2.3), orange);

    // Fully morphed, the diagrams show the convention, and still do not depend on the backend.
    const std::vector<std::string> morphed{"--time", "4"};
    const Image webgpu = draw("projections", tested_backends().front(), cw::Convention::webgpu(), morphed);
    const Image vulkan = draw("projections", tested_backends().front(), cw::Convention::vulkan(), morphed);
    CHECK(differing_pixels(picture, webgpu, diagrams) > 1000);
    CHECK(differing_pixels(webgpu, vulkan, diagrams) > 500);
    CHECK(differing_pixels(vulkan, draw("projections", tested_backends().back(), cw::Convention::vulkan(), morphed)) ==
          0);
}

TEST_CASE("particles", "[pictures]") {
    const Image picture = agreed_picture("particles", {.arguments = {"--frames", "3"}});
    check_color(picture, {2, 2}, {0.002, 0.003, 0.008});
    // The core, at the origin, is warm, and the arms are blue.
    CHECK(count_red(picture, {150, 71, 20, 10}) > 180);
    CHECK(count_pixels(whole_picture, [&](std::uint32_t x, std::uint32_t y) {
              return picture.at(x, y)[2] > picture.at(x, y)[0] + 40;
          }) > 2000);
    // The compute shader moves them, as far in one long frame as in several short ones.
    const auto at_time = [](const char* time) {
        return draw("particles", tested_backends().front(), {}, {"--time", time});
    };
    CHECK(differing_pixels(picture, at_time("0")) > 2000);
    CHECK(differing_pixels(picture, at_time("0.0334")) == 0);
}

#ifdef HAS_DEFERRED
TEST_CASE("deferred", "[pictures]") {
    const Image picture = agreed_picture("deferred", {.arguments = {}, .shaded_from_depth = true});
    const Camera camera{{0.2, 3.7, 35}, {0.2, 3.7 + std::tan(0.086), 34}, 0.72};
    check_color(picture, camera.pixel(camera.eye + yard::to_sun), {1, 1, 1});
    CHECK(count_red(picture, {95, 45, 40, 70}) > 800); // The pagoda, before a blue sky.
}

TEST_CASE("deferred lights a yard as worked out", "[pictures]") {
    const Scratch scratch;
    scratch.write("yard.gltf", yard::gltf());
    scratch.write("yard.bin", yard::corners());
    const Image picture =
        draw("deferred", tested_backends().back(), cw::Convention::direct3d().reversed(), {scratch / "yard.gltf"});
    // The roof is out of view and still casts its shadow. Mist that did not fade at the floor would lighten it, and
    // tiles that culling lost would leave holes.
    for (int y = 5; y < 110; y += 25) {
        for (const int x : {5, 30, 55, 80, 105, 130, 153, 167, 200, 260, 315}) {
            check_color(picture, {x, y}, yard::shown_at({x, y}));
        }
    }
    // Where the floor is open, the mist shows against hills whose blue is 108.
    CHECK(count_pixels({0, 155, 120, 25}, [&](std::uint32_t x, std::uint32_t y) { return picture.at(x, y)[2] > 112; }) >
          300);
}
#endif

#ifdef HAS_VIEWER
TEST_CASE("viewer", "[pictures]") {
    const auto view = [](cw::Backend backend, const std::string& convention) {
        return render("viewer-" + std::string(name(backend)),
                      validated(backend, {"--size", "720x280", "--convention", convention}));
    };
    const cw::Rect scene{272, 0, 448, 280};
    const Image picture = view(tested_backends().front(), "webgpu");
    CHECK(picture.at(715, 5) == Rgba8{0x20, 0x25, 0x30, 255});
    CHECK(picture.at(200, 12) == Rgba8{41, 74, 122, 255}); // ImGui's colour for an active title bar.
    CHECK(count_red(picture, scene) > 300);                // The lighthouse, the roof and the boat.
    for (const cw::Backend backend : tested_backends()) {
        CAPTURE(name(backend));
        const Image other = view(backend, "lh-zo-ydown");
        CHECK(differing_pixels(picture, other, scene) == 0);
        CHECK(differing_pixels(picture, other, {12, 175, 250, 66}) > 0); // The matrix.
    }

    const Scratch scratch;
    const std::string model = cw::test::unicode_name + ".gltf";
    scratch.write(model, read_text(SOURCE_DIR "/assets/showcase.gltf"));
    CHECK(differing_pixels(picture, render("viewer-" + std::string(name(tested_backends().front())),
                                           {scratch / model, "--size", "720x280", "--convention", "webgpu"})) == 0);
}
#endif

#ifdef HAS_PLAIN_OPENGL
TEST_CASE("plain-opengl", "[pictures]") {
    const auto plain = [](cw::Convention convention) {
        return render("plain-opengl", {"--size", "320x180", "--convention", std::string(convention.name())});
    };
    const Image picture = plain({});
    // The top of the tallest column: its paint, (1, 0.55, 0.15), in full light.
    const glm::dvec2 peak = Camera{{8, 11, 13}, {0, -0.2, 0}}.pixel({-2, 2.3, -1});
    CHECK(picture.at(static_cast<std::uint32_t>(peak.x), static_cast<std::uint32_t>(peak.y)) ==
          Rgba8{255, 140, 38, 255});
    CHECK(picture.at(2, 2) == Rgba8{25, 30, 44, 255});
    for (const std::size_t index : {1U, 6U, 11U, 12U}) {
        const cw::Convention convention = cw::Convention::all().at(index);
        CAPTURE(convention.name());
        CHECK(differing_pixels(picture, plain(convention)) <= (convention.same_depth_mapping({}) ? 0 : depth_ties));
    }
}
#endif
