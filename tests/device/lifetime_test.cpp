#include "device/kit.hpp"

#include <optional>
#include <thread>

namespace clipwise::test {

TEST_CASE("Everything that a list uses may be dropped before it is submitted") {
    Kit kit(each_backend());
    must(kit.pass([&](RenderPass& pass) {
        pass.set_pipeline(kit.shaded("layout(binding = 0) uniform sampler2D map;"
                                     "layout(binding = 1) uniform B { vec4 more; };",
                                     "texture(map, vec2(0.5)) + more"));
        pass.set_vertices(0, kit.buffer({.data = covering_triangle}));
        pass.bind(0, kit.texture({.size = {1, 1}, .data = red_pixel}), must(kit.device.create_sampler()));
        pass.bind(1, kit.buffer({.usage = BufferUsage::uniform, .data = blue}));
        pass.draw({3});
    }));
    CHECK(pixels_of(kit.device, kit.picture) == filled_with({255, 0, 255, 255}));
}

TEST_CASE("A readback keeps the bytes of a resource that is then changed and dropped") {
    Kit kit(each_backend());
    must(kit.device.write(kit.block, red_pixel, 3));
    const Readback readback = must(kit.device.read_async(kit.block, 2, 6));
    must(kit.device.write(kit.block, blue_pixel, 3));
    kit.block = {};
    must(kit.device.wait());
    CHECK(readback.ready());
    CHECK(must(readback.get()) == std::vector<std::uint8_t>{0, 255, 0, 0, 255, 0});
}

TEST_CASE("Resources, lists and passes outlive their device") {
    std::optional<Kit> kit(each_backend());
    const Texture picture = std::move(kit->picture);
    const Pipeline flat = std::move(kit->flat);
    const Buffer vertices = std::move(kit->vertices);
    const TextureView view = kit->image.level(1);
    const Readback readback = must(kit->device.read_async(picture));
    Swapchain swapchain = must(kit->device.create_swapchain({.depth_format = Format::depth16_unorm, .samples = 4}));
    const Frame frame = must(swapchain.next_frame({4, 4}));
    CommandList list = kit->device.record();
    RenderPass pass = list.render_pass({.color = {{.target = picture}}});
    kit.reset();

    pass.set_pipeline(flat);
    pass.set_vertices(0, vertices);
    pass.set_constants(red);
    pass.draw({3});
    pass.end();
    CHECK(picture.size() == picture_size);
    CHECK(view.size() == Size{2, 2});
    CHECK(frame.color.resolve.size() == Size{4, 4});
    CHECK(readback.get().error().message == "Readback::get: the device has been destroyed");
    CHECK(swapchain.present().error().code == ErrorCode::invalid_resource);
    const Result<Submission> submitted = TestDevice(tested_backends().front()).submit(std::move(list));
    CHECK(submitted.error().code == ErrorCode::wrong_device);
}

TEST_CASE("A device that was moved from refuses every call") {
    Kit kit(each_backend());
    Device moved = std::move(static_cast<Device&>(kit.device));
    CHECK(kit.device.create_buffer({.size = 4}).error().code == ErrorCode::invalid_resource);
    CHECK(kit.device.capabilities().limits.max_texture_size == 0);
    CHECK(kit.pass([](RenderPass& pass) { pass.draw({3}); }).error().code == ErrorCode::invalid_resource);

    static_cast<Device&>(kit.device) = std::move(moved);
    must(kit.pass([](RenderPass& pass) { pass.draw({3}); }));
    CHECK(pixels_of(kit.device, kit.picture) == filled_with(red_pixel));
}

TEST_CASE("Two devices clear red and blue, and the second still reads blue when the first has gone") {
    const Backend first_backend = each_backend();
    for (const Backend second_backend : tested_backends()) {
        std::optional<Kit> first(first_backend);
        Kit second(second_backend);
        const auto clear = [](Kit& kit, Color color) {
            must(kit.list([&](CommandList& list) { list.render_pass({.color = {{kit.picture, color}}}).end(); }));
        };
        clear(*first, {1, 0, 0});
        clear(second, {0, 0, 1});
        CHECK(pixels_of(first->device, first->picture) == filled_with(red_pixel));
        first.reset();
        CHECK(pixels_of(second.device, second.picture) == filled_with(blue_pixel));
    }
}

TEST_CASE("A device may be destroyed on another thread") {
    const Backend backend = each_backend();
    MessageLog log;
    std::optional<Device> device = must(Device::create(log.watch({.backend = backend})));
    const Buffer buffer = must(device->create_buffer({.data = red}));
    std::thread([&] { device.reset(); }).join();

    Kit next(backend);
    must(next.pass([](RenderPass& pass) { pass.draw({3}); }));
    CHECK(pixels_of(next.device, next.picture) == filled_with(red_pixel));
}

TEST_CASE("A swapchain with no window skips empty frames and follows its size") {
    Kit kit(each_backend());
    Swapchain swapchain = must(kit.device.create_swapchain({.samples = GENERATE(1U, 4U)}));
    for (const Size size : {Size{8, 8}, Size{0, 0}, Size{16, 8}}) {
        const Frame frame = must(swapchain.next_frame(size));
        REQUIRE(frame.skipped == (size.width == 0));
        if (!frame.skipped) {
            must(kit.list([&](CommandList& list) { list.render_pass(frame.pass({0.2f, 0, 1})).end(); }));
            CHECK(pixels_of(kit.device, swapchain.picture()) ==
                  std::vector<Pixel>(std::size_t{size.width} * size.height, {124, 0, 255, 255}));
        }
        must(swapchain.present());
    }
}

} // namespace clipwise::test
