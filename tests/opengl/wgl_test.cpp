// What only WGL has: pixel formats, a hidden window, and OpenGL ES as an extension.
#include "kit.hpp"
#include "support/imports_windows.hpp"
#include "support/window.hpp"

#include <windows.h>

#include <future>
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

int pixel_format_of(const TestWindow& window) {
    HDC dc = GetDC(hwnd_of(window));
    const int format = GetPixelFormat(dc);
    ReleaseDC(hwnd_of(window), dc);
    return format;
}

void set_odd_pixel_format(const TestWindow& window) {
    HDC dc = GetDC(hwnd_of(window));
    const PIXELFORMATDESCRIPTOR odd{.nSize = sizeof(odd),
                                    .nVersion = 1,
                                    .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL,
                                    .cColorBits = 32,
                                    .cAccumBits = 64,
                                    .cStencilBits = 8};
    REQUIRE(SetPixelFormat(dc, ChoosePixelFormat(dc, &odd), &odd));
    ReleaseDC(hwnd_of(window), dc);
}

HWND swapped_window = nullptr;
Words swapped_pixels; // Bottom row first.

BOOL WINAPI watch_swap(HDC dc) {
    swapped_window = WindowFromDC(dc);
    RECT area{};
    GetClientRect(swapped_window, &area);
    swapped_pixels.resize(static_cast<std::size_t>(area.right) * static_cast<std::size_t>(area.bottom));
    const auto bind = reinterpret_cast<PFNGLBINDFRAMEBUFFERPROC>(
        reinterpret_cast<AnyFunction>(wglGetProcAddress("glBindFramebuffer")));
    GLint bound = 0;
    reinterpret_cast<PFNGLGETINTEGERVPROC>(real_export("opengl32.dll", "glGetIntegerv"))(GL_READ_FRAMEBUFFER_BINDING,
                                                                                         &bound);
    bind(GL_READ_FRAMEBUFFER, 0);
    reinterpret_cast<PFNGLREADPIXELSPROC>(real_export("opengl32.dll", "glReadPixels"))(
        0, 0, area.right, area.bottom, GL_RGBA, GL_UNSIGNED_BYTE, swapped_pixels.data());
    bind(GL_READ_FRAMEBUFFER, static_cast<GLuint>(bound));
    return reinterpret_cast<decltype(&SwapBuffers)>(real_export("gdi32.dll", "SwapBuffers"))(dc);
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

// Wine does not put a child's picture on the screen, so it is read as it is swapped.
TEST_CASE("On Windows itself a child window takes the picture, and the application's keeps its pixel format") {
    const Backend backend = each_gl_backend();
    fresh_shim().hides_wine = true;
    redirect_import("SwapBuffers", reinterpret_cast<AnyFunction>(watch_swap));
    TestWindow window({1, 2});
    if (GENERATE(false, true)) {
        set_odd_pixel_format(window);
    }
    const int format = pixel_format_of(window);
    TestDevice device({.backend = backend, .display = window.display()});
    Swapchain swapchain = must(device.create_swapchain({.window = window.handle()}));
    const HWND child = GetWindow(hwnd_of(window), GW_CHILD);
    REQUIRE(child != nullptr);
    CHECK((GetWindowLongW(hwnd_of(window), GWL_STYLE) & WS_CLIPCHILDREN) != 0);

    must(show_column(device, swapchain, 0x00000011));
    CHECK(swapped_window == child);
    CHECK(swapped_pixels == Words{0xFFFF0000, 0xFF000011});
    window.resize({2, 2});
    must(show_column(device, swapchain, 0x00000022));
    // The child has grown. Wine keeps its buffer at the first size, so the new column cannot be read.
    REQUIRE(swapped_pixels.size() == 4);
    CHECK(swapped_pixels[2] == 0xFF000022);
    CHECK(WindowFromPoint({1, 1}) == hwnd_of(window));

    redirect_import("SwapBuffers", real_export("gdi32.dll", "SwapBuffers"));
    swapchain = {};
    CHECK(GetWindow(hwnd_of(window), GW_CHILD) == nullptr);
    CHECK(pixel_format_of(window) == format);
}

TEST_CASE("A window of another thread is drawn to directly, by one device after another, unless its format differs") {
    const Backend backend = each_gl_backend();
    const TestWindow plain({1, 2});
    const TestWindow odd({1, 2}, 10);
    set_odd_pixel_format(odd);
    const auto show_from_thread = [&](const TestWindow& window, std::uint32_t top) {
        auto shown = std::async(std::launch::async, [&] {
            Device device = must(Device::create({.backend = backend, .display = window.display()}));
            return device.create_swapchain({.window = window.handle()}).and_then([&](Swapchain swapchain) {
                return show_column(device, swapchain, top);
            });
        });
        // Drivers may send messages to the window.
        for (MSG message{}; shown.wait_for(std::chrono::milliseconds(1)) != std::future_status::ready;) {
            PeekMessageW(&message, nullptr, 0, 0, PM_QS_SENDMESSAGE);
        }
        return shown.get();
    };
    for (const std::uint32_t top : {0xFF000011, 0xFF000022}) {
        must(show_from_thread(plain, top));
        CHECK(plain.shows(Words{top, 0xFFFF0000}));
    }
    const Result<void> refused = show_from_thread(odd, 0);
    REQUIRE_FALSE(refused);
    CHECK(refused.error().message.ends_with("has another pixel format, which cannot be changed"));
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
