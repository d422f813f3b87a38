#include "screen.hpp"
#include "support/imports_windows.hpp"
#include "support/screenshot_windows.hpp"

#include <optional>

namespace screen {
namespace {

using clipwise::test::AnyFunction;

int played_dpi = 96;
std::optional<clipwise::Size> size_when_restored; // A minimised window cannot be resized.

HWND hwnd(WindowId window) {
    return reinterpret_cast<HWND>(window);
}

HRESULT WINAPI dpi_of_monitor(HMONITOR /*monitor*/, int /*kind*/, UINT* across, UINT* down) {
    *across = *down = static_cast<UINT>(played_dpi);
    return S_OK;
}

int WINAPI device_caps(HDC dc, int index) {
    const auto real =
        reinterpret_cast<decltype(&GetDeviceCaps)>(clipwise::test::real_export("gdi32.dll", "GetDeviceCaps"));
    return index == LOGPIXELSX || index == LOGPIXELSY ? played_dpi : real(dc, index);
}

void send_mouse(DWORD action, int wheel = 0) {
    INPUT input{.type = INPUT_MOUSE};
    input.mi.dwFlags = action;
    input.mi.mouseData = static_cast<DWORD>(wheel);
    SendInput(1, &input, sizeof(input));
}

} // namespace

clipwise::tool::Image screenshot(WindowId window) {
    RECT area{};
    GetClientRect(hwnd(window), &area);
    clipwise::tool::Image picture{{static_cast<std::uint32_t>(area.right), static_cast<std::uint32_t>(area.bottom)},
                                  clipwise::test::client_pixels(hwnd(window))};
    return picture;
}

WindowId find(const std::string& title) {
    SetProcessDPIAware();
    HWND window = FindWindowA(nullptr, title.c_str());
    return IsWindowVisible(window) != FALSE ? reinterpret_cast<WindowId>(window) : 0;
}

void resize(WindowId window, clipwise::Size size) {
    if (IsIconic(hwnd(window)) != FALSE) {
        size_when_restored = size;
        return;
    }
    RECT outer{0, 0, static_cast<LONG>(size.width), static_cast<LONG>(size.height)};
    AdjustWindowRectEx(&outer, static_cast<DWORD>(GetWindowLongW(hwnd(window), GWL_STYLE)), FALSE,
                       static_cast<DWORD>(GetWindowLongW(hwnd(window), GWL_EXSTYLE)));
    // Unasked, the window cannot hold to the least size that its title bar needs.
    SetWindowPos(hwnd(window), nullptr, 0, 0, outer.right - outer.left, outer.bottom - outer.top,
                 SWP_NOMOVE | SWP_NOZORDER | SWP_NOSENDCHANGING);
}

void set_minimised(WindowId window, bool minimised) {
    ShowWindow(hwnd(window), minimised ? SW_MINIMIZE : SW_RESTORE);
    if (!minimised && size_when_restored) {
        resize(window, *std::exchange(size_when_restored, std::nullopt));
    }
}

void ask_to_close(WindowId window) {
    PostMessageW(hwnd(window), WM_CLOSE, 0, 0);
}

void move_mouse(WindowId window, int x, int y) {
    POINT point{x, y};
    ClientToScreen(hwnd(window), &point);
    SetCursorPos(point.x, point.y);
}

void set_button(bool down) {
    send_mouse(down ? MOUSEEVENTF_LEFTDOWN : MOUSEEVENTF_LEFTUP);
}

void scroll_down() {
    send_mouse(MOUSEEVENTF_WHEEL, -WHEEL_DELTA);
}

// The desktop is the user's own, so only this program's view of it changes.
void set_dpi(int dpi) {
    played_dpi = dpi;
    clipwise::test::redirect_import("GetDeviceCaps", reinterpret_cast<AnyFunction>(device_caps));
    clipwise::test::filter_exports([](const char* name, AnyFunction real) {
        return std::string_view(name) == "GetDpiForMonitor" ? reinterpret_cast<AnyFunction>(dpi_of_monitor) : real;
    });
}

} // namespace screen
