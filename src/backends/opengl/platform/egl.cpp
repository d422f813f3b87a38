#include "backends/opengl/platform/egl.hpp"

#include "platform/library.hpp"

namespace clipwise::backend::opengl {
namespace {

std::string egl_error_name(EGLint error) {
    switch (error) {
    case EGL_NOT_INITIALIZED: return "EGL_NOT_INITIALIZED";
    case EGL_BAD_ACCESS: return "EGL_BAD_ACCESS";
    case EGL_BAD_ALLOC: return "EGL_BAD_ALLOC";
    case EGL_BAD_ATTRIBUTE: return "EGL_BAD_ATTRIBUTE";
    case EGL_BAD_CONFIG: return "EGL_BAD_CONFIG";
    case EGL_BAD_CONTEXT: return "EGL_BAD_CONTEXT";
    case EGL_BAD_DISPLAY: return "EGL_BAD_DISPLAY";
    case EGL_BAD_MATCH: return "EGL_BAD_MATCH";
    case EGL_BAD_NATIVE_WINDOW: return "EGL_BAD_NATIVE_WINDOW";
    case EGL_BAD_PARAMETER: return "EGL_BAD_PARAMETER";
    case EGL_BAD_SURFACE: return "EGL_BAD_SURFACE";
    case EGL_CONTEXT_LOST: return "EGL_CONTEXT_LOST";
    default: return "EGL error " + std::to_string(error);
    }
}

} // namespace

bool Egl::has(EGLDisplay display, std::string_view extension) const {
    const char* list = query_string(display, EGL_EXTENSIONS);
    return list != nullptr && has_word(list, extension);
}

Error Egl::last_error(std::string_view call, ErrorCode otherwise) const {
    const EGLint error = get_error();
    const ErrorCode code = error == EGL_BAD_ALLOC      ? ErrorCode::out_of_memory
                           : error == EGL_CONTEXT_LOST ? ErrorCode::device_lost
                                                       : otherwise;
    return {code, std::string(call) + " failed with " + egl_error_name(error)};
}

Result<Egl> load_egl() {
    const auto library = platform::Library::load("libEGL.so.1");
    if (!library) {
        return fail(ErrorCode::backend_unavailable,
                    "EGL did not load (on Debian it is in libegl1): " + library.failure());
    }
    Egl egl{};
    const char* missing = library.find(egl.get_proc_address, "eglGetProcAddress") ? nullptr : "eglGetProcAddress";
    const auto look_up = [&]<class Function>(Function& function, const char* name) {
        function = reinterpret_cast<Function>(egl.get_proc_address(name));
    };
    const auto require = [&](auto& function, const char* name) {
        if (missing == nullptr && !library.find(function, name)) {
            look_up(function, name);
            missing = function == nullptr ? name : nullptr;
        }
    };
    require(egl.bind_api, "eglBindAPI");
    require(egl.choose_config, "eglChooseConfig");
    require(egl.create_context, "eglCreateContext");
    require(egl.destroy_context, "eglDestroyContext");
    require(egl.destroy_surface, "eglDestroySurface");
    require(egl.get_config_attrib, "eglGetConfigAttrib");
    require(egl.get_current_context, "eglGetCurrentContext");
    require(egl.get_current_display, "eglGetCurrentDisplay");
    require(egl.get_current_surface, "eglGetCurrentSurface");
    require(egl.get_display, "eglGetDisplay");
    require(egl.get_error, "eglGetError");
    require(egl.initialize, "eglInitialize");
    require(egl.make_current, "eglMakeCurrent");
    require(egl.query_api, "eglQueryAPI");
    require(egl.query_string, "eglQueryString");
    require(egl.swap_buffers, "eglSwapBuffers");
    require(egl.swap_interval, "eglSwapInterval");
    require(egl.terminate, "eglTerminate");
    if (missing != nullptr) {
        return fail(ErrorCode::backend_unavailable, std::string("libEGL.so.1 lacks ") + missing);
    }
    if (egl.has(EGL_NO_DISPLAY, "EGL_EXT_platform_base")) {
        look_up(egl.create_window_surface, "eglCreatePlatformWindowSurfaceEXT");
        look_up(egl.get_platform_display, "eglGetPlatformDisplayEXT");
    }
    if (egl.has(EGL_NO_DISPLAY, "EGL_EXT_platform_device")) {
        look_up(egl.query_devices, "eglQueryDevicesEXT");
        look_up(egl.query_device_string, "eglQueryDeviceStringEXT");
    }
    return egl;
}

} // namespace clipwise::backend::opengl
