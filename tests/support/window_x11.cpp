#include "window.hpp"

#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include <cstring>
#include <stdexcept>

namespace clipwise::test {
namespace {

// One for all tests: an X server resets when its last client leaves, and refuses the next for a moment.
Display* shared_display() {
    static Display* const display = XInitThreads() != 0 ? XOpenDisplay(nullptr) : nullptr;
    if (display == nullptr) {
        throw std::runtime_error("there is no X server: run this under xvfb-run");
    }
    return display;
}

std::vector<std::uint8_t> pixels_of(Window window, Size size) {
    XImage* image = XGetImage(shared_display(), window, 0, 0, size.width, size.height, AllPlanes, ZPixmap);
    std::vector<std::uint8_t> bytes;
    for (int y = 0; y < image->height; ++y) {
        for (int x = 0; x < image->width; ++x) {
            const unsigned long pixel = XGetPixel(image, x, y);
            bytes.insert(bytes.end(), {static_cast<std::uint8_t>(pixel >> 16), static_cast<std::uint8_t>(pixel >> 8),
                                       static_cast<std::uint8_t>(pixel), 255});
        }
    }
    XDestroyImage(image);
    return bytes;
}

} // namespace

TestWindow::TestWindow(Size size, int left) : size_(size) {
    Display* display = shared_display();
    window_ =
        XCreateSimpleWindow(display, DefaultRootWindow(display), left, 0, size.width, size.height, 0, 0, 0x808080);
    XMapRaised(display, window_);
    XSync(display, False);
}

TestWindow::~TestWindow() {
    close();
}

NativeDisplay TestWindow::display() const {
    return {WindowSystem::x11, shared_display()};
}

void TestWindow::resize(Size size) {
    size_ = size;
    XResizeWindow(shared_display(), window_, size.width, size.height);
    XSync(shared_display(), False);
}

void TestWindow::close() {
    if (window_ != 0) {
        XDestroyWindow(shared_display(), window_);
        XSync(shared_display(), False);
        window_ = 0;
    }
}

bool TestWindow::shows(Bytes expected) const {
    return comes_true([&] {
        const std::vector<std::uint8_t> shown = pixels_of(window_, size_);
        return shown.size() == expected.size() && std::memcmp(shown.data(), expected.pointer(), shown.size()) == 0;
    });
}

} // namespace clipwise::test
