#include "own_context.hpp"

#include "kit_egl.hpp"

namespace clipwise::test {

ShimControls& shim_controls() {
    return *find_function<ShimControls* (*)()>(EGL_SHIM, "clipwise_shim_controls")();
}

struct OwnContext::Handles {
    EGLDisplay display;
    EGLenum api;
    EGLContext context = EGL_NO_CONTEXT;
    PFNEGLMAKECURRENTPROC make_current = egl_function<PFNEGLMAKECURRENTPROC>("eglMakeCurrent");
    PFNEGLDESTROYCONTEXTPROC destroy = egl_function<PFNEGLDESTROYCONTEXTPROC>("eglDestroyContext");
};

OwnContext::OwnContext(Backend api, const native::OpenGlDevice& shared, bool core) {
    const bool es = api == Backend::gles;
    handles_ = std::make_unique<Handles>(Handles{shared.display, es ? EGLenum{EGL_OPENGL_ES_API} : EGL_OPENGL_API});
    Handles& own = *handles_;
    const EGLint strategy =
        es ? EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT : EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR;
    // Below version 3.2 there is only the compatibility profile, and from there on core is the default.
    const std::array attributes{EGL_CONTEXT_MAJOR_VERSION,
                                3,
                                EGL_CONTEXT_MINOR_VERSION,
                                core && !es ? 2 : 0,
                                strategy,
                                shared.robust ? EGL_LOSE_CONTEXT_ON_RESET : EGL_NO_RESET_NOTIFICATION,
                                EGL_NONE};
    egl_function<PFNEGLBINDAPIPROC>("eglBindAPI")(own.api);
    own.context = egl_function<PFNEGLCREATECONTEXTPROC>("eglCreateContext")(own.display, nullptr, shared.context,
                                                                            attributes.data());
    make_current();
    const auto look_up = egl_function<GLADloadfunc>("eglGetProcAddress");
    REQUIRE((es ? gladLoadGLES2Context(&gl, look_up) : gladLoadGLContext(&gl, look_up)) != 0);
}

OwnContext::~OwnContext() {
    handles_->make_current(handles_->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    handles_->destroy(handles_->display, handles_->context);
}

void OwnContext::make_current() const {
    REQUIRE(handles_->make_current(handles_->display, EGL_NO_SURFACE, EGL_NO_SURFACE, handles_->context) != EGL_FALSE);
}

bool OwnContext::current() const {
    return egl_function<PFNEGLGETCURRENTCONTEXTPROC>("eglGetCurrentContext")() == handles_->context &&
           egl_function<PFNEGLQUERYAPIPROC>("eglQueryAPI")() == handles_->api;
}

bool OwnContext::any_current() {
    return egl_function<PFNEGLGETCURRENTCONTEXTPROC>("eglGetCurrentContext")() != EGL_NO_CONTEXT;
}

} // namespace clipwise::test
