#include "conformance/number_types.hpp"
#include "conformance/scene.hpp"

#include <bit>

namespace clipwise::conformance::scenes::float64 {

void run(Stage& stage) {
    const NumberType type{.scalar = "double",
                          .vector = "dvec",
                          .size = 8,
                          .multiple = [](int n) { return std::bit_cast<std::uint64_t>(n * (1 + 0x1p-40)); },
                          .unit = {0, 1 + 0x1p-40},
                          .pair_format = VertexFormat::uint4,
                          .one_zero = {0x1000, 0x3FF00000, 0, 0}};
    expect_carried(stage, type);
    expect_computed(stage, type,
                    {
                        {"unpackDouble2x32(unit * one).x", 0x1000},
                        {"packDouble2x32(uvec2(0, 0x40140000 * given))", 5},
                        {"(1e15lf * one + 3) - 1e15lf", 3},
                        {"dot(T3(1e15lf, 2, -1e15lf), T3(one, 5, one))", 10},
                        {"(dmat2(1, 2, 3, 4) * T2(one, 2)).y", 10},
                        {"(inverse(dmat2(2, 0, 0, 4) * one) * T2(8)).y + 0.5", 2},
                        {"mix(8.0lf, 16.0lf, one / 4) + 0.5", 10},
                        {"length(T2(3, 4) * one) + 0.5", 5},
                        {"mod(1e12lf * one + 5, 8.0lf) + 0.5", 5},
                        {"refract(T2(0, -1) * one, T2(0, 1), 0.5).y * -4 + 0.5", 4},
                    });
}

const Scene scene{.summary = "Doubles keep their 53 bits, and pass through blocks, constants, attributes and varyings",
                  .run = run,
                  .needs = {capability("float64", &Capabilities::float64)}};

} // namespace clipwise::conformance::scenes::float64
