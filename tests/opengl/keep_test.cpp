// Devices that keep their context current.
#include "kit.hpp"
#include "own_context.hpp"

#include <optional>
#include <thread>

namespace clipwise::test {
namespace {

// How many changes of context it takes to make a target, clear it, read it and drop it.
int changes_to_draw(Device& device) {
    const int before = shim_controls().context_changes;
    CHECK(cleared_pixel(device, {0, 1, 0, 1}) == 0xFF00FF00);
    return shim_controls().context_changes - before;
}

} // namespace

TEST_CASE("A kept context is made current once") {
    const Backend backend = each_gl_backend();
    std::optional<TestDevice> device(DeviceDesc{.backend = backend, .keep_context_current = true});
    CHECK(changes_to_draw(*device) == 1);
    CHECK(changes_to_draw(*device) == 0);
    CHECK(OwnContext::any_current());

    must(device->keep_context_current(false));
    CHECK_FALSE(OwnContext::any_current());
    CHECK(changes_to_draw(*device) == 8);
    must(device->keep_context_current(true));
    CHECK(changes_to_draw(*device) == 0);

    Result<void> elsewhere;
    std::thread([&] { elsewhere = device->keep_context_current(false); }).join();
    CHECK((!elsewhere && elsewhere.error().code == ErrorCode::wrong_thread));
    device.reset();
    CHECK_FALSE(OwnContext::any_current());
    CHECK(shim_controls().live_objects == 0);
}

TEST_CASE("A lost device gives up its kept context") {
    Device device = must(Device::create({.backend = each_gl_backend(), .keep_context_current = true}));
    shim_controls().lost = true;
    CHECK_FALSE(device.wait());
    must(device.keep_context_current(false));
    CHECK_FALSE(OwnContext::any_current());
}

TEST_CASE("Kept contexts share a thread with each other and with the application's") {
    const Backend backend = each_gl_backend();
    std::optional<TestDevice> first(DeviceDesc{.backend = backend, .keep_context_current = true});
    TestDevice second(DeviceDesc{.backend = Backend::opengl, .keep_context_current = true});
    TestDevice plain(backend);
    const Buffer one = must(first->create_buffer({.data = Words{1}}));
    const Buffer two = must(second.create_buffer({.data = Words{2}}));
    CHECK(changes_to_draw(plain) == 9);
    CHECK(as_values<std::uint32_t>(must(first->read(one))) == Words{1});
    CHECK(as_values<std::uint32_t>(must(second.read(two))) == Words{2});
    CHECK(changes_to_draw(*first) == 2);
    {
        const OwnContext own(backend, {.display = must(native::opengl_device(*first)).display});
        CHECK(as_values<std::uint32_t>(must(first->read(one))) == Words{1});
        CHECK(own.current());
    }
    CHECK(changes_to_draw(*first) == 1);
    CHECK(changes_to_draw(second) == 2);
    first.reset();
    CHECK(as_values<std::uint32_t>(must(second.read(two))) == Words{2});
}

TEST_CASE("Other threads make resources beside a kept context, and may keep one of their own") {
    const Backend backend = each_gl_backend();
    TestDevice device(DeviceDesc{.backend = backend, .keep_context_current = true});
    must(device.wait());
    Result<Buffer> made;
    Result<std::vector<std::uint8_t>> theirs;
    std::thread([&] {
        theirs = Device::create({.backend = backend, .keep_context_current = true}).and_then([&](Device own) {
            const Result<Buffer> before = own.create_buffer({.data = Words{2}});
            made = device.create_buffer({.data = Words{1}});
            return before.and_then([&](const Buffer& buffer) { return own.read(buffer); });
        });
    }).join();
    CHECK(as_values<std::uint32_t>(must(theirs)) == Words{2});
    CHECK(changes_to_draw(device) == 0);
    const Buffer buffer = must(std::move(made));
    CHECK(as_values<std::uint32_t>(must(device.read(buffer))) == Words{1});
}

TEST_CASE("A kept context whose device ends on another thread ends on its own") {
    const Backend backend = each_gl_backend();
    TestDevice other(backend);
    const int contexts = shim_controls().live_contexts;
    std::optional<TestDevice> device(DeviceDesc{.backend = backend, .keep_context_current = true});
    const Texture left_over = make_target(*device);
    std::thread([&] { device.reset(); }).join();
    CHECK(shim_controls().live_contexts > contexts);
    must(other.wait());
    CHECK(shim_controls().live_contexts == contexts);
    CHECK_FALSE(OwnContext::any_current());
}

TEST_CASE("A thread that ends gives up its kept context") {
    const Backend backend = each_gl_backend();
    std::optional<Result<Device>> device;
    Result<Buffer> left_over;
    std::thread([&] {
        device = Device::create({.backend = backend, .keep_context_current = true});
        left_over = device->and_then([](Device& made) { return made.create_buffer({.size = 16}); });
    }).join();
    REQUIRE(left_over);
    device.reset();
    CHECK(shim_controls().live_objects == 0);
}

} // namespace clipwise::test
