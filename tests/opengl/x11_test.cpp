// What needs an X server: GLX beside a device, and the life of the EGL display. Xlib is found at run time.
#include "kit_egl.hpp"
#include "support/window.hpp"

#include <clipwise/native/opengl.hpp>

#include <optional>

namespace clipwise::test {
namespace {

using XId = unsigned long;

template <class Return, class... Arguments>
Return xlib(const char* name, Arguments... arguments) {
    return find_function<Return (*)(Arguments...)>("libX11.so.6", name)(arguments...);
}

template <class Return, class... Arguments>
Return glx(const char* name, Arguments... arguments) {
    return find_function<Return (*)(Arguments...)>("libGL.so.1", name)(arguments...);
}

class Connection {
public:
    Connection() { REQUIRE(display != nullptr); }
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;
    ~Connection() { close_(display); }

    [[nodiscard]] XId show_window(int x, Size size) const {
        const XId root = xlib<XId>("XDefaultRootWindow", display);
        const XId window = xlib<XId>("XCreateSimpleWindow", display, root, x, 0, size.width, size.height, 0U, 0UL, 0UL);
        xlib<int>("XMapWindow", display, window);
        xlib<int>("XSync", display, 0);
        return window;
    }

    /// As 0xRRGGBB.
    [[nodiscard]] unsigned long pixel(XId window, int x, int y) const {
        constexpr int z_pixmap = 2;
        void* image = xlib<void*>("XGetImage", display, window, x, y, 1U, 1U, ~0UL, z_pixmap);
        const auto value = xlib<unsigned long>("XGetPixel", image, 0, 0);
        xlib<int>("XDestroyImage", image);
        return value & 0xFFFFFF;
    }

    [[nodiscard]] bool shows(XId window, int x, int y, unsigned long color) const {
        return comes_true([&] { return pixel(window, x, y) == color; });
    }

    [[nodiscard]] DeviceDesc device(Backend backend) const {
        return {.backend = backend, .display = {WindowSystem::x11, display}};
    }

    void* display = xlib<void*>("XOpenDisplay", nullptr);

private:
    int (*close_)(void*) = find_function<int (*)(void*)>("libX11.so.6", "XCloseDisplay");
};

// Shows a picture of one column: `top` over blue.
Result<void> present_column(Device& device, Swapchain& swapchain, std::uint32_t top) {
    must(swapchain.next_frame({1, 2}));
    const Texture column = must(device.create_texture(
        {.size = {1, 2},
         .format = format_info(swapchain.picture().format()).srgb ? Format::rgba8_srgb : Format::rgba8_unorm,
         .data = Words{top, 0x00FF0000}}));
    CommandList commands = device.record();
    commands.blit(column, swapchain.picture());
    must(device.submit(std::move(commands)));
    return swapchain.present();
}

} // namespace

TEST_CASE("Windows show the picture's bytes, top row first, while devices and connections come and go", "[.][x11]") {
    const Backend backend = each_gl_backend();
    // A second connection often has the address of the first, which a stale EGL display would then match.
    for (const Format format : {Format::rgba8_srgb, Format::rgba8_unorm, Format::bgra8_srgb, Format::bgra8_unorm}) {
        const Connection connection;
        std::optional<TestDevice> earlier(connection.device(backend));
        DeviceDesc desc = connection.device(backend);
        desc.keep_context_current = format_info(format).srgb;
        TestDevice device(desc);
        earlier.reset();
        const XId exact = connection.show_window(0, {1, 2});
        const XId larger = connection.show_window(10, {4, 4});
        Swapchain first = must(device.create_swapchain({.window = {exact}, .format = format}));
        Swapchain second = must(device.create_swapchain({.window = {larger}, .format = format, .vsync = false}));
        must(present_column(device, first, 0x00123456));
        must(present_column(device, second, 0x80000033));
        CHECK(connection.shows(exact, 0, 0, 0x563412));
        CHECK(connection.shows(exact, 0, 1, 0x0000FF));
        CHECK(connection.shows(larger, 0, 0, 0x330000));
        CHECK(connection.shows(larger, 0, 1, 0x0000FF));
        CHECK(connection.shows(larger, 3, 3, 0));

        // The window whose surface is current changes its size, and then goes.
        must(present_column(device, first, 0));
        xlib<int>("XResizeWindow", connection.display, exact, 3U, 5U);
        xlib<int>("XSync", connection.display, 0);
        must(present_column(device, first, 0x00654321));
        CHECK(connection.shows(exact, 0, 0, 0x214365));
        CHECK(connection.shows(exact, 0, 1, 0x0000FF));
        xlib<int>("XDestroyWindow", connection.display, exact);
        CHECK(cleared_pixel(device, {1, 0, 0, 1}) == 0xFF0000FF);
        const Result<void> lost = present_column(device, first, 0);
        REQUIRE_FALSE(lost);
        CHECK(lost.error().code == ErrorCode::surface_lost);
        CHECK_FALSE(device.create_swapchain({.window = {exact}}));
        must(present_column(device, second, 0x0000FF00));
        CHECK(connection.shows(larger, 0, 0, 0x00FF00));
    }
}

TEST_CASE("The application's GLX context survives, and can be adopted", "[.][x11]") {
    const Backend backend = each_gl_backend();
    // In the first round this device starts before GLX is loaded.
    TestDevice earlier(backend);
    const Connection connection;
    constexpr int rgba = 4;
    void* visual = glx<void*>("glXChooseVisual", connection.display, 0, std::array{rgba, 0}.data());
    REQUIRE(visual != nullptr);
    void* context = glx<void*>("glXCreateContext", connection.display, visual, nullptr, 1);
    const XId window = connection.show_window(0, {4, 4});
    REQUIRE(glx<int>("glXMakeCurrent", connection.display, window, context) != 0);
    glx<void>("glViewport", 1, 2, 3, 4);

    CHECK(cleared_pixel(earlier, {1, 0, 0, 1}) == 0xFF0000FF);
    {
        TestDevice later(connection.device(backend));
        CHECK(cleared_pixel(later, {0, 1, 0, 1}) == 0xFF00FF00);
    }
    {
        Device adopted = must(native::adopt_opengl_context());
        CHECK(must(native::opengl_device(adopted)).context == context);
        CHECK(cleared_pixel(adopted, {0, 0, 1, 1}) == 0xFFFF0000);
    }
    CHECK(glx<void*>("glXGetCurrentContext") == context);
    CHECK(glx<XId>("glXGetCurrentDrawable") == window);
    std::array<GLint, 4> viewport{};
    glx<void>("glGetIntegerv", GL_VIEWPORT, viewport.data());
    CHECK(viewport == std::array{1, 2, 3, 4});

    glx<int>("glXMakeCurrent", connection.display, XId{0}, nullptr);
    glx<void>("glXDestroyContext", connection.display, context);
    xlib<int>("XFree", visual);
}

} // namespace clipwise::test
