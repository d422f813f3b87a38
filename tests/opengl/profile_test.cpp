// The environments of profiles.cmake.
#include "kit.hpp"

namespace clipwise::test {

TEST_CASE("Mesa offers the optional features when it is left alone") {
    const TestDevice device(DeviceDesc{.backend = each_extended_gl_backend(), .convention = Convention::vulkan()});
    CHECK(device.capabilities().native_clip);
    CHECK(device.capabilities().precise_reversed_depth);
    CHECK(device.capabilities().clip_distances);
    CHECK(device.format_support(Format::bc1_srgb).sampled);
}

TEST_CASE("Desktop OpenGL is refused, without a crash, where only ES is left", "[.][plain-gles]") {
    fresh_shim();
    const Result<Device> device = Device::create({.backend = Backend::opengl});
    REQUIRE_FALSE(device);
    CHECK(device.error().code == ErrorCode::backend_unavailable);
}

TEST_CASE("The plain ES profile is ES 3.1 with no optional feature", "[.][plain-gles]") {
    fresh_shim();
    const TestDevice device(DeviceDesc{.backend = Backend::gles, .convention = Convention::vulkan()});
    const Capabilities& can = device.capabilities();
    CHECK(device.adapter().api_version == "3.1");
    CHECK_FALSE(can.native_clip);
    CHECK_FALSE(can.precise_reversed_depth);
    CHECK_FALSE(can.depth_clamp);
    CHECK_FALSE(can.independent_blend);
    CHECK_FALSE(can.sample_shading);
    CHECK_FALSE(can.clip_distances);
    CHECK_FALSE(can.multi_draw);
    CHECK_FALSE(can.timers);
    CHECK(can.limits.max_anisotropy == 1);
    CHECK_FALSE(device.format_support(Format::bc7_unorm).sampled);
    CHECK_FALSE(device.format_support(Format::r16_unorm).sampled);
    CHECK_FALSE(device.format_support(Format::r32_float).filtered);
}

TEST_CASE("The plain OpenGL profile is 4.3 without clip control", "[.][plain-opengl]") {
    fresh_shim();
    const TestDevice device(DeviceDesc{.backend = Backend::opengl, .convention = Convention::vulkan()});
    CHECK(device.adapter().api_version == "4.3");
    CHECK_FALSE(device.capabilities().native_clip);
    CHECK_FALSE(device.capabilities().precise_reversed_depth);
    CHECK_FALSE(device.capabilities().clip_distances);
}

} // namespace clipwise::test
