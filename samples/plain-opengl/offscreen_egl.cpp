// GLFW needs a display, and EGL does not.
#include "host.hpp"

#include <glad/egl.h>
#include <glad/gl.h>

bool make_offscreen_context(const Options& options) {
    const EGLint wanted[] = {
        EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24,
        EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, options.width, EGL_HEIGHT, options.height, EGL_NONE};
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 5, EGL_NONE};
    // Until a display says which version it has, glad loads only EGL 1.0.
    gladLoaderLoadEGL(EGL_NO_DISPLAY);
    const auto get_display = reinterpret_cast<PFNEGLGETPLATFORMDISPLAYPROC>(
        eglGetProcAddress != nullptr ? eglGetProcAddress("eglGetPlatformDisplay") : nullptr);
    if (get_display == nullptr) {
        return false;
    }
    EGLDisplay display = get_display(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    EGLConfig config = nullptr;
    EGLint count = 0;
    if (eglInitialize(display, nullptr, nullptr) != EGL_TRUE || gladLoaderLoadEGL(display) == 0 ||
        eglBindAPI(EGL_OPENGL_API) != EGL_TRUE || eglChooseConfig(display, wanted, &config, 1, &count) != EGL_TRUE ||
        count == 0) {
        return false;
    }
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, version);
    return surface != EGL_NO_SURFACE && context != EGL_NO_CONTEXT &&
           eglMakeCurrent(display, surface, surface, context) == EGL_TRUE && gladLoadGL(eglGetProcAddress) != 0;
}
