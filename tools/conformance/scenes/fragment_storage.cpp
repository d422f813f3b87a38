#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::fragment_storage {

void run(Stage& stage) {
    const Pipeline pipeline = screen_pipeline(stage, R"(
        layout(binding = 0) buffer Rows { uint rows[8]; };
        layout(binding = 1, rgba8) writeonly uniform image2D image;
        void main() {
            atomicOr(rows[pixel.y], 1u << pixel.x); // Not a sum: a driver may shade a pixel more than once.
            imageStore(image, pixel, vec4(0, 1, 0, 1));
            result = vec4(1);
        })");
    const Buffer rows = stage.buffer({.usage = BufferUsage::storage, .size = 32});
    const Texture image = stage.texture({fixture_size, Format::rgba8_unorm, TextureUsage::storage});
    const Texture target = stage.target();
    draw_screen(stage, target, pipeline, [&](RenderPass& pass) {
        pass.bind(0, rows);
        pass.bind(1, image);
        pass.set_scissor({2, 1, 3, 2});
    });
    stage.expect_words("the bits of the columns in each row", must(stage.device.read(rows)),
                       {0, 28, 28, 0, 0, 0, 0, 0});
    stage.expect_patches(stage.capture("image", image), {{everywhere, transparent}, {{2, 1, 3, 2}, green}});
}

const Scene scene{.summary = "A fragment shader sets bits in a storage buffer and writes a storage image",
                  .run = run,
                  .needs = {shader_storage(), capability("fragment_storage", &Capabilities::fragment_storage)}};

} // namespace clipwise::conformance::scenes::fragment_storage
