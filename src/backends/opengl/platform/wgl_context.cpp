#include "backends/check.hpp"
#include "backends/opengl/platform/wgl.hpp"

#include <utility>

namespace clipwise::backend::opengl {
namespace {

// From Khronos's wglext.h, which the Windows SDK lacks.
constexpr int major_version_attribute = 0x2091;
constexpr int minor_version_attribute = 0x2092;
constexpr int flags_attribute = 0x2094;
constexpr int debug_flag = 0x1;
constexpr int robust_access_flag = 0x4;
constexpr int release_behavior_attribute = 0x2097;
constexpr int release_behavior_none = 0;
constexpr int reset_strategy_attribute = 0x8256;
constexpr int lose_context_on_reset = 0x8252;
constexpr int profile_attribute = 0x9126;
constexpr int core_profile = 0x1;
constexpr int es_profile = 0x4;

std::vector<int> context_attributes(ContextOptions options, ContextRequest request, std::string_view extensions) {
    std::vector<int> attributes;
    const auto add = [&](int name, int value) {
        attributes.push_back(name);
        attributes.push_back(value);
    };
    add(major_version_attribute, request.major_version);
    add(minor_version_attribute, request.minor_version);
    add(profile_attribute, options.es ? es_profile : core_profile);
    add(flags_attribute, (options.debug ? debug_flag : 0) | (request.robust ? robust_access_flag : 0));
    if (request.robust) {
        add(reset_strategy_attribute, lose_context_on_reset);
    }
    if (has_word(extensions, "WGL_ARB_context_flush_control")) {
        // The context may leave the thread after every call, and the backend flushes where it needs to.
        add(release_behavior_attribute, release_behavior_none);
    }
    attributes.push_back(0);
    return attributes;
}

Result<Wgl> load_wgl() {
    Wgl wgl{platform::Library::load("opengl32.dll")};
    const platform::Library& library = wgl.library;
    if (!library.find(wgl.create_context, "wglCreateContext") ||
        !library.find(wgl.delete_context, "wglDeleteContext") ||
        !library.find(wgl.get_current_context, "wglGetCurrentContext") ||
        !library.find(wgl.get_current_dc, "wglGetCurrentDC") ||
        !library.find(wgl.get_proc_address, "wglGetProcAddress") || !library.find(wgl.make_current, "wglMakeCurrent")) {
        return fail(ErrorCode::backend_unavailable, library ? "opengl32.dll lacks WGL" : library.failure());
    }
    return wgl;
}

Result<std::unique_ptr<Context>> open_wgl_context(ContextOptions options) {
    Result<Wgl> wgl = load_wgl();
    CLIPWISE_CHECK(wgl);
    auto context = std::make_unique<WglContext>(std::move(*wgl));
    CLIPWISE_CHECK(context->open(options));
    return context;
}

// Not thread_local, whose values MinGW frees before it runs a thread's destructors.
DWORD kept_slot() {
    static const DWORD slot = TlsAlloc();
    return slot;
}

} // namespace

Context* kept_context() {
    return static_cast<Context*>(TlsGetValue(kept_slot()));
}

void set_kept_context(Context* context) {
    TlsSetValue(kept_slot(), context);
}

Error last_windows_error(std::string_view call, ErrorCode code) {
    // Drivers put the number in the low half of an HRESULT of their own.
    const DWORD error = GetLastError() & 0xFFFF;
    return {code, std::string(call) + " failed with Windows error " + std::to_string(error)};
}

// WGL cannot choose a GPU. Windows does, by the main display and the user's settings for the program.
Result<std::vector<ContextSource>> adapter_sources() {
    return std::vector<ContextSource>{{open_wgl_context}};
}

Result<std::vector<ContextSource>> default_sources(NativeDisplay display) {
    if (display.system != WindowSystem::none && display.system != WindowSystem::win32) {
        return fail(ErrorCode::backend_unavailable, "WGL presents only to WindowSystem::win32");
    }
    return adapter_sources();
}

std::optional<HostContext> find_host_context() {
    const Result<Wgl> wgl = load_wgl();
    if (!wgl || wgl->get_current_context() == nullptr) {
        return std::nullopt;
    }
    return HostContext{{wgl->get_current_dc(), wgl->get_current_context()},
                       wgl->get_current_context,
                       [functions = *wgl](const char* name) { return functions.find_gl(name); }};
}

WglContext::~WglContext() {
    leave_wholly();
    for (const HGLRC context : {anchor_, handle_}) {
        if (context != nullptr) {
            wgl.delete_context(context);
        }
    }
}

// The function that makes a modern context can be found only while another context is current.
Result<void> WglContext::open(ContextOptions options) {
    CLIPWISE_CHECK(hidden.open());
    handle_ = wgl.create_context(hidden.dc);
    if (handle_ == nullptr) {
        return fail(last_windows_error("wglCreateContext", ErrorCode::backend_unavailable));
    }
    if (const Result<void> taken = take_thread(); !taken) {
        return fail(ErrorCode::backend_unavailable, taken.error().message);
    }
    const HGLRC legacy = handle_;
    Result<void> replaced = replace_legacy_context(options);
    return_thread();
    if (replaced) {
        wgl.delete_context(legacy);
    }
    return replaced;
}

Result<void> WglContext::replace_legacy_context(ContextOptions options) {
    const char*(WINAPI * list_extensions)(HDC) = nullptr;
    const char* listed = wgl.find(list_extensions, "wglGetExtensionsStringARB") ? list_extensions(hidden.dc) : nullptr;
    const std::string_view extensions = listed != nullptr ? listed : "";
    const std::string lacks = "the driver does not offer " + least_version(options);
    if (!has_word(extensions, "WGL_ARB_create_context_profile") || !wgl.find(create_, "wglCreateContextAttribsARB")) {
        return fail(ErrorCode::backend_unavailable, lacks + ": install the graphics driver of the GPU's maker");
    }
    if (options.es && !has_word(extensions, "WGL_EXT_create_context_es2_profile") &&
        !has_word(extensions, "WGL_EXT_create_context_es_profile")) {
        return fail(ErrorCode::backend_unavailable, lacks + ": it lacks WGL_EXT_create_context_es2_profile");
    }
    for (const auto request : context_requests(options, has_word(extensions, "WGL_ARB_create_context_robustness"))) {
        attributes_ = context_attributes(options, request, extensions);
        if (const HGLRC made = create_(hidden.dc, nullptr, attributes_.data())) {
            handle_ = made;
            anchor_ = create_(hidden.dc, made, attributes_.data());
            robust_ = request.robust;
            return {};
        }
    }
    return fail(last_windows_error(lacks + ": wglCreateContextAttribsARB", ErrorCode::backend_unavailable));
}

// Each thread needs a device context of its own, and so a window.
Result<std::unique_ptr<Context>> WglContext::share() const {
    auto other = std::make_unique<WglContext>(wgl);
    CLIPWISE_CHECK(other->hidden.open());
    // Some drivers answer an extension's function only while a context is current.
    other->handle_ = wgl.create_context(other->hidden.dc);
    if (other->handle_ == nullptr) {
        return fail(last_windows_error("wglCreateContext", ErrorCode::driver_failure));
    }
    CLIPWISE_CHECK(other->take_thread());
    const HGLRC made = create_(other->hidden.dc, anchor_, attributes_.data());
    Error error = last_windows_error("wglCreateContextAttribsARB", ErrorCode::driver_failure);
    other->return_thread();
    wgl.delete_context(std::exchange(other->handle_, made));
    if (made == nullptr) {
        return fail(std::move(error));
    }
    other->robust_ = robust_;
    return other;
}

Context::Function Wgl::find_gl(const char* name) const {
    // Those of OpenGL 1.1 are only in the library.
    Context::Function function = nullptr;
    return find(function, name) ? function : library.symbol(name);
}

Result<void> WglContext::take_thread() {
    previous_ = {wgl.get_current_context(), wgl.get_current_dc()};
    HDC(WINAPI * get_read_dc)() = nullptr;
    if (previous_.context != nullptr && wgl.find(get_read_dc, "wglGetCurrentReadDCARB")) {
        previous_.read = get_read_dc();
        if (previous_.read != nullptr && previous_.read != previous_.draw) {
            wgl.find(previous_.make_current, "wglMakeContextCurrentARB");
        }
    }
    if (wgl.make_current(hidden.dc, handle_) != FALSE) {
        return {};
    }
    Error error = last_windows_error("wglMakeCurrent", ErrorCode::device_lost);
    return_thread(); // Even a failure takes the application's context off the thread.
    return fail(std::move(error));
}

void WglContext::return_thread() {
    if (previous_.context == nullptr || wgl.make_current(previous_.draw, previous_.context) == FALSE) {
        vacate_thread();
    } else if (previous_.make_current != nullptr) {
        previous_.make_current(previous_.draw, previous_.read, previous_.context);
    }
}

Result<void> WglContext::draw_to(HDC window) const {
    if (wgl.make_current(window, handle_) != FALSE) {
        return {};
    }
    Error error = last_windows_error("wglMakeCurrent", ErrorCode::surface_lost);
    wgl.make_current(hidden.dc, handle_);
    return fail(std::move(error));
}

} // namespace clipwise::backend::opengl
