#include "device/dots.hpp"

#include <future>
#include <thread>

namespace clipwise::test {

TEST_CASE("Lists recorded at once on several threads, from the same resources, all draw") {
    Kit kit(each_backend());
    constexpr std::uint32_t thread_count = 4;
    constexpr Size size{32, 16};
    PipelineDesc desc = dot_pipeline();
    desc.fragment_shader = color_shader("layout(location = 0) in vec4 tint;"
                                        "layout(binding = 0) uniform sampler2D black;"
                                        "layout(binding = 1) uniform Zero { vec4 zero; };",
                                        "tint + zero + textureLod(black, vec2(0), 0)");
    const Pipeline pipeline = must(kit.device.create_pipeline(desc));

    for (int round = 0; round < 10; ++round) {
        const Texture picture = kit.texture(target_texture("dots", size));
        const Texture black = kit.texture({.size = {4, 4}, .levels = 3});
        std::vector<CommandList> lists(thread_count);
        std::vector<std::thread> threads;
        for (std::uint32_t thread = 0; thread < thread_count; ++thread) {
            Buffer given = kit.buffer({.usage = BufferUsage::uniform, .size = 16});
            threads.emplace_back([&, thread, own = std::move(given)]() mutable {
                lists[thread] = kit.device.record();
                RenderPass pass = lists[thread].render_pass({.color = {{.target = picture, .load = Load::keep}}});
                pass.set_pipeline(pipeline);
                for (std::uint32_t index = thread; index < size.width * size.height; index += thread_count) {
                    pass.bind(0, black.level(index % 3), kit.sampler);
                    pass.bind(1, index % 5 == 0 ? own : kit.block);
                    pass.set_constants(dot_at(index, size));
                    pass.draw({3});
                }
                own = {};
                // A list that is never submitted lets go of what it holds on this thread.
                kit.device.record().copy(kit.block, kit.block, 0, 16, 16);
            });
        }
        // Meanwhile the device's own thread works on.
        must(kit.pass([](RenderPass& pass) { pass.draw({3}); }));
        for (std::uint32_t thread = 0; thread < thread_count; ++thread) {
            threads[thread].join();
            CHECK(kit.device.submit(std::move(lists[thread])));
        }
        CHECK(wrong_dots(pixels_of(kit.device, picture)) == 0);
    }
}

TEST_CASE("Resources may be dropped on other threads while their device is used and destroyed") {
    std::optional<Kit> kit(each_backend());
    std::vector<std::vector<Buffer>> batches(2);
    for (std::size_t index = 0; index < 400; ++index) {
        batches[index % 2].push_back(kit->buffer({.size = 16}));
    }
    [[maybe_unused]] const auto during_use = std::async(std::launch::async, [&] { batches[0].clear(); });
    must(kit->pass([](RenderPass& pass) { pass.draw({3}); }));
    CHECK(pixels_of(kit->device, kit->picture) == filled_with(red_pixel));
    [[maybe_unused]] const auto during_destruction = std::async(std::launch::async, [&] { batches[1].clear(); });
    kit.reset();
}

TEST_CASE("A readback that is in use while another thread destroys its device ends in a clear error") {
    const Backend backend = each_backend();
    std::optional<Device> device = must(Device::create({.backend = backend}));
    const Readback readback = must(device->read_async(must(device->create_buffer({.data = red_pixel}))));
    [[maybe_unused]] const auto destroyer = std::async(std::launch::async, [&] { device.reset(); });
    Result<std::vector<std::uint8_t>> bytes;
    do {
        bytes = readback.get();
    } while (bytes);
    CHECK(bytes.error().message == "Readback::get: the device has been destroyed");
}

} // namespace clipwise::test
