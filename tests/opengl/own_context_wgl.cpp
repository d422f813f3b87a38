// Before windows.h, whose macros would rename some of OpenGL's functions.
#include "own_context.hpp"

#include "support/catch.hpp"
#include "support/window.hpp"

#include <windows.h>

#include <array>

namespace clipwise::test {
namespace {

GLADapiproc find_gl(const char* name) {
    const PROC function = wglGetProcAddress(name);
    return reinterpret_cast<GLADapiproc>(function != nullptr ? function
                                                             : GetProcAddress(GetModuleHandleW(L"opengl32.dll"), name));
}

} // namespace

// It draws to one window and reads from another, which a plain wglMakeCurrent would not put back.
struct OwnContext::Handles {
    std::array<TestWindow, 2> windows{TestWindow({4, 4}, 100), TestWindow({4, 4}, 110)};
    std::array<HDC, 2> dcs{};
    HGLRC context = nullptr;
};

OwnContext::OwnContext(Backend api, const native::OpenGlDevice& shared, bool core)
    : handles_(std::make_unique<Handles>()) {
    Handles& own = *handles_;
    const int format = GetPixelFormat(static_cast<HDC>(shared.display));
    for (std::size_t index = 0; index < 2; ++index) {
        own.dcs[index] = GetDC(reinterpret_cast<HWND>(own.windows[index].handle().handle));
        PIXELFORMATDESCRIPTOR description{};
        DescribePixelFormat(own.dcs[index], format, sizeof(description), &description);
        REQUIRE(SetPixelFormat(own.dcs[index], format, &description));
    }
    const HGLRC legacy = wglCreateContext(own.dcs[0]);
    REQUIRE(wglMakeCurrent(own.dcs[0], legacy));
    const bool es = api == Backend::gles;
    const int profile = es ? 4 : core ? 1 : 2;
    // Version 3.2, the profile, and the strategy for resets.
    const std::array attributes{0x2091, 3, 0x2092, 2, 0x9126, profile, 0x8256, shared.robust ? 0x8252 : 0x8261, 0};
    own.context = reinterpret_cast<HGLRC(WINAPI*)(HDC, void*, const int*)>(find_gl("wglCreateContextAttribsARB"))(
        own.dcs[0], shared.context, attributes.data());
    REQUIRE(own.context != nullptr);
    make_current();
    wglDeleteContext(legacy);
    REQUIRE((es ? gladLoadGLES2Context(&gl, find_gl) : gladLoadGLContext(&gl, find_gl)) != 0);
}

OwnContext::~OwnContext() {
    wglMakeCurrent(nullptr, nullptr);
    wglDeleteContext(handles_->context);
}

void OwnContext::make_current() const {
    const Handles& own = *handles_;
    REQUIRE(wglMakeCurrent(own.dcs[0], own.context));
    REQUIRE(reinterpret_cast<BOOL(WINAPI*)(HDC, HDC, HGLRC)>(find_gl("wglMakeContextCurrentARB"))(
        own.dcs[0], own.dcs[1], own.context));
}

bool OwnContext::current() const {
    return wglGetCurrentContext() == handles_->context && wglGetCurrentDC() == handles_->dcs[0] &&
           reinterpret_cast<HDC(WINAPI*)()>(find_gl("wglGetCurrentReadDCARB"))() == handles_->dcs[1];
}

bool OwnContext::any_current() {
    return wglGetCurrentContext() != nullptr;
}

} // namespace clipwise::test
