// Wayland windows at scale 2, on the compositor of with-weston.sh.
#include "../scene.hpp"
#include "opengl/shim.hpp"

#include <dlfcn.h>
#include <wayland-client.h>
#include <xdg-shell.h>

using namespace window_test;

namespace {

// A connection with one undecorated window, which takes two pixels to a unit.
class Client {
public:
    Client() {
        REQUIRE(display_ != nullptr);
        static constexpr wl_registry_listener globals{add_global, [](void*, wl_registry*, std::uint32_t) {}};
        static constexpr xdg_surface_listener configured{
            [](void*, xdg_surface* surface, std::uint32_t serial) { xdg_surface_ack_configure(surface, serial); }};
        registry_ = wl_display_get_registry(display_);
        wl_registry_add_listener(registry_, &globals, this);
        REQUIRE(alive());
        surface_ = wl_compositor_create_surface(compositor_);
        role_ = xdg_wm_base_get_xdg_surface(shell_, surface_);
        xdg_surface_add_listener(role_, &configured, nullptr);
        toplevel_ = xdg_surface_get_toplevel(role_);
        wl_surface_set_buffer_scale(surface_, 2);
        wl_surface_commit(surface_);
        REQUIRE(alive());
        REQUIRE(alive());
    }
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;
    ~Client() {
        xdg_toplevel_destroy(toplevel_);
        xdg_surface_destroy(role_);
        wl_surface_destroy(surface_);
        xdg_wm_base_destroy(shell_);
        wl_compositor_destroy(compositor_);
        wl_registry_destroy(registry_);
        wl_display_roundtrip(display_);
        wl_display_disconnect(display_);
    }

    [[nodiscard]] cw::NativeDisplay display() const { return {cw::WindowSystem::wayland, display_}; }
    [[nodiscard]] cw::NativeWindow window() const { return {reinterpret_cast<std::uintptr_t>(surface_)}; }
    /// Waits for the compositor, and says whether it has found no protocol error.
    [[nodiscard]] bool alive() const { return wl_display_roundtrip(display_) >= 0; }

private:
    static void add_global(void* self, wl_registry* registry, std::uint32_t name, const char* interface,
                           std::uint32_t) {
        auto& client = *static_cast<Client*>(self);
        if (std::string_view(interface) == wl_compositor_interface.name) {
            client.compositor_ =
                static_cast<wl_compositor*>(wl_registry_bind(registry, name, &wl_compositor_interface, 4));
        } else if (std::string_view(interface) == xdg_wm_base_interface.name) {
            client.shell_ = static_cast<xdg_wm_base*>(wl_registry_bind(registry, name, &xdg_wm_base_interface, 1));
        }
    }

    wl_display* display_ = wl_display_connect(nullptr);
    wl_registry* registry_ = nullptr;
    wl_compositor* compositor_ = nullptr;
    xdg_wm_base* shell_ = nullptr;
    wl_surface* surface_ = nullptr;
    xdg_surface* role_ = nullptr;
    xdg_toplevel* toplevel_ = nullptr;
};

// The part of the output that is not black. The compositor puts the window where it likes.
Image shown_window() {
    REQUIRE(Program({"sh", "-c", "weston-screenshooter && mv wayland-screenshot*.png screen.png"}).wait() == 0);
    const Image screen = read_png("screen.png");
    Image window;
    for (std::uint32_t y = 0; y < screen.size.height; ++y) {
        const std::size_t before = window.pixels.size();
        for (std::uint32_t x = 0; x < screen.size.width; ++x) {
            if (const Rgba8 pixel = screen.at(x, y); pixel[0] != 0) {
                window.pixels.insert(window.pixels.end(), pixel.begin(), pixel.end());
            }
        }
        if (window.pixels.size() != before) {
            window.size = {static_cast<std::uint32_t>(window.pixels.size() - before) / 4, window.size.height + 1};
        }
    }
    return window;
}

// The stand-in for libEGL.so.1, which devices then use.
cw::test::ShimControls& egl_shim() {
    void* controls = dlsym(dlopen(EGL_SHIM, RTLD_NOW), "clipwise_shim_controls");
    REQUIRE(controls != nullptr);
    return *reinterpret_cast<cw::test::ShimControls* (*)()>(controls)();
}

} // namespace

TEST_CASE("a Wayland window at scale 2 shows its first frame whole, and each first frame after a resize") {
    cw::test::ShimControls& shim = egl_shim();
    shim = {.nvidia_wayland = true};
    const cw::Backend backend = each_backend();
    CAPTURE(name(backend));
    const Client client;
    cw::test::TestDevice device({.backend = backend, .display = client.display()});
    auto swapchain = must(device.create_swapchain({.window = client.window()}));
    bool vsync = false;
    // The first is the largest, so that the others stay on the output.
    for (const cw::Size size : {cw::Size{96, 64}, {16, 8}, {16, 8}, {64, 20}}) {
        CAPTURE(size.width, size.height);
        swapchain.set_vsync(vsync = !vsync);
        draw_scene(device, must(swapchain.next_frame(size)));
        must(swapchain.present());
        must(device.wait());
        REQUIRE(client.alive());
        REQUIRE(comes_true([&] { return shown_window() == expected_scene(size); }));
        if (backend != cw::Backend::vulkan) {
            CHECK(shim.swapped_size == std::array{static_cast<int>(size.width), static_cast<int>(size.height)});
        }
    }
}
