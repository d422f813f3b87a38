#include "conformance/compare.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <array>
#include <cstring>
#include <vector>

namespace clipwise::conformance {
namespace {

// docs/conformance.md has the measurements behind the last three, and rule() spells all four out.
constexpr double most_ties = 0.0002;     // Of all pixels.
constexpr float shading_rounding = 8;    // Levels.
constexpr double most_strays = 0.001;    // Of all pixels.
constexpr double most_moved_edges = 0.1; // Of the pixels on edges.

float largest_channel(const glm::vec4& v) {
    return std::max(std::max(v.x, v.y), std::max(v.z, v.w));
}

float gap(const glm::vec4& a, const glm::vec4& b) {
    return largest_channel(glm::abs(a - b));
}

bool same_shape(const Picture& a, const Picture& b) {
    return a.size == b.size && a.kind == b.kind;
}

bool same_texel(const Picture& a, const Picture& b, int x, int y) {
    return std::memcmp(&a.bytes[a.offset(x, y)], &b.bytes[b.offset(x, y)], a.texel_size()) == 0;
}

bool exceeds(std::uint64_t count, double share, std::uint64_t whole) {
    return static_cast<double>(count) > share * static_cast<double>(whole);
}

glm::vec4 clamped_levels(const Picture& picture, int x, int y) {
    return picture.levels(std::clamp(x, 0, picture.columns() - 1), std::clamp(y, 0, picture.rows() - 1));
}

/// The range of each channel over a pixel and its eight neighbours.
struct Neighborhood {
    glm::vec4 low;
    glm::vec4 high;

    Neighborhood(const Picture& picture, int x, int y) : low(picture.levels(x, y)), high(low) {
        for (int i = 0; i < 9; ++i) {
            const glm::vec4 value = clamped_levels(picture, x + i % 3 - 1, y + i / 3 - 1);
            low = glm::min(low, value);
            high = glm::max(high, value);
        }
    }
    [[nodiscard]] bool holds(const glm::vec4& value) const {
        return largest_channel(glm::max(low - value, value - high)) <= shading_rounding;
    }
};

/// Whether `b` fits `a` better when it is moved by a pixel. Rounding has no direction, so it never does that.
bool is_shifted(const Picture& a, const Picture& b) {
    std::array<double, 9> misfit{};
    for (int y = 0; y < a.rows(); ++y) {
        for (int x = 0; x < a.columns(); ++x) {
            const glm::vec4 value = a.levels(x, y);
            for (int i = 0; i < 9; ++i) {
                const float apart = gap(value, clamped_levels(b, x + i % 3 - 1, y + i / 3 - 1));
                misfit[static_cast<std::size_t>(i)] += apart > shading_rounding ? static_cast<double>(apart) : 0;
            }
        }
    }
    return *std::ranges::min_element(misfit) < misfit[4];
}

/// In levels. With none allowed, any change of the bytes counts, even that from 0.0 to -0.0.
float rounding_allowed(Picture::Kind kind, Standard standard, bool shaded_from_depth) {
    constexpr float none = -1;
    switch (standard) {
    case Standard::same_bytes: return none;
    case Standard::depth_ties: return shaded_from_depth || kind == Picture::Kind::depth ? 1 : none;
    case Standard::vertex_order: return shaded_from_depth || kind != Picture::Kind::floats ? 1 : none;
    case Standard::rasterizers: break;
    }
    return shading_rounding;
}

void judge_rasterizers(const Picture& a, const Picture& b, Difference& difference) {
    for (int y = 0; y < a.rows(); ++y) {
        for (int x = 0; x < a.columns(); ++x) {
            const Neighborhood around_a(a, x, y);
            difference.edges += gap(around_a.low, around_a.high) > shading_rounding ? 1U : 0U;
            if (!same_texel(a, b, x, y) &&
                !(around_a.holds(b.levels(x, y)) && Neighborhood(b, x, y).holds(a.levels(x, y)))) {
                ++difference.strays;
            }
        }
    }
    if (exceeds(difference.strays, most_strays, difference.pixels)) {
        difference.fault = std::to_string(difference.strays) + " of " + std::to_string(difference.pixels) +
                           " pixels are unlike anything within a pixel of them in the other picture";
    } else if (difference.counted > 0 && is_shifted(a, b)) {
        difference.fault = "the pictures fit better when one is moved by a pixel";
    } else if (exceeds(difference.counted - difference.strays, most_moved_edges, difference.edges)) {
        difference.fault = std::to_string(difference.counted - difference.strays) + " of " +
                           std::to_string(difference.edges) + " pixels on edges differ";
    }
}

} // namespace

std::string_view name(Standard standard) {
    switch (standard) {
    case Standard::same_bytes: return "same_bytes";
    case Standard::depth_ties: return "depth_ties";
    case Standard::vertex_order: return "vertex_order";
    case Standard::rasterizers: break;
    }
    return "rasterizers";
}

std::string_view rule(Standard standard) {
    switch (standard) {
    case Standard::same_bytes: return "one rasteriser and depth mapping: the same bytes";
    case Standard::depth_ties: return "another depth mapping, or an emulated range: at most 0.02 % of pixels differ";
    case Standard::vertex_order:
        return "another provoking vertex: at most 0.02 % of pixels differ by more than a level";
    case Standard::rasterizers: break;
    }
    return "two drivers: within 8 levels, but for 10 % of edge pixels and 0.1 % of others, and no shift";
}

Difference compare(const Picture& a, const Picture& b, Standard standard, bool shaded_from_depth) {
    Difference difference{.pixels = std::uint64_t{a.size.width} * a.size.height};
    if (!same_shape(a, b)) {
        difference.differing = difference.counted = difference.pixels;
        difference.fault = "the pictures differ in size or format";
        return difference;
    }
    if (a.bytes == b.bytes && a.near_depth == b.near_depth) {
        return difference;
    }
    const float rounding = rounding_allowed(a.kind, standard, shaded_from_depth);
    for (int y = 0; y < a.rows(); ++y) {
        for (int x = 0; x < a.columns(); ++x) {
            if (!same_texel(a, b, x, y) || a.near_depth != b.near_depth) {
                const float apart = gap(a.levels(x, y), b.levels(x, y));
                ++difference.differing;
                difference.counted += apart > rounding ? 1U : 0U;
                difference.largest = std::max(difference.largest, apart);
            }
        }
    }
    if (standard == Standard::rasterizers) {
        judge_rasterizers(a, b, difference);
    } else if (exceeds(difference.counted, standard == Standard::same_bytes ? 0 : most_ties, difference.pixels)) {
        difference.fault =
            std::to_string(difference.counted) + " of " + std::to_string(difference.pixels) + " pixels differ";
    }
    return difference;
}

Picture highlight(const Picture& a, const Picture& b) {
    using Rgb = std::array<std::uint8_t, 3>;
    Picture marked = as_colors(a);
    for (int y = 0; y < a.rows(); ++y) {
        for (int x = 0; x < a.columns(); ++x) {
            std::uint8_t* const texel = &marked.bytes[marked.offset(x, y)];
            const auto dim = static_cast<std::uint8_t>((texel[0] + texel[1] + texel[2]) / 9);
            Rgb color{dim, dim, dim};
            if (!same_shape(a, b) || gap(a.levels(x, y), b.levels(x, y)) > 1) {
                color = {255, 40, 40};
            } else if (a.near_depth == b.near_depth && !same_texel(a, b, x, y)) {
                color = {60, 140, 255};
            }
            std::ranges::copy(color, texel);
        }
    }
    return marked;
}

} // namespace clipwise::conformance
