// What only WGL has: pixel formats, a hidden window, and OpenGL ES as an extension.
#include "kit.hpp"
#include "support/imports_windows.hpp"
#include "support/window.hpp"

#include <windows.h>

#include <optional>
#include <thread>

namespace clipwise::test {
namespace {

HWND hwnd_of(const TestWindow& window) {
    return reinterpret_cast<HWND>(window.handle().handle);
}

// Presents one column, `top` over blue.
Result<void> show_column(Device& device, Swapchain& swapchain, std::uint32_t top) {
    must(swapchain.next_frame({1, 2}));
    must(device.write(swapchain.picture(), Words{top, 0x00FF0000}));
    return swapchain.present().and_then([&] { return device.wait(); });
}

int count_hidden_windows() {
    int count = 0;
    for (HWND found = nullptr; (found = FindWindowExW(nullptr, found, L"Clipwise OpenGL", nullptr)) != nullptr;) {
        DWORD process = 0;
        GetWindowThreadProcessId(found, &process);
        count += process == GetCurrentProcessId() ? 1 : 0;
    }
    return count;
}

} // namespace

TEST_CASE("Windows show the picture's bytes, top row first, while devices come and go") {
    const Backend backend = each_gl_backend();
    TestWindow exact({1, 2});
    const TestWindow wider({2, 2}, 10);
    std::optional<TestDevice> device;
    Swapchain first;
    Swapchain second;
    std::uint32_t top = 0x00123456;
    for (const Format format : {Format::rgba8_srgb, Format::rgba8_unorm}) {
        device.emplace(DeviceDesc{.backend = backend, .display = exact.display()});
        first = must(device->create_swapchain({.window = exact.handle(), .format = format}));
        second = must(device->create_swapchain({.window = wider.handle(), .format = format, .vsync = false}));
        must(show_column(*device, first, ++top));
        must(show_column(*device, second, 0x80000033));
        CHECK(exact.shows(Words{0xFF000000 | top, 0xFFFF0000}));
        CHECK(wider.shows(Words{0xFF000033, 0xFF000000, 0xFFFF0000, 0xFF000000}));
        CHECK(GetWindow(hwnd_of(exact), GW_CHILD) == nullptr);
    }

    // A minimised window takes no frame, and that is no error.
    ShowWindow(hwnd_of(exact), SW_MINIMIZE);
    must(show_column(*device, first, 0));

    const NativeWindow gone = exact.handle();
    exact.close();
    const Result<void> lost = show_column(*device, first, 0);
    REQUIRE_FALSE(lost);
    CHECK(lost.error().code == ErrorCode::surface_lost);
    CHECK_FALSE(device->create_swapchain({.window = gone}));
    must(show_column(*device, second, 0x0000FF00));
    CHECK(wider.shows(Words{0xFF00FF00, 0xFF000000, 0xFFFF0000, 0xFF000000}));
}

TEST_CASE("A window that has another pixel format for life is presented to all the same") {
    TestWindow window({1, 2});
    TestDevice device({.backend = each_gl_backend(), .display = window.display()});
    HDC dc = GetDC(hwnd_of(window));
    const PIXELFORMATDESCRIPTOR other{.nSize = sizeof(other),
                                      .nVersion = 1,
                                      .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL,
                                      .cColorBits = 32,
                                      .cAccumBits = 64,
                                      .cStencilBits = 8};
    REQUIRE(SetPixelFormat(dc, ChoosePixelFormat(dc, &other), &other));
    ReleaseDC(hwnd_of(window), dc);

    Swapchain swapchain = must(device.create_swapchain({.window = window.handle()}));
    CHECK(GetWindow(hwnd_of(window), GW_CHILD) != nullptr);
    must(show_column(device, swapchain, 0x00000011));
    CHECK(window.shows(Words{0xFF000011, 0xFFFF0000}));
    window.resize({2, 2});
    must(show_column(device, swapchain, 0x00000022));
    CHECK(window.shows(Words{0xFF000022, 0xFF000000, 0xFFFF0000, 0xFF000000}));
    swapchain = {};
    CHECK(GetWindow(hwnd_of(window), GW_CHILD) == nullptr);
}

TEST_CASE("The hidden window ends with its device, even one that outlives the thread that made it") {
    const Backend backend = each_gl_backend();
    std::optional<Result<Device>> device;
    std::thread([&] { device = Device::create({.backend = backend}); }).join();
    REQUIRE(device->has_value());
    CHECK(count_hidden_windows() == 1);
    device.reset();
    CHECK(count_hidden_windows() == 0);
    CHECK(shim_controls().live_objects == 0);
}

TEST_CASE("What WGL lacks is named") {
    const auto refusal = [](const DeviceDesc& desc) {
        const auto device = Device::create(desc);
        REQUIRE_FALSE(device);
        CHECK(device.error().code == ErrorCode::backend_unavailable);
        CHECK(shim_controls().live_objects == 0);
        return device.error().message;
    };
    fresh_shim().hidden_extensions = {"WGL_EXT_create_context_es2_profile", "WGL_EXT_create_context_es_profile"};
    CHECK(refusal({.backend = Backend::gles}).ends_with("WGL_EXT_create_context_es2_profile"));
    fresh_shim().hidden_extensions = {"WGL_ARB_create_context_profile"};
    CHECK(refusal({.backend = Backend::opengl}).find("install the graphics driver") != std::string::npos);
    const HiddenLibrary hidden("opengl32.dll");
    CHECK(refusal({.backend = Backend::opengl}).ends_with("opengl32.dll was not found"));
}

} // namespace clipwise::test
