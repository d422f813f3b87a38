// Finds EGL at run time.
#pragma once

#include "backends/opengl/platform/context.hpp"

#include <glad/egl.h>

namespace clipwise::backend::opengl {

struct Egl {
    PFNEGLBINDAPIPROC bind_api;
    PFNEGLCHOOSECONFIGPROC choose_config;
    PFNEGLCREATECONTEXTPROC create_context;
    PFNEGLDESTROYCONTEXTPROC destroy_context;
    PFNEGLDESTROYSURFACEPROC destroy_surface;
    PFNEGLGETCONFIGATTRIBPROC get_config_attrib;
    PFNEGLGETCURRENTCONTEXTPROC get_current_context;
    PFNEGLGETCURRENTDISPLAYPROC get_current_display;
    PFNEGLGETCURRENTSURFACEPROC get_current_surface;
    PFNEGLGETDISPLAYPROC get_display;
    PFNEGLGETERRORPROC get_error;
    PFNEGLGETPROCADDRESSPROC get_proc_address;
    PFNEGLINITIALIZEPROC initialize;
    PFNEGLMAKECURRENTPROC make_current;
    PFNEGLQUERYAPIPROC query_api;
    PFNEGLQUERYSTRINGPROC query_string;
    PFNEGLSWAPBUFFERSPROC swap_buffers;
    PFNEGLSWAPINTERVALPROC swap_interval;
    PFNEGLTERMINATEPROC terminate;
    // Null without their extensions.
    PFNEGLCREATEPLATFORMWINDOWSURFACEEXTPROC create_window_surface;
    PFNEGLGETPLATFORMDISPLAYEXTPROC get_platform_display;
    PFNEGLQUERYDEVICESEXTPROC query_devices;
    PFNEGLQUERYDEVICESTRINGEXTPROC query_device_string;

    /// Whether a display has an extension; EGL_NO_DISPLAY asks about the library itself.
    [[nodiscard]] bool has(EGLDisplay display, std::string_view extension) const;
    /// The thread's last EGL error, met in `call`. Those with no code of their own get `otherwise`.
    [[nodiscard]] Error last_error(std::string_view call, ErrorCode otherwise) const;
};

[[nodiscard]] Result<Egl> load_egl();

} // namespace clipwise::backend::opengl
