// Programs that make their own GLFW windows and swapchains.
#include "scene.hpp"

#include <GLFW/glfw3.h>

using namespace window_test;

namespace {

cw::Result<void> present_at(cw::Device& device, cw::Swapchain& swapchain, cw::Size size,
                            const cw::SwapchainDesc& targets = {}) {
    return swapchain.next_frame(size).and_then([&](const cw::Frame& frame) {
        CHECK(frame.skipped == (size == cw::Size{}));
        if (!frame.skipped) {
            draw_scene(device, frame, targets);
        }
        return swapchain.present();
    });
}

} // namespace

TEST_CASE("a window goes 8x8, 0x0, 16x8") {
    const cw::Backend backend = each_backend();
    const bool with_events = GENERATE(true, false);
    CAPTURE(name(backend), with_events);
    MessageLog log;
    const Glfw glfw;
    GLFWwindow* window = open_window(8, 8);
    const screen::WindowId id = id_of(window);
    auto device =
        must(cw::Device::create(log.watch({.backend = backend, .display = must(cw::glfw::native_display())})));
    auto swapchain = must(device.create_swapchain({.window = {id}}));
    const auto frame = [&](cw::Size expected) {
        if (with_events) {
            glfwPollEvents();
        }
        REQUIRE(cw::glfw::pixel_size(window) == expected);
        must(present_at(device, swapchain, expected));
    };

    frame({8, 8});
    CHECK(shows(id, expected_scene({8, 8})));
    screen::set_minimised(id, true);
    frame({0, 0});
    frame({0, 0});
    resize(id, {16, 8});
    screen::set_minimised(id, false);
    frame({16, 8});
    CHECK(shows(id, expected_scene({16, 8})));

    // The window changes after its size was read, so these frames meet a swapchain that is out of date.
    for (const cw::Size size : {cw::Size{40, 30}, {4, 4}}) {
        const cw::Size stale = cw::glfw::pixel_size(window);
        resize(id, size);
        must(present_at(device, swapchain, stale));
        frame(size);
        CHECK(shows(id, expected_scene(size)));
    }
}

TEST_CASE("one device presents to several windows, and outlives them") {
    const cw::Backend backend = each_backend();
    CAPTURE(name(backend));
    MessageLog log;
    const Glfw glfw;
    auto device =
        must(cw::Device::create(log.watch({.backend = backend, .display = must(cw::glfw::native_display())})));
    struct Shown {
        GLFWwindow* window;
        cw::SwapchainDesc targets;
        cw::Swapchain swapchain;
    };
    std::vector<Shown> all;
    all.push_back({open_window(32, 16, 0), {}});
    all.push_back({open_window(20, 60, 100), {.format = cw::Format::rgba8_unorm, .vsync = false}});
    all.push_back({open_window(64, 64, 200), {.samples = 4}});
    for (Shown& shown : all) {
        shown.targets.window = must(cw::glfw::native_window(shown.window));
        shown.swapchain = must(device.create_swapchain(shown.targets));
    }
    while (!all.empty()) {
        for (Shown& shown : all) {
            const cw::Size before = cw::glfw::pixel_size(shown.window);
            const cw::Size size{before.width + 4, before.height};
            resize(id_of(shown.window), size);
            // More frames than any swapchain has images.
            for (int frame = 0; frame < 6; ++frame) {
                must(present_at(device, shown.swapchain, size, shown.targets));
            }
        }
        for (const Shown& shown : all) {
            CHECK(shows(id_of(shown.window), expected_scene(cw::glfw::pixel_size(shown.window), shown.targets.format)));
        }
        GLFWwindow* closed = all.back().window;
        all.pop_back();
        glfwDestroyWindow(closed);
    }
    must(device.wait());
}

TEST_CASE("a window that is destroyed under its swapchain is reported, and the device carries on") {
    const cw::Backend backend = each_backend();
    CAPTURE(name(backend));
    MessageLog log;
    const Glfw glfw;
    auto device =
        must(cw::Device::create(log.watch({.backend = backend, .display = must(cw::glfw::native_display())})));
    GLFWwindow* window = open_window(8, 8);
    const cw::NativeWindow handle{id_of(window)};
    auto swapchain = must(device.create_swapchain({.window = handle}));
    must(present_at(device, swapchain, {8, 8}));
    glfwDestroyWindow(window);

    cw::Result<void> presented;
    for (int frame = 0; frame < 8 && presented; ++frame) {
        presented = present_at(device, swapchain, {8, 8});
    }
    REQUIRE_FALSE(presented);
    CHECK(presented.error().code == cw::ErrorCode::surface_lost);
    CHECK_FALSE(present_at(device, swapchain, {8, 8}));
    swapchain = {};
    CHECK_FALSE(device.create_swapchain({.window = handle}).and_then([&](cw::Swapchain late) {
        return present_at(device, late, {8, 8});
    }));

    window = open_window(16, 8);
    swapchain = must(device.create_swapchain({.window = {id_of(window)}}));
    must(present_at(device, swapchain, {16, 8}));
    CHECK(shows(id_of(window), expected_scene({16, 8})));
}

TEST_CASE("windows that cannot be presented to are refused") {
    CHECK(cw::glfw::native_display().error().code == cw::ErrorCode::invalid_state);
    const Glfw glfw;
    CHECK(cw::glfw::native_window(nullptr).error().code == cw::ErrorCode::invalid_argument);
    CHECK(cw::glfw::pixel_size(nullptr) == cw::Size{});

    GLFWwindow* with_context = glfwCreateWindow(8, 8, "with a context", nullptr, nullptr);
    REQUIRE(with_context != nullptr);
    CHECK(cw::glfw::native_window(with_context).error().message.find("GLFW_NO_API") != std::string::npos);

    auto without_display = must(cw::Device::create());
    CHECK_FALSE(without_display.create_swapchain({.window = {id_of(open_window(8, 8))}}));
}

TEST_CASE("the window system is that of the GLFW which the program runs with", "[.][later-glfw]") {
    const Glfw glfw;
    const cw::NativeDisplay display = must(cw::glfw::native_display());
    REQUIRE(display.system == cw::WindowSystem::wayland);
    CHECK(std::string(static_cast<const char*>(display.handle)) == "the wl_display");
    CHECK(std::string(reinterpret_cast<const char*>(id_of(open_window(8, 8)))) == "the wl_surface");
}
