// Drivers that are not Mesa's software ones, as the stand-in plays them.
#include "kit.hpp"

namespace clipwise::test {

TEST_CASE("A driver that gives exactly the version asked for is asked for its highest") {
    const Backend backend = each_gl_backend();
    const std::string highest = TestDevice(backend).adapter().api_version;
    REQUIRE(highest >= (backend == Backend::gles ? "3.2" : "4.5"));

    fresh_shim().exact_version = true;
    TestDevice device(backend);
    CHECK(device.adapter().api_version == highest);
    const Pipeline pipeline = must(device.create_pipeline({.vertex_shader = fullscreen_shader(),
                                                           .fragment_shader = glsl(ShaderStage::fragment, R"(
        layout(location = 0) out vec4 color;
        void main() { color = vec4(gl_HelperInvocation ? 0 : 1); })"),
                                                           .color = {{Format::rgba8_unorm}}}));
    const Texture target = make_target(device);
    must(render(device, target, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.draw({.vertex_count = 3});
    }));
    CHECK(as_values<std::uint32_t>(must(device.read(target))) == Words(16, 0xFFFFFFFF));
}

TEST_CASE("With no backend named, software comes last") {
    const Backend on_gpu = each_gl_backend();
    ShimControls& shim = fresh_shim();
    const auto vulkan = Device::create({.backend = Backend::vulkan});
    const bool vulkan_has_gpu = vulkan && vulkan->adapter().type != AdapterType::software;

    shim.renderer = {"llvmpipe", "llvmpipe"};
    CHECK(TestDevice(DeviceDesc{}).backend() == backends().front());
    CHECK(shim.live_objects == 0);

    shim.renderer[on_gpu == Backend::gles ? 1 : 0] = "Card";
    TestDevice device(DeviceDesc{});
    CHECK(device.backend() == (vulkan_has_gpu ? Backend::vulkan : on_gpu));
    CHECK(cleared_pixel(device, {0, 1, 0, 1}) == 0xFF00FF00);
    CHECK(TestDevice({.adapter = 0}).backend() == backends().front());
}

} // namespace clipwise::test
