#include "backends/opengl/platform/egl_display.hpp"

#include "backends/opengl/platform/egl_native.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <mutex>

namespace clipwise::backend::opengl {
namespace {

// A display with no window system is never terminated, since others may come to share it. That of a window system has
// to be, or it would outlive its connection. Where EGL does not count its users, this does: one entry for each use of
// a display that the library itself initialised.
struct DisplayUses {
    std::mutex mutex;
    std::vector<EGLDisplay> uses;
};

DisplayUses& display_uses() {
    // Never destroyed, so that a device with static storage can still end.
    static auto* const uses = new DisplayUses;
    return *uses;
}

DisplaySource windowless_source(const Egl& egl) {
    return {egl.has(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless") ? EGLenum{EGL_PLATFORM_SURFACELESS_MESA} : 0};
}

// Mesa heeds this variable on its other platforms, but lists and opens GPUs as devices in spite of it.
bool software_is_forced() {
    const char* setting = std::getenv("LIBGL_ALWAYS_SOFTWARE");
    return setting != nullptr && has_word("1 true TRUE y yes", *setting != 0 ? setting : "0");
}

std::vector<DisplaySource> device_sources(const Egl& egl) {
    std::array<EGLDeviceEXT, 64> devices{};
    EGLint count = 0;
    if (egl.query_devices == nullptr ||
        egl.query_devices(static_cast<EGLint>(devices.size()), devices.data(), &count) == EGL_FALSE) {
        return {};
    }
    std::vector<DisplaySource> sources;
    std::for_each_n(devices.begin(), count, [&](EGLDeviceEXT device) {
        const char* extensions = egl.query_device_string(device, EGL_EXTENSIONS);
        const bool software = extensions != nullptr && has_word(extensions, "EGL_MESA_device_software");
        sources.insert(software ? sources.end() : std::ranges::find(sources, true, &DisplaySource::software),
                       {EGL_PLATFORM_DEVICE_EXT, device, software});
    });
    return sources;
}

} // namespace

std::vector<DisplaySource> adapter_displays(const Egl& egl) {
    std::vector<DisplaySource> sources = device_sources(egl);
    return sources.empty() ? std::vector{windowless_source(egl)} : sources;
}

std::vector<DisplaySource> default_displays(const Egl& egl, NativeDisplay display) {
    switch (display.system) {
    case WindowSystem::x11: return {{EGL_PLATFORM_X11_KHR, display.handle}};
    case WindowSystem::wayland: return {{EGL_PLATFORM_WAYLAND_KHR, display.handle}};
    case WindowSystem::none: break;
    default: return {};
    }
    // The surfaceless platform is Mesa's, and would pass over another vendor's GPU.
    std::vector<DisplaySource> sources = device_sources(egl);
    if (software_is_forced() && !sources.empty() && sources.back().software) {
        return {sources.back()};
    }
    sources.insert(std::ranges::find(sources, true, &DisplaySource::software), windowless_source(egl));
    return sources;
}

Result<void> Display::open(DisplaySource source) {
    const bool windowed = source.windowed();
    bool counted_by_egl = windowed && egl_.has(EGL_NO_DISPLAY, "EGL_KHR_display_reference");
    std::vector<EGLint> attributes;
    if (counted_by_egl) {
        attributes = {EGL_TRACK_REFERENCES_KHR, EGL_TRUE};
    }
    if (source.platform == EGL_PLATFORM_X11_KHR) {
        // Naming the screen gives a display apart from the one that an application gets by leaving it out.
        attributes.insert(attributes.end(), {EGL_PLATFORM_X11_SCREEN_KHR, default_x11_screen(source.native)});
    }
    attributes.push_back(EGL_NONE);
    if (source.platform != 0 && egl_.get_platform_display == nullptr) {
        return fail(ErrorCode::backend_unavailable, "EGL has no driver with EGL_EXT_platform_base");
    }

    DisplayUses& shared = display_uses();
    const std::scoped_lock lock(shared.mutex);
    EGLDisplay display = source.platform != 0
                             ? egl_.get_platform_display(source.platform, source.native, attributes.data())
                             : egl_.get_display(EGL_DEFAULT_DISPLAY);
    if (display == EGL_NO_DISPLAY && counted_by_egl) {
        // The extension lets a driver refuse to count.
        counted_by_egl = false;
        attributes.erase(attributes.begin(), attributes.begin() + 2);
        display = egl_.get_platform_display(source.platform, source.native, attributes.data());
    }
    if (display == EGL_NO_DISPLAY) {
        return fail(ErrorCode::backend_unavailable, "no EGL driver offers a display (on Debian: libegl-mesa0)");
    }
    const bool ours =
        std::ranges::count(shared.uses, display) != 0 || egl_.query_string(display, EGL_VERSION) == nullptr;
    shared.uses.reserve(shared.uses.size() + 1);
    if (egl_.initialize(display, nullptr, nullptr) == EGL_FALSE) {
        return fail(egl_.last_error("eglInitialize", ErrorCode::backend_unavailable));
    }
    if (windowed && ours && !counted_by_egl) {
        shared.uses.push_back(display);
    }
    handle_ = display;
    counted_by_egl_ = counted_by_egl;
    return {};
}

Display::~Display() {
    DisplayUses& shared = display_uses();
    const std::scoped_lock lock(shared.mutex);
    bool last = counted_by_egl_;
    if (const auto use = std::ranges::find(shared.uses, handle_); use != shared.uses.end()) {
        shared.uses.erase(use);
        last = std::ranges::count(shared.uses, handle_) == 0;
    }
    if (last) {
        egl_.terminate(handle_);
    }
}

} // namespace clipwise::backend::opengl
