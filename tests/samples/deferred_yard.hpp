// A model for the sample `deferred`, and the light that it should show, worked out without the library.
//
// The camera looks down from a height of 20 on 200 floor tiles, at 10 pixels a unit. A roof that is out of view shades
// the left half, where a lamp hangs. The lamp faces down, so only its light is seen. The floor is open from z = 6
// to 10.
// One sunken tile, out of view, brings the mist down to just above the floor.
#pragma once

#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <string>

namespace sample_test::yard {

inline constexpr glm::dvec3 to_sun{0.48, 0.2, -0.85};

/// A square that faces up, as a strip.
inline std::string corners() {
    constexpr std::array<float, 12> values{-1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0, 1};
    return {reinterpret_cast<const char*>(values.data()), sizeof(values)};
}

inline std::string gltf() {
    std::string nodes;
    std::string indices = "0, 1, 2";
    int count = 3;
    const auto add_tile = [&](int x, int y, int z) {
        indices += ", " + std::to_string(count++);
        nodes += R"(, {"mesh": 0, "translation": [)" + std::to_string(x) + "," + std::to_string(y) + "," +
                 std::to_string(z) + "]}";
    };
    for (int x = -19; x < 20; x += 2) {
        for (int z = -11; z < 12; z += 2) {
            if (z < 6 || z > 10) {
                add_tile(x, 0, z);
            }
            if (x < 0) {
                add_tile(x + 12, 5, z - 21); // Along the sunlight.
            }
        }
    }
    return R"({"asset": {"version": "2.0"}, "buffers": [{"uri": "yard.bin", "byteLength": 48}],
        "bufferViews": [{"buffer": 0, "byteLength": 48}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3",
                       "min": [-1, 0, -1], "max": [1, 0, 1]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.4, 0.3, 1], "metallicFactor": 0}},
                      {"emissiveFactor": [0.2, 1, 0.5],
                       "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 50}}}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 5, "material": 0}]},
                   {"primitives": [{"attributes": {"POSITION": 0}, "mode": 5, "material": 1}]}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 0.845708, "znear": 1}}],
        "nodes": [{"camera": 0, "translation": [0, 20, 0], "rotation": [-0.70710678, 0, 0, 0.70710678]},
                  {"mesh": 0, "translation": [0, -0.28, -20]},
                  {"mesh": 1, "translation": [-7, 2, -3], "rotation": [1, 0, 0, 0], "scale": [0.2, 0.2, 0.2]})" +
           nodes + R"(], "scenes": [{"nodes": [)" + indices + "]}]}";
}

/// The light that leaves the floor toward a point of the picture.
inline glm::dvec3 radiance_at(glm::dvec2 pixel) {
    const glm::dvec3 point((pixel.x - 160) / 10, 0, (pixel.y - 90) / 10);
    const glm::dvec3 to_eye = glm::dvec3(0, 20, 0) - point;
    const glm::dvec3 paint(0.5, 0.4, 0.3);
    const auto reflected = [&](glm::dvec3 to_light) {
        // At a roughness of 1, GGX is the same in all directions.
        return to_light.y * (paint + 0.04 / (2 + 2 * glm::dot(to_light, glm::normalize(to_eye))));
    };
    glm::dvec3 light = paint * glm::dvec3(0.1, 0.14, 0.28) + 0.04 * glm::dvec3(0.016, 0.056, 0.17);
    if (point.x > 0) {
        light += reflected(glm::normalize(to_sun)) * glm::dvec3(5, 2.5, 1);
    }

    const double model_size = glm::length(glm::dvec3(40, 5.28, 45));
    const glm::dvec3 to_lamp = glm::dvec3(-7, 2, -3) - point;
    const double squared = glm::dot(to_lamp, to_lamp) + 0.08;
    const double fade = std::max(1 - squared / std::pow(model_size / 8, 2), 0.0);
    light += reflected(to_lamp / std::sqrt(squared)) * glm::dvec3(0.2, 1, 0.5) * (50 * 0.08 * fade * fade / squared);

    // Haze starts at the near plane, just above the roof.
    const double through_haze = glm::length(to_eye) * (1 - 0.99 * 15 / 20);
    return glm::mix(glm::dvec3(0.05, 0.06, 0.15), light, std::exp(-through_haze / model_size));
}

/// The same after bloom and tone mapping. Each level of the bloom is close to a Gaussian blur.
inline glm::dvec3 shown_at(glm::dvec2 pixel) {
    const glm::dvec2 center = pixel + 0.5;
    constexpr std::array<glm::dvec2, 5> widths_and_weights{
        {{0.5, 0.3}, {1.9, 0.21}, {4.2, 0.147}, {8.6, 0.103}, {17.3, 0.24}}};
    glm::dvec3 bloom(0);
    for (const glm::dvec2 level : widths_and_weights) {
        for (int row = -12; row <= 12; ++row) {
            for (int column = -12; column <= 12; ++column) {
                const glm::dvec2 offset = glm::dvec2(column, row) / 4.0;
                const double weight = std::exp(-glm::dot(offset, offset) / 2) / (32 * std::numbers::pi);
                bloom += level.y * weight * radiance_at(center + level.x * offset);
            }
        }
    }
    const glm::dvec3 light = glm::mix(radiance_at(center), bloom, 0.12);
    return 1.0 - glm::exp(-1.8 * light * (light + 0.03) / (light + 0.12));
}

} // namespace sample_test::yard
