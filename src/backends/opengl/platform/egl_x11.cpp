// Asks about windows through XCB, where an error comes back to the caller. Xlib would end the process.
#include "backends/opengl/platform/egl_native.hpp"
#include "platform/library.hpp"

#include <array>
#include <cstdlib>
#include <optional>

namespace clipwise::backend::opengl {
namespace {

// The starts of two replies of the X11 core protocol.
struct GeometryReply {
    std::array<std::uint8_t, 16> before;
    std::uint16_t width;
    std::uint16_t height;
};

struct AttributesReply {
    std::array<std::uint8_t, 8> before;
    std::uint32_t visual;
};

template <class Reply>
struct WindowRequest {
    struct Cookie {
        unsigned int sequence;
    };
    Cookie (*send)(void* connection, std::uint32_t window) = nullptr;
    Reply* (*receive)(void* connection, Cookie cookie, void** error) = nullptr;

    std::optional<Reply> ask(void* connection, std::uint32_t window) const {
        void* error = nullptr;
        Reply* reply = receive(connection, send(connection, window), &error);
        const std::optional<Reply> answer = reply != nullptr ? std::optional(*reply) : std::nullopt;
        std::free(reply);
        std::free(error);
        return answer;
    }
};

Error x11_window_gone() {
    return {ErrorCode::surface_lost, "the X11 window does not exist"};
}

class X11Window final : public EglNativeWindow {
public:
    Result<void> open(void* display, NativeWindow window) {
        void* (*connection_of)(void*) = nullptr;
        WindowRequest<AttributesReply> attributes;
        const auto xcb = platform::Library::load("libxcb.so.1");
        if (!platform::Library::load("libX11-xcb.so.1").find(connection_of, "XGetXCBConnection") ||
            !xcb.find(geometry_.send, "xcb_get_geometry") || !xcb.find(geometry_.receive, "xcb_get_geometry_reply") ||
            !xcb.find(attributes.send, "xcb_get_window_attributes") ||
            !xcb.find(attributes.receive, "xcb_get_window_attributes_reply")) {
            return fail(ErrorCode::unsupported, "an X11 window needs libX11-xcb.so.1 and libxcb.so.1");
        }
        connection_ = connection_of(display);
        window_ = static_cast<std::uint32_t>(window.handle);
        xlib_window_ = window_;
        const auto reply = attributes.ask(connection_, window_);
        if (!reply) {
            return fail(x11_window_gone());
        }
        visual_ = static_cast<EGLint>(reply->visual);
        return {};
    }

    [[nodiscard]] void* handle() override { return &xlib_window_; }
    [[nodiscard]] EGLint visual() const override { return visual_; }

    Result<Size> fit(Size /*picture*/) override {
        const auto reply = geometry_.ask(connection_, window_);
        if (!reply) {
            return fail(x11_window_gone());
        }
        return Size{reply->width, reply->height};
    }

private:
    WindowRequest<GeometryReply> geometry_;
    void* connection_ = nullptr;
    std::uint32_t window_ = 0;
    unsigned long xlib_window_ = 0; // EGL takes a pointer to Xlib's wider type.
    EGLint visual_ = 0;
};

} // namespace

Result<std::unique_ptr<EglNativeWindow>> open_x11_window(void* display, NativeWindow window) {
    auto opened = std::make_unique<X11Window>();
    if (auto result = opened->open(display, window); !result) {
        return fail(result.error());
    }
    return opened;
}

EGLint default_x11_screen(void* display) {
    int (*default_screen)(void*) = nullptr;
    return platform::Library::load("libX11.so.6").find(default_screen, "XDefaultScreen") ? default_screen(display) : 0;
}

} // namespace clipwise::backend::opengl
