#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::indirect_draws {

void run(Stage& stage) {
    const std::array<Draw, 4> draws{{{8, 8, 0}, {1, 1, 0}, {1, 2, 1}, {1, 3, 2}}};
    const std::array<DrawIndexed, 3> indexed{{{1, 4, 0, 0}, {2, 5, 1, 4}, {1, 0, 0, 4}}};
    const Buffer draw_buffer = stage.buffer({.usage = BufferUsage::indirect, .data = draws});
    const Buffer indexed_buffer = stage.buffer({.usage = BufferUsage::indirect, .data = indexed});
    const Buffer indices =
        stage.buffer({.usage = BufferUsage::index, .data = std::array<std::uint16_t, 4>{7, 3, 0, 2}});
    const Picture picture = plot_indices(stage, 0, [&](RenderPass& pass) {
        pass.draw_indirect(draw_buffer, sizeof(Draw));
        pass.draw_indirect(draw_buffer, 2 * sizeof(Draw), 2);
        pass.set_indices(indices, IndexFormat::uint16, 2);
        pass.draw_indexed_indirect(indexed_buffer, 0, 3);
    });
    stage.expect_patches(picture, {{{0, 0, 1, 1}, green},
                                   {{1, 0, 1, 2}, green},
                                   {{2, 0, 1, 3}, green},
                                   {{3, 0, 1, 4}, green},
                                   {{4, 0, 1, 5}, green},
                                   {{6, 0, 1, 5}, green}});
}

const Scene scene{.summary = "Indirect and multi-indirect draws, plain and indexed, from an offset",
                  .run = run,
                  .needs = {indirect_arguments()}};

} // namespace clipwise::conformance::scenes::indirect_draws
