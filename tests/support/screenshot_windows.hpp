#pragma once

#include <windows.h>

#include <cstdint>
#include <utility>
#include <vector>

namespace clipwise::test {

/// What the screen shows of a window's client area, as opaque RGBA.
inline std::vector<std::uint8_t> client_pixels(HWND window) {
    RECT area{};
    POINT corner{};
    GetClientRect(window, &area);
    ClientToScreen(window, &corner);
    const BITMAPINFO layout{{sizeof(BITMAPINFOHEADER), area.right, -area.bottom, 1, 32, BI_RGB}};
    HDC screen = GetDC(nullptr);
    HDC memory = CreateCompatibleDC(screen);
    void* bits = nullptr;
    HBITMAP bitmap = CreateDIBSection(screen, &layout, DIB_RGB_COLORS, &bits, nullptr, 0);
    std::vector<std::uint8_t> bytes;
    if (bitmap != nullptr) {
        SelectObject(memory, bitmap);
        BitBlt(memory, 0, 0, area.right, area.bottom, screen, corner.x, corner.y, SRCCOPY);
        GdiFlush();
        const auto* first = static_cast<const std::uint8_t*>(bits);
        bytes.assign(first, first + std::ptrdiff_t{4} * area.right * area.bottom);
    }
    DeleteDC(memory);
    DeleteObject(bitmap);
    ReleaseDC(nullptr, screen);
    for (std::size_t pixel = 0; pixel < bytes.size(); pixel += 4) {
        std::swap(bytes[pixel], bytes[pixel + 2]);
        bytes[pixel + 3] = 255;
    }
    return bytes;
}

} // namespace clipwise::test
