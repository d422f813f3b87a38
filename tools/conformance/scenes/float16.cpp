#include "conformance/number_types.hpp"
#include "conformance/scene.hpp"

#include <glm/packing.hpp>

namespace clipwise::conformance::scenes::float16 {

void run(Stage& stage) {
    const NumberType type{
        .scalar = "float16_t",
        .vector = "f16vec",
        .size = 2,
        .multiple = [](int n) -> std::uint64_t { return glm::packHalf2x16({static_cast<float>(n) * 1.25f, 0}); },
        .unit = {0, 1.25f},
        .pair_format = VertexFormat::float2,
        .one_zero = {0x3FA00000, 0}};
    expect_carried(stage, type);
    expect_computed(stage, type,
                    {
                        {"packFloat2x16(T2(one, -unit))", 0xBD003C00},
                        {"unpackFloat2x16(uint(given) * 0x45000000u).y", 5},
                        {"T(2048) * one + T(0.5) == T(2048)", 1},
                        {"dot(T3(1, 2, 3) * one, T3(4, 5, 6))", 32},
                        {"(f16mat2(1, 2, 3, 4) * T2(one, 2)).y", 10},
                        {"determinant(f16mat2(5, 2, 3, 4) * one)", 14},
                        {"mix(T(8), T(16), one / T(4)) + T(0.25)", 10},
                        {"pow(T(3) * one, T(4))", 81},
                        {"round(length(T2(3, 4) * one) + exp(one))", 8},
                        {"round(T(8) * sin(one) + cos(one) + log2(T(4) * one))", 9},
                        {"round(degrees(atan(one, one)))", 45},
                    });
}

const Scene scene{.summary = "16-bit floats compute, and pass through blocks, constants, attributes and varyings",
                  .run = run,
                  .needs = {capability("float16", &Capabilities::float16)}};

} // namespace clipwise::conformance::scenes::float16
