#include "renderers/opengl_context.hpp"

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>

#include <windows.h>

namespace bench {
namespace {

// From WGL_ARB_create_context and WGL_ARB_create_context_profile.
using CreateContextAttribs = HGLRC(WINAPI*)(HDC, HGLRC, const int*);
constexpr int context_major_version = 0x2091;
constexpr int context_minor_version = 0x2092;
constexpr int context_profile_mask = 0x9126;
constexpr int context_core_profile_bit = 1;

void require_wgl(bool succeeded, const char* call) {
    if (!succeeded) {
        throw std::runtime_error(std::string(call) + " failed with error " + std::to_string(GetLastError()));
    }
}

} // namespace

// WGL has no context without a window, so there is one that is never shown.
struct SystemContext::Handles {
    HWND window = nullptr;
    HDC surface = nullptr;
    HGLRC legacy = nullptr;
    HGLRC context = nullptr;

    Handles() = default;
    Handles(const Handles&) = delete;
    Handles& operator=(const Handles&) = delete;
    // Deleting the current context releases it first.
    ~Handles() {
        for (HGLRC made : {context, legacy}) {
            if (made != nullptr) {
                wglDeleteContext(made);
            }
        }
        DestroyWindow(window);
    }
};

SystemContext::SystemContext() : handles_(std::make_unique<Handles>()) {
    const WNDCLASSW kind{.style = CS_OWNDC,
                         .lpfnWndProc = DefWindowProcW,
                         .hInstance = GetModuleHandleW(nullptr),
                         .lpszClassName = L"clipwise-bench"};
    require_wgl(RegisterClassW(&kind) != 0 || GetLastError() == ERROR_CLASS_ALREADY_EXISTS, "RegisterClass");
    handles_->window = CreateWindowExW(0, kind.lpszClassName, L"", WS_POPUP | WS_CLIPSIBLINGS | WS_CLIPCHILDREN, 0, 0,
                                       1, 1, nullptr, nullptr, kind.hInstance, nullptr);
    require_wgl(handles_->window != nullptr, "CreateWindowEx");
    HDC surface = handles_->surface = GetDC(handles_->window);
    const PIXELFORMATDESCRIPTOR format{.nSize = sizeof(PIXELFORMATDESCRIPTOR),
                                       .nVersion = 1,
                                       .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
                                       .iPixelType = PFD_TYPE_RGBA,
                                       .cColorBits = 24};
    require_wgl(SetPixelFormat(surface, ChoosePixelFormat(surface, &format), &format) != FALSE, "SetPixelFormat");

    // Only a current context gives the function that makes a core one.
    handles_->legacy = wglCreateContext(surface);
    require_wgl(handles_->legacy != nullptr && wglMakeCurrent(surface, handles_->legacy) != FALSE, "wglCreateContext");
    const auto create = reinterpret_cast<CreateContextAttribs>(find("wglCreateContextAttribsARB"));
    constexpr std::array<int, 7> core_4_3 = {
        context_major_version, 4, context_minor_version, 3, context_profile_mask, context_core_profile_bit, 0};
    handles_->context = create != nullptr ? create(surface, nullptr, core_4_3.data()) : nullptr;
    require_wgl(handles_->context != nullptr, "wglCreateContextAttribsARB");
    make_current();
    wglDeleteContext(handles_->legacy);
    handles_->legacy = nullptr;
}

SystemContext::~SystemContext() = default;

void SystemContext::make_current() const {
    require_wgl(wglMakeCurrent(handles_->surface, handles_->context) != FALSE, "wglMakeCurrent");
}

void SystemContext::release() const {
    wglMakeCurrent(handles_->surface, nullptr);
}

// The functions of OpenGL 1.1 come from the system's library. For those, drivers answer with -1 to 3.
SystemContext::Function SystemContext::find(const char* name) {
    const PROC function = wglGetProcAddress(name);
    const auto number = reinterpret_cast<std::intptr_t>(function);
    return number >= -1 && number <= 3
               ? reinterpret_cast<Function>(GetProcAddress(GetModuleHandleW(L"opengl32.dll"), name))
               : reinterpret_cast<Function>(function);
}

} // namespace bench
