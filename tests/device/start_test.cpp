#include "device/kit.hpp"

namespace clipwise::test {

TEST_CASE("Backends are named in any letter case") {
    CHECK(must(parse_backend("Vulkan")) == Backend::vulkan);
    CHECK(must(parse_backend("OPENGL")) == Backend::opengl);
    CHECK(must(parse_backend("gles")) == Backend::gles);
    CHECK(parse_backend("metal").error().message == "unknown backend \"metal\": use vulkan, opengl or gles");
}

TEST_CASE("With nothing named, the first backend starts under its own convention") {
    CHECK(TestDevice(DeviceDesc{}).backend() == tested_backends().front());
    const Backend backend = each_backend();
    CHECK(TestDevice(backend).convention() ==
          (backend == Backend::vulkan ? Convention::vulkan() : Convention::opengl()));
}

TEST_CASE("An adapter is chosen by its place in the list") {
    const Backend backend = each_backend();
    const std::vector<AdapterInfo> listed = must(adapters(backend));
    REQUIRE(!listed.empty());
    CHECK(TestDevice({.backend = backend, .adapter = 0}).adapter().name == listed[0].name);
    CHECK(!Device::create({.backend = backend, .adapter = static_cast<std::uint32_t>(listed.size())}));
}

TEST_CASE("When no backend starts, the error says why for each") {
    const Result<Device> device = Device::create({.adapter = 999});
    REQUIRE(!device);
    CHECK(device.error().code == ErrorCode::backend_unavailable);
    for (const Backend backend : tested_backends()) {
        const std::size_t line = device.error().message.find(std::string(name(backend)) + ": ");
        CHECK(device.error().message.find("999", line) != std::string::npos);
    }
}

TEST_CASE("A description that is not well formed starts no device") {
    const auto code = [](const DeviceDesc& desc) { return Device::create(desc).error().code; };
    CHECK(code({.backend = static_cast<Backend>(42)}) == ErrorCode::backend_unavailable);
    CHECK(code({.convention = Convention{static_cast<Handedness>(2)}}) == ErrorCode::invalid_argument);
    CHECK(code({.display = {WindowSystem::x11, nullptr}}) == ErrorCode::invalid_argument);
}

TEST_CASE("Any name is safe to give") {
    Kit kit(each_backend());
    std::string name = "%s%n\" \xFF";
    for (int count = 0; count < 1000; ++count) {
        name += "\xC3\xA9";
    }
    const Texture target = kit.texture(target_texture(name));
    must(kit.list([&](CommandList& list) {
        list.push_group(name);
        list.push_group({"a\0b", 3});
        list.push_group("");
        list.render_pass({.color = {{.target = target, .clear = {0, 0, 1}}}, .name = name}).push_group(name);
    }));
    CHECK(pixels_of(kit.device, target) == filled_with(blue_pixel));
}

} // namespace clipwise::test
