#include "screenshot_windows.hpp"
#include "window.hpp"

#include <cstring>
#include <stdexcept>

namespace clipwise::test {
namespace {

HWND hwnd(std::uintptr_t window) {
    return reinterpret_cast<HWND>(window);
}

void handle_messages() {
    for (MSG message{}; PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE) != FALSE;) {
        DispatchMessageW(&message);
    }
}

} // namespace

TestWindow::TestWindow(Size size, int left) : size_(size) {
    SetProcessDPIAware();
    // As plain as a class can be: it has no device context of its own.
    const WNDCLASSW plain{.lpfnWndProc = DefWindowProcW, .lpszClassName = L"test"};
    RegisterClassW(&plain);
    window_ = reinterpret_cast<std::uintptr_t>(CreateWindowExW(
        WS_EX_TOPMOST | WS_EX_TOOLWINDOW, L"test", L"test", WS_POPUP | WS_VISIBLE, left, 0,
        static_cast<int>(size.width), static_cast<int>(size.height), nullptr, nullptr, nullptr, nullptr));
    if (window_ == 0) {
        throw std::runtime_error("no window opened: under Wine, run this with an X server");
    }
    handle_messages();
}

TestWindow::~TestWindow() {
    close();
}

NativeDisplay TestWindow::display() const {
    return {WindowSystem::win32};
}

void TestWindow::resize(Size size) {
    size_ = size;
    SetWindowPos(hwnd(window_), nullptr, 0, 0, static_cast<int>(size.width), static_cast<int>(size.height),
                 SWP_NOMOVE | SWP_NOZORDER);
    handle_messages();
}

void TestWindow::close() {
    if (window_ != 0) {
        DestroyWindow(hwnd(std::exchange(window_, 0)));
    }
}

bool TestWindow::shows(Bytes expected) const {
    return comes_true([&] {
        const std::vector<std::uint8_t> shown = client_pixels(hwnd(window_));
        return shown.size() == expected.size() && std::memcmp(shown.data(), expected.pointer(), shown.size()) == 0;
    });
}

} // namespace clipwise::test
