#include "conformance/fixture.hpp"

#include <algorithm>

namespace clipwise::conformance::scenes::uniform_buffers {

void run(Stage& stage) {
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(set = 0, binding = 0) uniform Whole { vec4 whole; };
        layout(set = 1, binding = 3) uniform Range { vec4 range; };
        layout(set = 2, binding = 0) uniform Transient { float padded[2]; layout(row_major) mat2 rows; };
        layout(set = 3, binding = 15) uniform Last { vec3 unused; float last; };
        layout(push_constant) uniform Constants { mat4 matrix; vec4 vectors[3]; vec3 tail; int number; };
        void main() {
            result = pixel.y < 4 ? vec4(whole.y, range.x, padded[1] + rows[1][0], last)
                                 : vec4(matrix[2][1], vectors[2].w, tail.y, number);
        })",
                                              {.color = {{Format::rgba32_float}}});

    std::vector<float> numbers(256);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        numbers[i] = static_cast<float>(i);
    }
    const Buffer buffer = stage.buffer({.usage = BufferUsage::uniform, .data = numbers});
    struct Constants {
        std::array<float, 31> floats;
        std::int32_t number;
    } constants{.number = -7};
    std::copy_n(numbers.begin(), 31, constants.floats.begin());

    const Texture target = stage.target(Format::rgba32_float);
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.set_constants(constants);
        pass.bind(0, buffer);
        pass.bind({3, 15}, buffer, 3 * binding_alignment);
        for (std::size_t x = 0; x < 8; ++x) {
            pass.set_scissor(column(x));
            pass.bind({1, 3}, buffer, x % 4 * binding_alignment, 16);
            pass.bind_data({2, 0}, Bytes(&numbers[x], 64));
            pass.draw({.vertex_count = 3});
        }
    });
    // padded[1] is float 4 of its block, and column 1 of row 0 is float 9.
    stage.expect_pixels(stage.capture("values", target), [](int x, int y) {
        return y < 4 ? glm::vec4(1, x % 4 * 64, (x + 4) + (x + 9), 195) : glm::vec4(9, 27, 29, -7);
    });
}

const Scene scene{.summary =
                      "Uniform blocks in all four sets: whole, as ranges and transient, with 128 bytes of constants",
                  .run = run,
                  .needs = {float_targets()}};

} // namespace clipwise::conformance::scenes::uniform_buffers
