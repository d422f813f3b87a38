#include "conformance/fixture.hpp"

#include <numeric>

namespace clipwise::conformance::scenes::nested_arrays {

// `one` is 1, which the compiler does not know. The block's words count up from 100.
constexpr const char* source = R"(
    layout(push_constant) uniform Constants { uint one; uint pushed[2][2]; };
    layout(binding = 0) uniform Block { uvec4 cells[2][3]; };
    layout(location = 0) out uvec4 result;

    const uint kernel[2][3] = uint[2][3](uint[3](1, 2, 3), uint[3](4, 5, 6));
    struct Box { uint first; uint deep[2][2][2]; };

    uint sum(uint row[3]) { return row[0] + row[1] + row[2]; }
    uint[2][3] swapped(uint rows[2][3]) { return uint[2][3](rows[1], rows[0]); }

    void main() {
        uint grid[2][3];
        for (uint i = 0; i < 6; ++i) {
            grid[i / 3][i % 3] = 10 * (i / 3) + i % 3;
        }
        Box box;
        for (int i = 0; i < 8; ++i) {
            box.deep[i / 4][i / 2 % 2][i % 2] = 20 + i;
        }
        box.deep[0] = box.deep[one];
        uvec4 row[3] = cells[one];
        switch (int(gl_FragCoord.y)) {
        case 0: result = uvec4(grid[one][2], grid[0][one], kernel[one][one], kernel[one - 1][2]); break;
        case 1: result = uvec4(sum(grid[one]), sum(kernel[one]), swapped(grid)[0][2], swapped(kernel)[one][one]); break;
        case 2: result = uvec4(box.deep[0][one][0], box.deep[one][0][one], pushed[one][0], pushed[0][one]); break;
        default: result = uvec4(cells[one][2].w, cells[0][one].x, row[one].y, row[0].z); break;
        }
    }
)";

void run(Stage& stage) {
    std::array<std::uint32_t, 24> words{};
    std::iota(words.begin(), words.end(), 100U);
    const Texture target = stage.target(Format::rgba32_uint, {1, 4});
    const Pipeline pipeline =
        must(stage.device.create_pipeline({.vertex_shader = stage.shader(ShaderStage::vertex, screen_vertex),
                                           .fragment_shader = stage.shader(ShaderStage::fragment, source),
                                           .color = {{Format::rgba32_uint}}}));
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) {
        pass.set_constants(std::array{1U, 30U, 31U, 32U, 33U});
        pass.bind_data(0, words);
    });
    const auto row = [&](std::uint32_t y) { return must(stage.device.read(target, {.y = y, .height = 1})); };
    stage.expect_words("elements of a variable and a constant", row(0), {12, 1, 5, 3});
    stage.expect_words("whole rows, as arguments and results", row(1), {33, 15, 12, 2});
    stage.expect_words("in a struct and in the constants", row(2), {26, 25, 32, 31});
    stage.expect_words("in a uniform block", row(3), {123, 104, 117, 114});
}

const Scene scene{.summary = "Arrays of arrays work, also on versions of GLSL that lack them", .run = run};

} // namespace clipwise::conformance::scenes::nested_arrays
