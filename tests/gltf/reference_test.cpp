// A scene against a ray caster that uses no matrix, so that the pictures cannot all be wrong in the same way.
#include "sketch.hpp"

#include <iomanip>
#include <sstream>
#include <tuple>

namespace clipwise::test {

namespace {

/// Rodrigues' rotation about a unit axis.
struct Turn {
    glm::dvec3 axis;
    double angle;

    glm::dvec3 operator()(const glm::dvec3& v) const {
        return v * std::cos(angle) + glm::cross(axis, v) * std::sin(angle) +
               axis * glm::dot(axis, v) * (1 - std::cos(angle));
    }
    [[nodiscard]] std::string quaternion() const {
        const glm::dvec3 v = axis * std::sin(angle / 2);
        std::ostringstream text;
        text << std::setprecision(17) << '[' << v.x << ',' << v.y << ',' << v.z << ',' << std::cos(angle / 2) << ']';
        return text.str();
    }
};

constexpr Size reference_size{64, 48};
const Turn camera_turn{{0.6, 0.8, 0}, 0.2};
const Turn parent_turn{{0, 1, 0}, 0.7};
const Turn child_turn{{0.8, 0, 0.6}, -0.9};

/// Two textured squares that cut through each other. The second is the first one's child, and is mirrored.
gltf::Model reference_model() {
    Sketch sketch;
    sketch.set("PBR/baseColorTexture", sketch.texture({2, 2}, {red, green, blue, white}));
    sketch.set("PBR/baseColorFactor", "[1, 0.2, 0.6, 1]");
    sketch.set("/cameras/0", R"({"type": "perspective", "perspective": {"yfov": 0.8, "znear": 1, "zfar": 20}})");
    sketch.set("/nodes/1/translation", "[1, -0.5, 5]").set("/nodes/1/rotation", camera_turn.quaternion());
    sketch.set("/nodes/0", R"({"mesh": 0, "children": [2], "translation": [-0.3, 0.2, 0], "scale": [2, 1.25, 1]})");
    sketch.set("/nodes/2", R"({"mesh": 0, "translation": [0.3, -0.2, 0.1], "scale": [-0.75, 1, 1]})");
    return sketch.set("/nodes/0/rotation", parent_turn.quaternion())
        .set("/nodes/2/rotation", child_turn.quaternion())
        .model();
}

glm::dvec3 place_parent(const glm::dvec3& p) {
    return parent_turn(p * glm::dvec3(2, 1.25, 1)) + glm::dvec3(-0.3, 0.2, 0);
}

glm::dvec3 place_child(const glm::dvec3& p) {
    return place_parent(child_turn(p * glm::dvec3(-0.75, 1, 1)) + glm::dvec3(0.3, -0.2, 0.1));
}

/// The colour at a point of the picture, in pixels from the top left.
Rgba8 cast_ray(double x, double y) {
    const glm::dvec3 eye(1, -0.5, 5);
    const double step = 2 * std::tan(0.4) / reference_size.height;
    const glm::dvec3 ray =
        camera_turn({(x - reference_size.width / 2.0) * step, (reference_size.height / 2.0 - y) * step, -1});
    constexpr std::array<Rgba8, 4> quarters{
        {{255, 0, 0, 255}, {0, 124, 0, 255}, {0, 0, 203, 255}, {255, 124, 203, 255}}};
    Rgba8 color = black;
    double nearest = 20;
    for (const auto place : {place_parent, place_child}) {
        const glm::dvec3 middle = place({0, 0, 0});
        const glm::dvec3 right = place({1, 0, 0}) - middle;
        const glm::dvec3 up = place({0, 1, 0}) - middle;
        const glm::dvec3 normal = glm::cross(right, up);
        const double distance = glm::dot(middle - eye, normal) / glm::dot(ray, normal);
        const glm::dvec3 hit = eye + ray * distance - middle;
        const double across = glm::dot(glm::cross(hit, up), normal) / glm::dot(normal, normal);
        const double above = glm::dot(glm::cross(right, hit), normal) / glm::dot(normal, normal);
        if (std::abs(across) <= 1 && std::abs(above) <= 1 && distance < nearest) {
            nearest = distance;
            color = quarters[(across > 0 ? 1U : 0U) + (above < 0 ? 2U : 0U)];
        }
    }
    return color;
}

/// The colour of each pixel, but for those whose centre lies within a sixteenth of a pixel of an edge.
std::vector<std::tuple<std::uint32_t, std::uint32_t, Rgba8>> certain_pixels() {
    std::vector<std::tuple<std::uint32_t, std::uint32_t, Rgba8>> pixels;
    for (std::uint32_t y = 0; y < reference_size.height; ++y) {
        for (std::uint32_t x = 0; x < reference_size.width; ++x) {
            const auto at = [&](double dx, double dy) { return cast_ray(x + 0.5 + dx / 16, y + 0.5 + dy / 16); };
            if (const Rgba8 color = at(-1, -1); color == at(1, -1) && color == at(-1, 1) && color == at(1, 1)) {
                pixels.emplace_back(x, y, color);
            }
        }
    }
    return pixels;
}

} // namespace

TEST_CASE("every backend and convention draws what a ray caster sees") {
    const gltf::Model model = reference_model();
    const auto expected = certain_pixels();
    REQUIRE(expected.size() > 3000);
    REQUIRE(std::ranges::count_if(expected, [](const auto& pixel) { return std::get<2>(pixel) != black; }) > 900);
    for (const Backend backend : tested_backends()) {
        for (const Convention convention : Convention::all()) {
            CAPTURE(name(backend), convention.name());
            TestDevice device({.backend = backend, .convention = convention});
            const tool::Image picture =
                must(gltf::render_picture(device, model, {.size = reference_size, .camera = 0, .background = {}}));
            const auto is_wrong = [&](const auto& pixel) {
                const auto& [x, y, color] = pixel;
                const auto within_one = [](int a, int b) { return std::abs(a - b) <= 1; };
                return !std::ranges::equal(picture.at(x, y), color, within_one);
            };
            CHECK(std::ranges::count_if(expected, is_wrong) == 0);
        }
    }
}

} // namespace clipwise::test
