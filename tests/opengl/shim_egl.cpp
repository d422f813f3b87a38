// Stands in for libEGL.so.1. It offers only eglGetProcAddress, through which a caller then finds all the rest.
#include "shim_hooks.hpp"

#include <glad/egl.h>

#include <dlfcn.h>
#include <wayland-egl-backend.h>

#include <utility>

namespace gl_shim {
namespace {

// Follows the size that NVIDIA's driver would give the latest Wayland window. It takes a new size at once only while
// the surface is current, and otherwise after the next swap.
struct NvidiaWindow {
    wl_egl_window* window = nullptr;
    EGLSurface surface = EGL_NO_SURFACE;
    void (*real_resize)(wl_egl_window*, void*) = nullptr;
    std::array<int, 2> size{};

    void take_size() { size = {window->width, window->height}; }
} nvidia;

void hear_resize(wl_egl_window* window, void* data) {
    if (reinterpret_cast<PFNEGLGETCURRENTSURFACEPROC>(find_real("eglGetCurrentSurface"))(EGL_DRAW) == nvidia.surface) {
        nvidia.take_size();
    }
    if (nvidia.real_resize != nullptr) {
        nvidia.real_resize(window, data);
    }
}

void hook_wayland(Hooks& hooks) {
    hooks.wrap<PFNEGLCREATEPLATFORMWINDOWSURFACEEXTPROC>(
        "eglCreatePlatformWindowSurface",
        [](auto real, EGLDisplay display, EGLConfig config, void* native, const EGLint* attributes) {
            EGLSurface surface = real(display, config, native, attributes);
            if (controls.nvidia_wayland && surface != EGL_NO_SURFACE) {
                auto* window = static_cast<wl_egl_window*>(native);
                nvidia = {window, surface, std::exchange(window->resize_callback, hear_resize)};
                nvidia.take_size();
            }
            return surface;
        },
        [] {});
    hooks.wrap<PFNEGLSWAPBUFFERSPROC>(
        "eglSwapBuffers",
        [](auto real, EGLDisplay display, EGLSurface surface) {
            if (controls.nvidia_wayland) {
                controls.swapped_size = nvidia.size;
                nvidia.take_size();
            }
            return real(display, surface);
        },
        [] {});
}

char played_gpu;

void hook_devices(Hooks& hooks) {
    hooks.wrap<PFNEGLQUERYDEVICESEXTPROC>(
        "eglQueryDevices",
        [](auto real, EGLint room, EGLDeviceEXT* devices, EGLint* count) {
            const EGLint added = controls.lists_gpu ? 1 : 0;
            devices[0] = &played_gpu;
            const EGLBoolean listed = real(room - added, devices + added, count);
            *count += added;
            return listed;
        },
        [] {});
    hooks.wrap<PFNEGLQUERYDEVICESTRINGEXTPROC>(
        "eglQueryDeviceString",
        [](auto real, EGLDeviceEXT device, EGLint name) { return device == &played_gpu ? "" : real(device, name); },
        [] {});
    hooks.wrap<PFNEGLGETPLATFORMDISPLAYEXTPROC>(
        "eglGetPlatformDisplay",
        [](auto real, EGLenum platform, void* native, const EGLint* attributes) {
            controls.gpu_was_tried = controls.gpu_was_tried || native == &played_gpu;
            return native == &played_gpu ? EGL_NO_DISPLAY : real(platform, native, attributes);
        },
        [] {});
}

void hook_contexts(Hooks& hooks) {
    hooks.wrap<PFNEGLCREATECONTEXTPROC>(
        "eglCreateContext",
        [](auto real, EGLDisplay display, EGLConfig config, EGLContext shared, const EGLint* attributes) {
            const bool refused = controls.refuses_sharing && shared != EGL_NO_CONTEXT;
            EGLContext context = refused ? EGL_NO_CONTEXT : real(display, config, shared, attributes);
            note_context(context != EGL_NO_CONTEXT, attribute_in(attributes, EGL_CONTEXT_MAJOR_VERSION, EGL_NONE),
                         attribute_in(attributes, EGL_CONTEXT_MINOR_VERSION, EGL_NONE));
            return context;
        },
        [] {});
    hooks.wrap<PFNEGLDESTROYCONTEXTPROC>(
        "eglDestroyContext",
        [](auto real, auto... arguments) {
            --controls.live_objects;
            --controls.live_contexts;
            return real(arguments...);
        },
        [] {});
    hooks.wrap<PFNEGLMAKECURRENTPROC>("eglMakeCurrent", counts_change, [] {});
}

} // namespace

Function find_real(const char* name) {
    static const auto get = reinterpret_cast<Function (*)(const char*)>(
        dlsym(dlopen(REAL_EGL, RTLD_NOW | RTLD_LOCAL), "eglGetProcAddress"));
    return get(name);
}

} // namespace gl_shim

#undef eglGetProcAddress
extern "C" gl_shim::Function eglGetProcAddress(const char* name) { // NOLINT(readability-identifier-naming)
    gl_shim::Hooks hooks{name, gl_shim::find_hooked(name)};
    gl_shim::hook_contexts(hooks);
    gl_shim::hook_devices(hooks);
    gl_shim::hook_wayland(hooks);
    return hooks.found;
}

extern "C" clipwise::test::ShimControls* clipwise_shim_controls() {
    return &gl_shim::controls;
}
