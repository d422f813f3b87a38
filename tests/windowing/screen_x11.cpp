#include "screen.hpp"
#include "support/program.hpp"

#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include <memory>
#include <stdexcept>

namespace screen {
namespace {

// Closing a connection waits until the server has done all that was asked through it.
std::unique_ptr<Display, int (*)(Display*)> connect() {
    Display* display = XOpenDisplay(nullptr);
    if (display == nullptr) {
        throw std::runtime_error("these tests need an X server: run them through CTest or xvfb-run");
    }
    return {display, XCloseDisplay};
}

void xdotool(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), "xdotool");
    REQUIRE(clipwise::test::Program(arguments).wait() == 0);
}

} // namespace

clipwise::tool::Image screenshot(WindowId window) {
    const auto display = connect();
    XWindowAttributes attributes{};
    XGetWindowAttributes(display.get(), window, &attributes);
    clipwise::tool::Image picture;
    if (attributes.map_state != IsViewable) {
        return picture;
    }
    picture.size = {static_cast<std::uint32_t>(attributes.width), static_cast<std::uint32_t>(attributes.height)};
    picture.pixels.resize(std::size_t{4} * picture.size.width * picture.size.height, 255);
    XImage* image = XGetImage(display.get(), window, 0, 0, picture.size.width, picture.size.height, AllPlanes, ZPixmap);
    std::uint8_t* out = picture.pixels.data();
    for (int y = 0; y < attributes.height; ++y) {
        for (int x = 0; x < attributes.width; ++x, out += 4) {
            const unsigned long pixel = XGetPixel(image, x, y);
            out[0] = static_cast<std::uint8_t>(pixel >> 16U);
            out[1] = static_cast<std::uint8_t>(pixel >> 8U);
            out[2] = static_cast<std::uint8_t>(pixel);
        }
    }
    XDestroyImage(image);
    return picture;
}

WindowId find(const std::string& title) {
    clipwise::test::Program search({"xdotool", "search", "--onlyvisible", "--name", "^" + title + "$"});
    return search.wait() == 0 ? std::stoul(search.output()) : 0;
}

void resize(WindowId window, clipwise::Size size) {
    XResizeWindow(connect().get(), window, size.width, size.height);
}

// As ICCCM tells a window manager to.
void set_minimised(WindowId window, bool minimised) {
    const auto display = connect();
    (minimised ? XUnmapWindow : XMapWindow)(display.get(), window);
    const Atom property = XInternAtom(display.get(), "WM_STATE", False);
    const long state[] = {minimised ? IconicState : NormalState, None};
    XChangeProperty(display.get(), window, property, property, 32, PropModeReplace,
                    reinterpret_cast<const unsigned char*>(state), 2);
}

void ask_to_close(WindowId window) {
    const auto display = connect();
    XEvent event{};
    event.xclient.type = ClientMessage;
    event.xclient.window = window;
    event.xclient.message_type = XInternAtom(display.get(), "WM_PROTOCOLS", False);
    event.xclient.format = 32;
    event.xclient.data.l[0] = static_cast<long>(XInternAtom(display.get(), "WM_DELETE_WINDOW", False));
    XSendEvent(display.get(), window, False, NoEventMask, &event);
}

void move_mouse(WindowId window, int x, int y) {
    xdotool({"mousemove", "--window", std::to_string(window), std::to_string(x), std::to_string(y)});
}

void set_button(bool down) {
    xdotool({down ? "mousedown" : "mouseup", "1"});
}

void scroll_down() {
    xdotool({"click", "5"});
}

void set_dpi(int dpi) {
    const auto display = connect();
    const std::string resources = "Xft.dpi:\t" + std::to_string(dpi) + "\n";
    XChangeProperty(display.get(), DefaultRootWindow(display.get()), XA_RESOURCE_MANAGER, XA_STRING, 8, PropModeReplace,
                    reinterpret_cast<const unsigned char*>(resources.data()), static_cast<int>(resources.size()));
}

} // namespace screen
