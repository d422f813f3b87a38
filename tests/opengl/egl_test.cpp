// What only EGL has: a list of devices, and a library that may be missing.
#include "kit_egl.hpp"

#include <cstdlib>

namespace clipwise::test {

TEST_CASE("A GPU that EGL lists is tried first, unless LIBGL_ALWAYS_SOFTWARE is set") {
    const Backend backend = each_gl_backend();
    for (const std::string_view setting : {"0", "false", "true", "1"}) {
        setenv("LIBGL_ALWAYS_SOFTWARE", std::string(setting).c_str(), 1);
        ShimControls& shim = fresh_shim();
        shim.lists_gpu = true;
        CHECK(TestDevice(backend).adapter().type == AdapterType::software);
        CHECK(shim.gpu_was_tried == (setting == "0" || setting == "false"));
    }
}

TEST_CASE("With no EGL the backends are unavailable, and Vulkan still starts", "[.][no-egl]") {
    for (const Backend backend : {Backend::opengl, Backend::gles}) {
        const auto device = Device::create({.backend = backend});
        REQUIRE_FALSE(device);
        CHECK(device.error().code == ErrorCode::backend_unavailable);
        CHECK(device.error().message.find("libEGL.so.1") != std::string::npos);
        CHECK_FALSE(adapters(backend));
    }
    if (backends().front() == Backend::vulkan) {
        Device device = must(Device::create());
        CHECK(cleared_pixel(device, {1, 0, 0, 1}) == 0xFF0000FF);
    }
}

} // namespace clipwise::test
