#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::texel_buffers {

void run(Stage& stage) {
    const ComputePipeline convert = stage.compute_pipeline(R"(
        layout(local_size_x = 16) in;
        layout(binding = 0) uniform usamplerBuffer numbers;
        layout(binding = 1) writeonly uniform imageBuffer fractions;
        layout(binding = 2, r32ui) uniform uimageBuffer totals;
        void main() {
            int i = int(gl_GlobalInvocationID.x);
            uint number = texelFetch(numbers, i).r;
            imageStore(fractions, i, vec4(number, textureSize(numbers), imageSize(fractions), 255) / 255);
            imageStore(totals, i, imageLoad(totals, i) + number);
        })");
    const Pipeline show = screen_pipeline(stage, R"(
        #extension GL_EXT_samplerless_texture_functions : require
        layout(binding = 0) uniform textureBuffer fractions;
        layout(binding = 1) uniform usampler2D alpha;
        void main() {
            result = round(255 * texelFetch(fractions, 8 * pixel.y + pixel.x));
            result.a += texelFetch(alpha, ivec2(0), 0).r;
        })",
                                          {.color = {{Format::rgba32_float}}});
    const Buffer numbers = stage.buffer({.usage = BufferUsage::texel_buffer, .data = count_up(128)});
    const Buffer fractions = stage.buffer({.usage = BufferUsage::texel_buffer, .size = 512});
    const Buffer totals = stage.buffer({.usage = BufferUsage::texel_buffer, .size = 128});
    const Texture alpha = stage.texture({.size = {1, 1}, .format = Format::r32_uint, .data = count_up(1, 5)});
    const Texture target = stage.target(Format::rgba32_float);
    stage.submit([&](CommandList& commands) {
        ComputePass compute = commands.compute_pass();
        compute.set_pipeline(convert);
        compute.bind_texels(2, totals, Format::r32_uint);
        // The first 32 words, and then every other word from the 64th on.
        compute.bind_texels(0, numbers, Format::r32_uint);
        compute.bind_texels(1, fractions, Format::rgba8_unorm, 0, 160);
        compute.dispatch({2});
        compute.bind_texels(0, numbers, Format::rg32_uint, 256);
        compute.bind_texels(1, fractions, Format::rgba8_unorm, 256);
        compute.dispatch({2});
        compute.end();

        RenderPass pass = commands.render_pass({.color = {{target}}});
        pass.set_pipeline(show);
        pass.bind(1, alpha, stage.sampler());
        for (const std::uint32_t half : {0U, 1U}) {
            pass.set_scissor({static_cast<int>(4 * half), 0, 4, 4});
            pass.bind_texels(0, fractions, Format::rgba8_unorm, half * binding_alignment);
            pass.draw({3});
        }
    });
    stage.expect_pixels(stage.capture("fetched", target, {.height = 4}), [](int x, int y) {
        const int i = 8 * y + x;
        return x < 4 ? glm::vec4(i, 128, 40, 260) : glm::vec4(64 + 2 * i, 32, 64, 260);
    });
    std::vector<std::uint32_t> sums = count_up(32);
    for (std::uint32_t& sum : sums) {
        sum = 64 + 3 * sum;
    }
    stage.expect_words("the totals", must(stage.device.read(totals)), sums);
}

const Scene scene{
    .summary = "Shaders fetch, load and store ranges of buffers as texels of a format",
    .run = run,
    .needs = {compute_shaders(), capability("texel_buffers", &Capabilities::texel_buffers), float_targets()}};

} // namespace clipwise::conformance::scenes::texel_buffers
