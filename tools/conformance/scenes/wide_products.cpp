#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::wide_products {

const std::string multiply = R"(
    layout(push_constant) uniform Constants { uint one; };
    uint[10] halves() {
        uint high, low;
        umulExtended(0x10000u, 0x60000u * one, high, low);
        int signed_high, signed_low;
        imulExtended(0x10000, -0x60000 * int(one), signed_high, signed_low);
        uvec2 highs, lows;
        umulExtended(uvec2(0xFFFFFFFFu, 0x9E3779B9u) * one, uvec2(0xFFFFFFFFu, 0xD2511F53u), highs, lows);
        ivec2 signed_highs, signed_lows;
        imulExtended(ivec2(-0x7FFFFFFF, -3) * int(one), ivec2(-0x7FFFFFFF, 5), signed_highs, signed_lows);
        return uint[](high, low, signed_high, signed_low, highs.x, lows.x, highs.y, lows.y, signed_highs.x,
                      signed_highs.y);
    })";

void run(Stage& stage) {
    constexpr std::uint64_t product = std::uint64_t{0x9E3779B9} * 0xD2511F53;
    const std::vector<std::uint32_t> right{
        6, 0, 0xFFFFFFFA, 0, 0xFFFFFFFE, 1, product >> 32U, product & 0xFFFFFFFFU, 0x3FFFFFFF, 0xFFFFFFFF};

    const Pipeline draw = screen_pipeline(stage, multiply + R"(
        void main() { result = vec4(uvec4(halves()[pixel.x]) >> uvec4(0, 8, 16, 24) & 255u) / 255; })",
                                          {.color = {{Format::rgba8_unorm}}});
    const Texture target = stage.target(Format::rgba8_unorm, {10, 1});
    draw_screen(stage, target, draw, [](RenderPass& pass) { pass.set_constants(1U); });
    stage.expect_words("the halves", must(stage.device.read(target)), right);
}

const Scene scene{.summary = "umulExtended and imulExtended give all 64 bits, with constant factors too", .run = run};

} // namespace clipwise::conformance::scenes::wide_products
