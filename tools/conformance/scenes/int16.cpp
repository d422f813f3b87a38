#include "conformance/number_types.hpp"
#include "conformance/scene.hpp"

namespace clipwise::conformance::scenes::int16 {

void run(Stage& stage) {
    const NumberType type{.scalar = "int16_t",
                          .vector = "i16vec",
                          .size = 2,
                          .multiple = [](int n) -> std::uint64_t { return static_cast<std::uint16_t>(n * -257); },
                          .unit = {0, -257},
                          .pair_format = VertexFormat::sint2,
                          .one_zero = {0U - 257, 0}};
    expect_carried(stage, type);
    expect_computed(stage, type,
                    {
                        {"uint16_t(one) - uint16_t(2)", 0xFFFF},
                        {"int(T(0x7FFF) + one)", 0xFFFF8000},
                        {"int(T(-64) * one >> 3)", 0xFFFFFFF8},
                        {"uint16_t(T(300) * one) * uint16_t(300)", 90000 - 65536},
                        {"packInt2x16(T2(one, unit))", 0xFEFF0001},
                        {"unpackUint2x16(uint(given) * 0x12345678u).y", 0x1234},
                        {"int(unit / T(2) + T(1))", 0U - 127},
                        {"ivec3(4, 5, 6)[one]", 5},
                    });
}

const Scene scene{.summary = "16-bit integers wrap, and pass through blocks, constants, attributes and varyings",
                  .run = run,
                  .needs = {capability("int16", &Capabilities::int16)}};

} // namespace clipwise::conformance::scenes::int16
