#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::repeated_frames {

// No binding changes from one frame to the next, so a driver that notes hazards only as things are bound misses them.
void run(Stage& stage) {
    const ComputePipeline pipeline = stage.compute_pipeline(R"(
        layout(local_size_x = 1) in;
        layout(binding = 0) readonly buffer Given { uint given; };
        layout(binding = 1) writeonly buffer Made { uint made; };
        layout(binding = 2, r32ui) writeonly uniform uimage2D image;
        layout(push_constant) uniform Constants { uint added; };
        void main() {
            made = given + added;
            imageStore(image, ivec2(0), uvec4(given + added));
        })");
    const Buffer numbers = stage.buffer({.usage = BufferUsage::none, .data = count_up(5)});
    const Buffer given = stage.buffer({.usage = BufferUsage::storage, .size = 4});
    const Buffer made = stage.buffer({.usage = BufferUsage::storage, .size = 4});
    const Buffer copy = stage.buffer({.usage = BufferUsage::none, .size = 4});
    const Texture image = stage.texture({{1, 1}, Format::r32_uint, TextureUsage::storage});
    const Texture image_copy = stage.texture({{1, 1}, Format::r32_uint});
    const auto dispatch = [&](CommandList& commands, std::uint32_t frame) {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(pipeline);
        pass.bind(0, given);
        pass.bind(1, made);
        pass.bind(2, image);
        pass.set_constants(100 * frame);
        pass.dispatch({});
    };
    for (std::uint32_t frame = 0; frame < 4; ++frame) {
        stage.submit([&](CommandList& commands) { dispatch(commands, 9); });
        stage.expect_words("what the dispatch made", must(stage.device.read(made)), {900 + frame});
        stage.expect_words("what it was given", must(stage.device.read(given)), {frame});
        stage.submit([&](CommandList& commands) {
            dispatch(commands, frame);
            commands.copy(made, copy);
            commands.copy(image, image_copy);
            commands.copy(numbers, given, std::uint64_t{4} * (frame + 1), 0, 4);
        });
        const std::string name = " of frame " + std::to_string(frame);
        stage.expect_words("the buffer" + name, must(stage.device.read(copy)), {101 * frame});
        stage.expect_words("the image" + name, must(stage.device.read(image_copy)), {101 * frame});
    }
}

const Scene scene{.summary = "Copies follow the dispatch before them, though its bindings stay from frame to frame",
                  .run = run,
                  .needs = {compute_shaders()}};

} // namespace clipwise::conformance::scenes::repeated_frames
