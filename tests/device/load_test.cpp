// Hidden from the default run, so that the sanitizers' runs stay short: CTest runs each tag as a test of its own.
#include "device/dots.hpp"
#include "platform/process.hpp"

namespace clipwise::test {
namespace {

using platform::heap_bytes;
using platform::resident_bytes;

// Makes a buffer, a texture, a sampler and a readback, uses them, and drops them while the GPU may still be at work.
Result<void> churn_frame(Device& device, const Pipeline& pipeline, const Texture& picture, std::uint32_t frame) {
    const auto vertices = device.create_buffer({.size = 24 + frame % 61 * 16, .data = covering_triangle});
    const auto texel = device.create_texture({.size = {1, 1}, .format = Format::rgba8_unorm, .data = pixel_for(frame)});
    const auto sampler = device.create_sampler();
    if (!vertices || !texel || !sampler) {
        return fail(!vertices ? vertices.error() : !texel ? texel.error() : sampler.error());
    }
    CommandList list = device.record();
    RenderPass pass = list.render_pass({.color = {{.target = picture}}});
    pass.set_pipeline(pipeline);
    pass.set_vertices(0, *vertices);
    pass.bind(0, *texel, *sampler);
    pass.draw({3});
    pass.end();
    return device.submit(std::move(list))
        .and_then([&](const Submission&) { return device.read_async(*vertices); })
        .map([](const Readback&) {});
}

} // namespace

TEST_CASE("1,000 pipelines and 70,000 draws are right in the first frame", "[.load]") {
    Device device = must(Device::create({.backend = each_backend()}));
    constexpr Size size{350, 200};
    const Texture picture = must(device.create_texture(target_texture("dots", size)));
    std::vector<Pipeline> pipelines;
    PipelineDesc desc = dot_pipeline();
    while (pipelines.size() < 1000) {
        // A software driver compiles each distinct pipeline for a long time, so these repeat four.
        desc.specialization = {{0, static_cast<std::uint32_t>(255 - pipelines.size() % 4)}};
        pipelines.push_back(must(device.create_pipeline(desc)));
    }
    CommandList list = device.record();
    RenderPass pass = list.render_pass({.color = {{.target = picture}}});
    for (std::uint32_t index = 0; index < 70'000; ++index) {
        pass.set_pipeline(pipelines[index / 70]);
        pass.set_constants(dot_at(index, size));
        pass.draw({3});
    }
    pass.end();
    const Submission submitted = must(device.submit(std::move(list)));
    CHECK(submitted.statistics.draws == 70'000);
    std::vector<Pixel> pixels = pixels_of(device, picture);
    for (std::size_t index = 0; index < pixels.size(); ++index) {
        pixels[index][3] = static_cast<std::uint8_t>(pixels[index][3] + index / 70 % 4);
    }
    CHECK(wrong_dots(pixels) == 0);
}

TEST_CASE("100,000 buffers live at once, and each keeps its own bytes", "[.load]") {
    Device device = must(Device::create({.backend = each_backend()}));
    constexpr std::uint32_t count = 100'000;
    std::vector<Buffer> buffers;
    buffers.reserve(count);
    for (std::uint32_t index = 0; index < count; ++index) {
        buffers.push_back(must(device.create_buffer({.size = 64, .data = pixel_for(index)})));
    }
    const Buffer all = must(device.create_buffer({.size = count * sizeof(Pixel)}));
    CommandList list = device.record();
    for (std::uint32_t index = 0; index < count; ++index) {
        list.copy(buffers[index], all, 0, index * sizeof(Pixel), sizeof(Pixel));
    }
    must(device.submit(std::move(list)));
    std::vector<Pixel> pixels(count);
    must(device.read_into(std::as_writable_bytes(std::span(pixels)), all));
    CHECK(wrong_dots(pixels) == 0);
}

TEST_CASE("Memory stays flat over 100,000 frames that create and drop resources", "[.soak]") {
    const Backend backend = each_backend();
    Device device = must(Device::create({.backend = backend}));
    const Texture picture = must(device.create_texture(target_texture()));
    PipelineDesc desc = flat_pipeline();
    desc.fragment_shader = color_shader("layout(binding = 0) uniform sampler2D map;", "texture(map, vec2(0.5))");
    const Pipeline pipeline = must(device.create_pipeline(desc));
    const auto run = [&](std::uint32_t first, std::uint32_t end) {
        for (std::uint32_t frame = first; frame < end; ++frame) {
            must(churn_frame(device, pipeline, picture, frame));
        }
        CHECK(pixels_of(device, picture) == filled_with(pixel_for(end - 1)));
        must(device.wait());
    };
    run(0, 10'000);
    const std::int64_t heap = heap_bytes();
    const std::int64_t resident = resident_bytes();
    REQUIRE((heap > 0 && resident > 0));
    run(10'000, 100'000);
    INFO(name(backend));
    // The smallest block of the heap, lost once a frame, would come to 2.7 MiB.
    CHECK(heap_bytes() - heap < 1 << 20);
    CHECK(resident_bytes() - resident < 8 << 20);
}

} // namespace clipwise::test
