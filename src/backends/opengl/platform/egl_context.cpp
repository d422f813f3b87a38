#include "backends/opengl/platform/egl_context.hpp"

#include "backends/check.hpp"

#include <array>
#include <cstdlib>
#include <string>

namespace clipwise::backend::opengl {
namespace {

std::vector<ContextSource> context_sources(const Egl& egl, const std::vector<DisplaySource>& displays) {
    std::vector<ContextSource> sources;
    for (const DisplaySource& display : displays) {
        const auto open = [egl, display](ContextOptions options) -> Result<std::unique_ptr<Context>> {
            auto context = std::make_unique<EglContext>(egl, display, options);
            CLIPWISE_CHECK(context->open());
            return context;
        };
        sources.push_back({open, display.software});
    }
    return sources;
}

thread_local Context* kept_here = nullptr;

} // namespace

Context* kept_context() {
    return kept_here;
}

void set_kept_context(Context* context) {
    kept_here = context;
}

Result<std::vector<ContextSource>> adapter_sources() {
    return load_egl().map([](const Egl& egl) { return context_sources(egl, adapter_displays(egl)); });
}

Result<std::vector<ContextSource>> default_sources(NativeDisplay display) {
    auto sources = load_egl().map([&](const Egl& egl) { return context_sources(egl, default_displays(egl, display)); });
    if (sources && sources->empty()) {
        return fail(ErrorCode::backend_unavailable, "EGL presents only to WindowSystem::x11 and WindowSystem::wayland");
    }
    return sources;
}

std::optional<HostContext> find_host_context() {
    const Result<Egl> egl = load_egl();
    if (void* const context = egl ? egl->get_current_context() : EGL_NO_CONTEXT) {
        return HostContext{{egl->get_current_display(), context}, egl->get_current_context, egl->get_proc_address};
    }
    GlxContext glx;
    glx.find();
    return glx.as_host();
}

EglContext::~EglContext() {
    leave_wholly();
    if (handle_ != EGL_NO_CONTEXT) {
        egl.destroy_context(display.handle(), handle_);
    }
}

Result<void> EglContext::open() {
    if (auto opened = display.open(source_); !opened) {
        return opened;
    }
    for (const char* needed : {"EGL_KHR_create_context", "EGL_KHR_surfaceless_context"}) {
        if (!display.has(needed)) {
            return fail(ErrorCode::backend_unavailable, std::string("the EGL driver lacks ") + needed);
        }
    }
    if (!display.has("EGL_KHR_no_config_context")) {
        const auto config = find_config(source_.windowed() ? EGL_WINDOW_BIT : 0, 0);
        if (!config) {
            return fail(ErrorCode::backend_unavailable, config.error().message);
        }
        config_ = *config;
    }

    const std::string wanted = least_version(options_);
    const EGLenum previous_api = egl.query_api();
    if (egl.bind_api(options_.es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) == EGL_FALSE) {
        return fail(ErrorCode::backend_unavailable, "the EGL driver does not offer " + wanted);
    }
    if (options_.es || survives_overrides()) {
        const bool offers_robustness = !options_.es || display.has("EGL_EXT_create_context_robustness");
        for (const ContextRequest request : context_requests(options_, offers_robustness)) {
            handle_ = create(request);
            if (handle_ != EGL_NO_CONTEXT) {
                request_ = request;
                break;
            }
        }
    }
    Result<void> result;
    if (handle_ == EGL_NO_CONTEXT) {
        result = fail(egl.last_error("creating a context for " + wanted, ErrorCode::backend_unavailable));
    }
    egl.bind_api(previous_api);
    glx_.find();
    return result;
}

Result<std::unique_ptr<Context>> EglContext::share() const {
    auto other = std::make_unique<EglContext>(egl, source_, options_);
    CLIPWISE_CHECK(other->display.open(source_));
    other->config_ = config_;
    other->request_ = request_;
    const EGLenum previous_api = egl.query_api();
    egl.bind_api(options_.es ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
    other->handle_ = other->create(request_, handle_);
    Result<void> made;
    if (other->handle_ == EGL_NO_CONTEXT) {
        made = fail(egl.last_error("creating a shared context", ErrorCode::driver_failure));
    }
    egl.bind_api(previous_api);
    CLIPWISE_CHECK(made);
    other->glx_.find();
    return other;
}

// Mesa 22.3 crashes when asked for a core context that this variable has taken below OpenGL 3.1. It refuses a
// compatibility context cleanly, so that is asked for first.
bool EglContext::survives_overrides() const {
    if (std::getenv("MESA_EXTENSION_OVERRIDE") == nullptr) {
        return true;
    }
    const std::array<EGLint, 7> attributes{EGL_CONTEXT_MAJOR_VERSION_KHR,
                                           3,
                                           EGL_CONTEXT_MINOR_VERSION_KHR,
                                           2,
                                           EGL_CONTEXT_OPENGL_PROFILE_MASK_KHR,
                                           EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT_KHR,
                                           EGL_NONE};
    EGLContext probe = egl.create_context(display.handle(), config_, EGL_NO_CONTEXT, attributes.data());
    return probe != EGL_NO_CONTEXT && egl.destroy_context(display.handle(), probe) != EGL_FALSE;
}

EGLContext EglContext::create(ContextRequest request, EGLContext shared) const {
    std::vector<EGLint> attributes;
    const auto add = [&](EGLint name, EGLint value) {
        attributes.push_back(name);
        attributes.push_back(value);
    };
    EGLint flags = options_.debug ? EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR : 0;
    add(EGL_CONTEXT_MAJOR_VERSION_KHR, request.major_version);
    add(EGL_CONTEXT_MINOR_VERSION_KHR, request.minor_version);
    if (!options_.es) {
        add(EGL_CONTEXT_OPENGL_PROFILE_MASK_KHR, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT_KHR);
    }
    if (request.robust && options_.es) {
        add(EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT, EGL_TRUE);
        add(EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT, EGL_LOSE_CONTEXT_ON_RESET_EXT);
    } else if (request.robust) {
        flags |= EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
        add(EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR, EGL_LOSE_CONTEXT_ON_RESET_KHR);
    }
    if (flags != 0) {
        add(EGL_CONTEXT_FLAGS_KHR, flags);
    }
    if (display.has("EGL_KHR_context_flush_control")) {
        // The context may leave the thread after every call, and the backend flushes where it needs to.
        add(EGL_CONTEXT_RELEASE_BEHAVIOR_KHR, EGL_CONTEXT_RELEASE_BEHAVIOR_NONE_KHR);
    }
    attributes.push_back(EGL_NONE);
    return egl.create_context(display.handle(), config_, shared, attributes.data());
}

Result<void> EglContext::take_thread() {
    previous_ = {egl.get_current_context()};
    if (previous_.context != EGL_NO_CONTEXT) {
        previous_.display = egl.get_current_display();
        previous_.draw = egl.get_current_surface(EGL_DRAW);
        previous_.read = egl.get_current_surface(EGL_READ);
    }
    glx_.suspend();
    if (draw_to(EGL_NO_SURFACE)) {
        return {};
    }
    Error error = egl.last_error("eglMakeCurrent", ErrorCode::device_lost);
    // The application may have loaded GLX since the last look.
    glx_.find();
    if (glx_.suspend() && draw_to(EGL_NO_SURFACE)) {
        return {};
    }
    glx_.resume();
    return fail(std::move(error));
}

void EglContext::return_thread() {
    if (previous_.context == EGL_NO_CONTEXT ||
        egl.make_current(previous_.display, previous_.draw, previous_.read, previous_.context) == EGL_FALSE) {
        vacate_thread();
    }
    glx_.resume();
}

bool EglContext::displaced_another() const {
    return previous_.context != EGL_NO_CONTEXT || glx_.suspended();
}

void EglContext::vacate_thread() const {
    egl.make_current(display.handle(), EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
}

bool EglContext::draw_to(EGLSurface surface) const {
    return egl.make_current(display.handle(), surface, surface, handle_) != EGL_FALSE;
}

EGLint EglContext::attribute(EGLConfig config, EGLint name) const {
    EGLint value = 0;
    egl.get_config_attrib(display.handle(), config, name, &value);
    return value;
}

Result<EGLConfig> EglContext::window_config(EGLint visual) const {
    return config_ != nullptr ? config_ : find_config(EGL_WINDOW_BIT, visual);
}

Result<EGLConfig> EglContext::find_config(EGLint surface_type, EGLint visual) const {
    const EGLint api = options_.es ? EGL_OPENGL_ES3_BIT_KHR : EGL_OPENGL_BIT;
    const std::array<EGLint, 5> wanted{EGL_SURFACE_TYPE, surface_type, EGL_RENDERABLE_TYPE, api, EGL_NONE};
    EGLint count = 0;
    egl.choose_config(display.handle(), wanted.data(), nullptr, 0, &count);
    std::vector<EGLConfig> configs(static_cast<std::size_t>(count));
    egl.choose_config(display.handle(), wanted.data(), configs.data(), count, &count);

    // EGL lists those with the fewest bits first, so the first that fits has no alpha or depth if it can be helped.
    EGLConfig other_visual = nullptr;
    for (EGLConfig config : configs) {
        if (attribute(config, EGL_RED_SIZE) != 8 || attribute(config, EGL_GREEN_SIZE) != 8 ||
            attribute(config, EGL_BLUE_SIZE) != 8 || attribute(config, EGL_SAMPLES) != 0) {
            continue;
        }
        if (visual == 0 || attribute(config, EGL_NATIVE_VISUAL_ID) == visual) {
            return config;
        }
        other_visual = other_visual != nullptr ? other_visual : config;
    }
    // Drivers list one visual of each kind, and take its equivalents. One that does not refuses the surface.
    if (other_visual != nullptr) {
        return other_visual;
    }
    return fail(ErrorCode::unsupported, "the EGL driver has no configuration with 8 bits a channel");
}

} // namespace clipwise::backend::opengl
