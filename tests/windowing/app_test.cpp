// clipwise::glfw::App in real windows.
#include "scene.hpp"

#include <GLFW/glfw3.h>

#include <atomic>
#include <future>
#include <thread>

using namespace window_test;

TEST_CASE("a window shows the picture that is drawn offscreen") {
    const cw::Backend backend = each_backend();
    const cw::SwapchainDesc targets =
        GENERATE(cw::SwapchainDesc{.format = cw::Format::rgba8_unorm}, cw::SwapchainDesc{.samples = 4, .vsync = false});
    CAPTURE(name(backend), targets.samples);
    MessageLog log;
    const Scratch scratch;
    cw::glfw::AppDesc desc{.size = {101, 67}, .device = log.watch({.backend = backend}), .swapchain = targets};
    auto windowed = open_app(desc);
    desc.output = scratch / "offscreen.png";
    auto offscreen = must(cw::glfw::App::create(desc));
    CHECK(offscreen.window() == nullptr);
    present_scene(windowed, targets, true);
    present_scene(offscreen, targets, true);
    CHECK_FALSE(must(offscreen.next_frame()));

    const Image picture = read_png(desc.output);
    CHECK(shows(id_of(windowed.window()), picture));
    const std::uint8_t grey = targets.format == cw::Format::rgba8_unorm ? 51 : 124;
    CHECK(picture.at(0, 0) == Rgba8{255, 0, 0, 255});
    CHECK(picture.at(0, 66) == Rgba8{grey, grey, grey, 255});
    CHECK(picture.at(100, 66) == Rgba8{grey, grey, grey, 255});
    CHECK(picture.at(60, 30) == Rgba8{255, 255, 0, 255});
    const std::size_t blended = count_pixels({30, 0, 71, 67}, [&](std::uint32_t x, std::uint32_t y) {
        return picture.at(x, y)[2] != 0 && picture.at(x, y)[2] != grey;
    });
    CHECK((targets.samples == 1 ? blended == 0 : blended > 50));
}

TEST_CASE("an App follows resizing, sleeps while minimised, and ends when closed") {
    const cw::Backend backend = each_backend();
    CAPTURE(name(backend));
    MessageLog log;
    auto app = must(cw::glfw::App::create({.size = {64, 48}, .device = log.watch({.backend = backend})}));
    const screen::WindowId window = id_of(app.window());
    bool vsync = true;
    for (const cw::Size size : {cw::Size{64, 48}, {400, 300}, {12, 90}, {4, 2}, {200, 2}}) {
        CAPTURE(size.width, size.height);
        resize(window, size);
        app.swapchain().set_vsync(vsync = !vsync);
        CHECK(present_scene(app) == size);
        CHECK(shows(window, expected_scene(size)));
    }

    screen::set_minimised(window, true);
    std::atomic<bool> restoring = false;
    auto user = std::async(std::launch::async, [&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        restoring = true;
        screen::set_minimised(window, false);
    });
    const double before = app.time();
    present_scene(app);
    CHECK(restoring);
    CHECK(app.time() > before);
    user.get();
    CHECK(shows(window, expected_scene({200, 2})));

    screen::set_minimised(window, true);
    screen::ask_to_close(window);
    CHECK_FALSE(must(app.next_frame()));
}

TEST_CASE("an App on a high-DPI desktop has a window of twice the pixels") {
    const cw::Backend backend = each_backend();
    CAPTURE(name(backend));
    MessageLog log;
    struct HighDpi {
        HighDpi() { screen::set_dpi(192); }
        ~HighDpi() { screen::set_dpi(96); }
    } const high_dpi;
    auto app = must(cw::glfw::App::create({.size = {160, 30}, .device = log.watch({.backend = backend})}));
    CHECK(app.content_scale() == 2.0f);
    CHECK(present_scene(app) == cw::Size{320, 60});
    CHECK(shows(id_of(app.window()), expected_scene({320, 60})));
}

TEST_CASE("a restart that fails leaves the old device presenting") {
    MessageLog log;
    auto app = open_app({.size = {8, 8}, .device = log.watch({})});
    const cw::Convention convention = app.device().convention();
    CHECK_FALSE(app.restart(static_cast<cw::Backend>(99), convention.reversed()));
    CHECK(app.device().convention() == convention);
    present_scene(app);
    CHECK(shows(id_of(app.window()), expected_scene({8, 8})));
}

TEST_CASE("--adapter chooses an App's adapter") {
    const cw::Backend backend = each_backend();
    const auto listed = must(cw::adapters(backend));
    const auto create = [&](std::size_t index) {
        const std::string number = std::to_string(index);
        const std::array arguments{"app", "--adapter", number.c_str(), "-o", "unwritten.png"};
        return cw::glfw::App::create(cw::glfw::parse_arguments(5, arguments.data(), {.device = {.backend = backend}}));
    };
    CHECK(must(create(listed.size() - 1)).device().adapter().name == listed.back().name);
    CHECK_FALSE(create(listed.size()));
}

TEST_CASE("an App counts frames and time, and refuses misuse") {
    const Scratch scratch;
    auto app = must(cw::glfw::App::create({.size = {8, 8}, .output = scratch / "last.png", .frames = 3}));
    CHECK(app.present().error().code == cw::ErrorCode::invalid_state);
    for (int frame = 0; frame < 3; ++frame) {
        CHECK_FALSE(std::filesystem::exists(scratch / "last.png"));
        present_scene(app);
        CHECK(app.time() == frame / 60.0);
    }
    CHECK(app.present().error().code == cw::ErrorCode::invalid_state);
    CHECK_FALSE(must(app.next_frame()));
    CHECK(differing_pixels(read_png(scratch / "last.png"), expected_scene({8, 8})) == 0);

    CHECK(cw::glfw::App::create({.size = {0, 8}}).error().code == cw::ErrorCode::invalid_argument);
    CHECK(cw::glfw::App::create({.size = {8, 1U << 31U}}).error().code == cw::ErrorCode::limit_exceeded);
    CHECK_FALSE(cw::glfw::App::create({.swapchain = {.format = cw::Format::r32_uint}}));
}

TEST_CASE("Apps terminate GLFW only if they initialised it, and only when the last has gone") {
    const cw::glfw::AppDesc desc{.size = {8, 8}};
    {
        std::optional first = must(cw::glfw::App::create(desc));
        auto second = open_app(desc);
        first.reset();
        present_scene(second);
        CHECK(shows(id_of(second.window()), expected_scene({8, 8})));
    }
    CHECK(cw::glfw::native_display().error().code == cw::ErrorCode::invalid_state);

    REQUIRE(glfwInit() == GLFW_TRUE);
    glfwWindowHint(GLFW_RESIZABLE, GLFW_FALSE);
    CHECK(glfwGetWindowAttrib(must(cw::glfw::App::create(desc)).window(), GLFW_RESIZABLE) == GLFW_FALSE);
    CHECK(cw::glfw::native_display());
    glfwTerminate();
}
