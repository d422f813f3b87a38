#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::indirect_first_instance {

void run(Stage& stage) {
    if (!stage.device.capabilities().indirect_first_instance) {
        // The library cannot see into a buffer of arguments, so this is the one refusal that is the caller's to make.
        throw Refusal({ErrorCode::unsupported, "Capabilities::indirect_first_instance is false"});
    }
    const Buffer draws =
        stage.buffer({.usage = BufferUsage::indirect, .data = std::array<Draw, 2>{{{1, 2, 0, 5}, {1, 1, 1, 3}}}});
    const Buffer indexed = stage.buffer({.usage = BufferUsage::indirect, .data = DrawIndexed{1, 1, 0, 2, 7}});
    const Picture picture = plot_indices(stage, 0, [&](RenderPass& pass) {
        pass.draw_indirect(draws, 0, 2);
        pass.set_index_data(4U, IndexFormat::uint32);
        pass.draw_indexed_indirect(indexed);
    });
    stage.expect_patches(picture, {{{0, 5, 1, 2}, green}, {{1, 3, 1, 1}, green}, {{6, 7, 1, 1}, green}});
}

const Scene scene{
    .summary = "The first instance of an indirect draw reaches gl_InstanceIndex and the streams",
    .run = run,
    .needs = {indirect_arguments(), capability("indirect_first_instance", &Capabilities::indirect_first_instance)}};

} // namespace clipwise::conformance::scenes::indirect_first_instance
