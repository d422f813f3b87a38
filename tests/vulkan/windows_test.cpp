// What no_loader.cmake tests on Linux.
#include "fixture.hpp"
#include "support/imports_windows.hpp"

namespace clipwise::test {

TEST_CASE("With no loader, or a loader with no driver, Vulkan says why and OpenGL takes over") {
    const std::string cause = GENERATE("no Vulkan loader", "no Vulkan driver");
    const Shimmed shim({.always = {{"vkCreateInstance", VK_ERROR_INCOMPATIBLE_DRIVER}}});
    const HiddenLibrary hidden(cause == "no Vulkan loader" ? "vulkan-1.dll" : "");
    const auto device = Device::create({.backend = Backend::vulkan});
    REQUIRE(outcome(device) == "backend_unavailable");
    CHECK(device.error().message.find(cause) != std::string::npos);
    if (backends().size() > 1) {
        CHECK(must(Device::create()).backend() == Backend::opengl);
    }
}

} // namespace clipwise::test
