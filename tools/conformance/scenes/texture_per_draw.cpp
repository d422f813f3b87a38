#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::texture_per_draw {

// Texture `index` has two texels. The shader looks past its right edge, so the sampler's wrap decides between them.
std::uint8_t level_of(std::size_t index, bool clamped) {
    return static_cast<std::uint8_t>(20 + 40 * index + (clamped ? 10 : 0));
}

void run(Stage& stage) {
    const Pipeline pipeline = stage.pipeline(R"(
        layout(push_constant) uniform Constants { vec2 place; };
        void main() {
            int corner = gl_VertexIndex % 3;
            vec2 offset = vec2(gl_VertexIndex / 3, 0) + 1.5 * vec2(corner / 2, corner % 2);
            gl_Position = cw_clip_position((place + offset) / 8, 0.5);
        })",
                                             R"(
        layout(binding = 0) uniform sampler2D first;
        layout(binding = 1) uniform sampler2D second;
        layout(binding = 2) uniform Band { float band; };
        layout(location = 0) out vec4 result;
        void main() {
            result = vec4(texture(first, vec2(1.25, 0.5)).r, texture(second, vec2(1.25, 0.5)).r, band / 255, 1);
        })",
                                             {.color = {{Format::rgba8_unorm}}});
    std::vector<Texture> textures;
    textures.reserve(3);
    for (std::size_t index = 0; index < 3; ++index) {
        const std::array texels{level_of(index, false), level_of(index, true)};
        textures.push_back(stage.texture({.size = {2, 1}, .format = Format::r8_unorm, .data = texels}));
    }
    const std::array samplers{stage.sampler(SamplerDesc::with(Filter::nearest, Wrap::repeat)), stage.sampler()};
    const Buffer indices = stage.buffer({.usage = BufferUsage::index, .data = count_up(3)});
    const Texture target = stage.target(Format::rgba8_unorm);
    std::vector<Patch> right;
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        std::array<float, 2> levels{};
        float band = 0;
        const auto bind = [&](std::uint32_t slot, std::size_t texture, bool clamped) {
            pass.bind(slot, textures[texture], samplers[clamped ? 1 : 0]);
            levels[slot] = static_cast<float>(level_of(texture, clamped)) / 255;
        };
        pass.set_pipeline(pipeline);
        pass.set_indices(indices, IndexFormat::uint32);
        bind(1, 0, false);
        // Each row changes one slot at every draw. The rows differ in the slot, the kind of draw and the sampler.
        for (std::uint32_t y = 0; y < 8; ++y) {
            if (y % 2 == 0) {
                band = static_cast<float>(10 * y);
                pass.bind_data(2, band);
            }
            for (std::uint32_t x = 0; x < 8; ++x) {
                bind(y % 2, (x + y) % 3, y >= 4);
                // The last draw keeps the constants, and moves by its vertex numbers.
                const std::uint32_t first = x == 7 ? 3 : 0;
                if (first == 0) {
                    pass.set_constants(glm::vec4(x, y, 0, 0));
                }
                y / 2 % 2 == 0 ? pass.draw({3, 1, first}) : pass.draw_indexed({3, 1, 0, static_cast<int>(first)});
                right.push_back({{static_cast<int>(x), static_cast<int>(y), 1, 1}, {levels[0], levels[1], band / 255}});
            }
        }
    });
    stage.expect_patches(stage.capture("pixels", target), right, inexact_level);
}

const Scene scene{.summary = "Draws that each bind another texture keep their other bindings, samplers and constants",
                  .run = run};

} // namespace clipwise::conformance::scenes::texture_per_draw
