#include "renderers/opengl_context.hpp"

#define EGL_NO_X11
#include <glad/egl.h>

#include <array>
#include <stdexcept>
#include <string>

#include <dlfcn.h>

namespace bench {
namespace {

// EGL is loaded at run time, so that the benchmark builds without its development files.
template <class Pointer>
Pointer egl(const char* name) {
    static void* const library = dlopen("libEGL.so.1", RTLD_NOW | RTLD_LOCAL);
    void* const function = library != nullptr ? dlsym(library, name) : nullptr;
    if (function == nullptr) {
        throw std::runtime_error(std::string(name) + " was not found in libEGL.so.1");
    }
    return reinterpret_cast<Pointer>(function);
}

void require_egl(bool succeeded, const char* call) {
    if (!succeeded) {
        throw std::runtime_error(std::string(call) + " failed with EGL error " +
                                 std::to_string(egl<PFNEGLGETERRORPROC>("eglGetError")()));
    }
}

} // namespace

struct SystemContext::Handles {
    PFNEGLMAKECURRENTPROC make_current = egl<PFNEGLMAKECURRENTPROC>("eglMakeCurrent");
    PFNEGLGETCURRENTCONTEXTPROC current = egl<PFNEGLGETCURRENTCONTEXTPROC>("eglGetCurrentContext");
    PFNEGLDESTROYCONTEXTPROC destroy = egl<PFNEGLDESTROYCONTEXTPROC>("eglDestroyContext");
    EGLDisplay display =
        egl<PFNEGLGETPLATFORMDISPLAYPROC>("eglGetPlatformDisplay")(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    EGLContext context = nullptr;
};

SystemContext::SystemContext() : handles_(std::make_unique<Handles>()) {
    EGLDisplay display = handles_->display;
    require_egl(display != nullptr, "eglGetPlatformDisplay");
    require_egl(egl<PFNEGLINITIALIZEPROC>("eglInitialize")(display, nullptr, nullptr) == EGL_TRUE, "eglInitialize");
    require_egl(egl<PFNEGLBINDAPIPROC>("eglBindAPI")(EGL_OPENGL_API) == EGL_TRUE, "eglBindAPI");
    constexpr std::array<EGLint, 7> core_4_3 = {
        EGL_CONTEXT_MAJOR_VERSION,           4,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    handles_->context = egl<PFNEGLCREATECONTEXTPROC>("eglCreateContext")(display, nullptr, nullptr, core_4_3.data());
    require_egl(handles_->context != nullptr, "eglCreateContext");
    make_current();
}

// The display is shared by the whole process, so it is not terminated.
SystemContext::~SystemContext() {
    if (handles_->current() == handles_->context) {
        release();
    }
    handles_->destroy(handles_->display, handles_->context);
}

void SystemContext::make_current() const {
    require_egl(handles_->make_current(handles_->display, nullptr, nullptr, handles_->context) == EGL_TRUE,
                "eglMakeCurrent");
}

void SystemContext::release() const {
    handles_->make_current(handles_->display, nullptr, nullptr, nullptr);
}

SystemContext::Function SystemContext::find(const char* name) {
    return egl<PFNEGLGETPROCADDRESSPROC>("eglGetProcAddress")(name);
}

} // namespace bench
