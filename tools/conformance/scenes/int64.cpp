#include "conformance/number_types.hpp"
#include "conformance/scene.hpp"

namespace clipwise::conformance::scenes::int64 {

void run(Stage& stage) {
    const NumberType type{.scalar = "int64_t",
                          .vector = "i64vec",
                          .size = 8,
                          .multiple = [](int n) { return static_cast<std::uint64_t>(n * -0x10000000001); },
                          .unit = {0, std::int64_t{-0x10000000001}},
                          .pair_format = VertexFormat::uint4,
                          .one_zero = {0xFFFFFFFF, 0xFFFFFEFF, 0, 0}};
    expect_carried(stage, type);
    expect_computed(stage, type,
                    {
                        {"(0xFFFFFFFFul + uint64_t(one)) >> 32", 1},
                        {"(0x12345678l * one * 0x10000000l) >> 32", 0x1234567},
                        {"(-one << 40) >> 60", 0xFFFFFFFF},
                        {"unpackInt2x32(unit * one).y", 0xFFFFFEFF},
                        {"packInt2x32(ivec2(0, 7 * given)) / 0x80000000l", 14},
                        {"(unit * -3l) >> 40", 3},
                        {"unit < -0x100000000l", 1},
                        {"ivec3(4, 5, 6)[int(one)]", 5},
                    });
}

const Scene scene{.summary = "64-bit integers carry, and pass through blocks, constants, attributes and varyings",
                  .run = run,
                  .needs = {capability("int64", &Capabilities::int64)}};

} // namespace clipwise::conformance::scenes::int64
