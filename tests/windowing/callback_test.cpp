// Windows whose Vulkan surface the window library makes.
#include "scene.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>

// GLFW's header declares it only after Vulkan's.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" GLFWvkproc glfwGetInstanceProcAddress(void* instance, const char* name);

namespace clipwise::glfw {
NativeDisplay macos_display();
NativeWindow macos_window(GLFWwindow* window);
} // namespace clipwise::glfw

using namespace window_test;

namespace {

template <class T>
std::string refusal(const cw::Result<T>& result) {
    REQUIRE_FALSE(result);
    return std::string(name(result.error().code)) + ": " + result.error().message;
}

#define CHECK_REFUSED(result, pattern) CHECK_THAT(refusal(result), Catch::Matchers::Matches(pattern))

bool has_vulkan() {
    return std::ranges::count(tested_backends(), cw::Backend::vulkan) != 0;
}

} // namespace

TEST_CASE("a window whose surface GLFW makes shows the picture, at each size") {
    const Glfw glfw;
    GLFWwindow* window = open_window(16, 8);
    const cw::NativeWindow by_callback = cw::glfw::macos_window(window);
    const cw::NativeDisplay display =
        GENERATE(true, false) ? cw::glfw::macos_display() : must(cw::glfw::native_display());
    if (!has_vulkan()) {
        CHECK_FALSE(cw::Device::create({.display = display, .window = by_callback}));
        return;
    }
    cw::test::TestDevice device({.display = display, .window = by_callback});
    CHECK(device.backend() == cw::Backend::vulkan);
    for (const cw::Size size : {cw::Size{16, 8}, {200, 30}}) {
        resize(id_of(window), size);
        auto swapchain = must(device.create_swapchain({.window = by_callback}));
        draw_scene(device, must(swapchain.next_frame(size)));
        must(swapchain.present());
        CHECK(shows(id_of(window), expected_scene(size)));
    }
}

TEST_CASE("a surface that the window library owns is handed back to it") {
    static std::uint64_t handed_back = 0;
    static std::uint64_t made = 0;
    const Glfw glfw;
    cw::NativeWindow window = cw::glfw::macos_window(open_window(8, 8));
    static const auto create = window.create_vulkan_surface;
    window.create_vulkan_surface = [](void* instance, std::uintptr_t handle) {
        return create(instance, handle).map([](std::uint64_t surface) { return made = surface; });
    };
    window.destroy_vulkan_surface = [](void* instance, std::uintptr_t, std::uint64_t surface) {
        handed_back = surface;
        using Destroy = void (*)(void*, std::uint64_t, const void*);
        reinterpret_cast<Destroy>(glfwGetInstanceProcAddress(instance, "vkDestroySurfaceKHR"))(instance, surface,
                                                                                               nullptr);
    };
    if (has_vulkan()) {
        // Validation would report a surface that is destroyed twice, or not at all.
        cw::test::TestDevice device({.display = cw::glfw::macos_display()});
        auto swapchain = must(device.create_swapchain({.window = window}));
        CHECK(handed_back == 0);
        swapchain = {};
        CHECK(made != 0);
        CHECK(handed_back == made);
    }
}

TEST_CASE("a window with a callback is refused by name where it cannot work") {
    using Surface = cw::Result<std::uint64_t>;
    const Glfw glfw;
    const cw::Backend backend = each_backend();
    const cw::NativeWindow failing{
        1, [](void*, std::uintptr_t) -> Surface { return cw::fail(cw::ErrorCode::driver_failure, "no luck"); }};
    const cw::DeviceDesc other{.backend = backend, .display = {cw::WindowSystem::other}};
    CHECK_REFUSED(cw::Device::create({.backend = backend, .window = failing}), "invalid_argument: .*without a display");
    if (backend != cw::Backend::vulkan) {
        CHECK_REFUSED(cw::Device::create(other), "backend_unavailable: .*presents only to WindowSystem.*");
        cw::test::TestDevice device({.backend = backend, .display = must(cw::glfw::native_display())});
        CHECK_REFUSED(device.create_swapchain({.window = failing}), "unsupported: .*only Vulkan.*");
        return;
    }
    cw::test::TestDevice device(other);
    const auto swapchain = [&](cw::NativeWindow window) { return device.create_swapchain({.window = window}); };
    CHECK_REFUSED(swapchain(failing), "driver_failure: .*create_vulkan_surface failed: no luck");
    CHECK_REFUSED(swapchain({1}), "invalid_argument: .*needs create_vulkan_surface");
    CHECK_REFUSED(swapchain({0, failing.create_vulkan_surface}), "invalid_argument: .*handle of 0");
    CHECK_REFUSED(swapchain({1, [](void*, std::uintptr_t) -> Surface { return 0U; }}),
                  "invalid_argument: .*null surface");
    CHECK_REFUSED(swapchain({1, nullptr, [](void*, std::uintptr_t, std::uint64_t) {}}),
                  ".*but no create_vulkan_surface");
}
