// Devices beside an application's own context, and the native handles.
#include "kit.hpp"
#include "own_context.hpp"

#include <optional>
#include <thread>

namespace clipwise::test {

TEST_CASE("The application's context survives a device on the same display") {
    const Backend backend = each_gl_backend();
    const Backend own_api = GENERATE(Backend::opengl, Backend::gles);
    std::optional<TestDevice> device(backend);
    CHECK_FALSE(OwnContext::any_current());

    const OwnContext own(own_api, {.display = must(native::opengl_device(*device)).display});
    own.gl.Viewport(1, 2, 3, 4);
    const auto check_own = [&] {
        std::array<GLint, 4> viewport{};
        own.gl.GetIntegerv(GL_VIEWPORT, viewport.data());
        CHECK(viewport == std::array{1, 2, 3, 4});
        CHECK(own.current());
    };
    CHECK(cleared_pixel(*device, {0, 0, 1, 1}) == 0xFFFF0000);
    check_own();
    CHECK_FALSE(must(adapters(backend)).empty());
    check_own();
    device.emplace(backend);
    check_own();
    device.reset();
    check_own();
}

TEST_CASE("A device can end on another thread") {
    const Backend backend = each_gl_backend();
    const ShimControls& shim = fresh_shim();
    std::optional<Device> device = must(Device::create({.backend = backend}));
    const Texture left_over = make_target(*device);
    CHECK(cleared_pixel(*device, {1, 1, 1, 1}) == 0xFFFFFFFF);
    CHECK(shim.live_objects > 1);
    std::thread([&] { device.reset(); }).join();
    CHECK(shim.live_objects == 0);
}

TEST_CASE("Each adapter starts, and there is none after the last") {
    const Backend backend = each_gl_backend();
    const auto list = must(adapters(backend));
    std::uint32_t index = 0;
    for (const AdapterInfo& adapter : list) {
        TestDevice device(DeviceDesc{.backend = backend, .adapter = index++});
        CHECK(device.adapter().name == adapter.name);
        CHECK(cleared_pixel(device, {1, 0, 0, 1}) == 0xFF0000FF);
    }
    CHECK_FALSE(Device::create({.backend = backend, .adapter = index}));
}

TEST_CASE("A sharing context reads and writes through the native handles") {
    const Backend backend = each_gl_backend();
    TestDevice device(backend);
    const Buffer buffer = must(device.create_buffer({.data = Words{1, 2, 3, 4}}));
    const Texture texture =
        must(device.create_texture({.size = {1, 2}, .format = Format::rgba8_unorm, .data = Words{5, 6}}));
    const GLuint buffer_name = must(native::opengl_buffer(device, buffer));
    const native::OpenGlTexture texture_handle = must(native::opengl_texture(device, texture));
    CHECK(texture_handle.internal_format == GL_RGBA8);
    must(device.wait());

    const OwnContext own(backend, must(native::opengl_device(device)));
    own.gl.BindBuffer(GL_ARRAY_BUFFER, buffer_name);
    auto* words =
        static_cast<std::uint32_t*>(own.gl.MapBufferRange(GL_ARRAY_BUFFER, 0, 16, GL_MAP_READ_BIT | GL_MAP_WRITE_BIT));
    REQUIRE(words != nullptr);
    words[0] = words[3] * 10;
    own.gl.UnmapBuffer(GL_ARRAY_BUFFER);
    const std::uint32_t top = 9;
    own.gl.BindTexture(texture_handle.target, texture_handle.name);
    own.gl.TexSubImage2D(texture_handle.target, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &top);
    own.gl.Finish();

    must(native::opengl_buffer(device, buffer));
    must(native::opengl_texture(device, texture));
    CHECK(as_values<std::uint32_t>(must(device.read(buffer))) == Words{40, 2, 3, 4});
    CHECK(as_values<std::uint32_t>(must(device.read(texture))) == Words{9, 6});
}

TEST_CASE("Native handles are refused for what has none") {
    fresh_shim();
    TestDevice one(Backend::opengl);
    TestDevice other(Backend::gles);
    CHECK(native::opengl_buffer(one, Buffer{}).error().code == ErrorCode::invalid_resource);
    CHECK(native::opengl_texture(one, make_target(other)).error().code == ErrorCode::wrong_device);
    if (backends().front() == Backend::vulkan) {
        Device device = must(Device::create({.backend = Backend::vulkan}));
        CHECK(native::opengl_device(device).error().code == ErrorCode::unsupported);
        CHECK(native::opengl_texture(device, make_target(device)).error().code == ErrorCode::unsupported);
    }
}

} // namespace clipwise::test
