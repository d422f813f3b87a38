#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::compute_images {

void run(Stage& stage) {
    const ComputePipeline write = stage.compute_pipeline(R"(
        layout(local_size_x = 4, local_size_y = 4) in;
        layout(binding = 0, rgba8) writeonly uniform image2D picture;
        layout(binding = 1, r32ui) uniform uimage3D volume;
        void main() {
            ivec2 at = ivec2(gl_GlobalInvocationID.xy);
            imageStore(picture, at, vec4(at, 9, 15) / 15);
            imageStore(volume, ivec3(at, 1), imageLoad(volume, ivec3(at, 1)) + imageLoad(volume, ivec3(at, 0)));
        })");
    const ComputePipeline gather = stage.compute_pipeline(R"(
        layout(local_size_x = 8, local_size_y = 8) in;
        layout(binding = 0) uniform sampler2D picture;
        layout(binding = 1, r32ui) readonly uniform uimage3D volume;
        layout(binding = 2, rgba32f) writeonly uniform image2D result;
        void main() {
            ivec2 at = ivec2(gl_GlobalInvocationID.xy);
            vec3 color = round(15 * texelFetch(picture, at, 1).rgb);
            imageStore(result, at, vec4(color, imageLoad(volume, ivec3(at, 1)).r));
        })");
    const Texture picture = stage.texture({.size = {16, 16},
                                           .format = Format::rgba8_unorm,
                                           .usage = TextureUsage::storage | TextureUsage::sampled,
                                           .levels = 2});
    const Texture volume = stage.texture({.size = fixture_size,
                                          .format = Format::r32_uint,
                                          .usage = TextureUsage::storage,
                                          .kind = TextureKind::volume,
                                          .layers = 2,
                                          .data = count_up(128)});
    const Texture result = stage.texture({fixture_size, Format::rgba32_float, TextureUsage::storage});
    stage.submit([&](CommandList& commands) {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(write);
        pass.bind(0, picture.level(1));
        pass.bind(1, volume);
        pass.dispatch({2, 2});
        pass.set_pipeline(gather);
        pass.bind(0, picture, stage.sampler());
        pass.bind(2, result);
        pass.dispatch({});
    });
    stage.expect_pixels(stage.capture("gathered", result),
                        [](int x, int y) { return glm::vec4(x, y, 9, 64 + 2 * (8 * y + x)); });
}

const Scene scene{.summary = "Compute shaders load, store and sample images, levels and volumes, from the top left",
                  .run = run,
                  .needs = {compute_shaders(), shader_storage()}};

} // namespace clipwise::conformance::scenes::compute_images
