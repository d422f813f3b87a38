#include "backends/opengl/platform/egl_native.hpp"
#include "platform/library.hpp"

namespace clipwise::backend::opengl {

void GlxContext::find() {
    for (const char* file : {"libGLX.so.0", "libGL.so.1"}) {
        if (make_current_ != nullptr) {
            return;
        }
        const auto glx = platform::Library::if_loaded(file);
        if (glx.find(current_context_, "glXGetCurrentContext") && glx.find(current_display_, "glXGetCurrentDisplay") &&
            glx.find(current_draw_, "glXGetCurrentDrawable") && glx.find(current_read_, "glXGetCurrentReadDrawable")) {
            glx.find(get_proc_address_, "glXGetProcAddressARB");
            glx.find(make_current_, "glXMakeContextCurrent");
        }
    }
}

std::optional<HostContext> GlxContext::as_host() const {
    if (get_proc_address_ == nullptr || current_context_() == nullptr) {
        return std::nullopt;
    }
    return HostContext{{current_display_(), current_context_()}, current_context_, get_proc_address_};
}

bool GlxContext::suspend() {
    if (make_current_ == nullptr || context_ != nullptr) {
        return false;
    }
    context_ = current_context_();
    if (context_ == nullptr) {
        return false;
    }
    display_ = current_display_();
    draw_ = current_draw_();
    read_ = current_read_();
    make_current_(display_, 0, 0, nullptr);
    return true;
}

void GlxContext::resume() {
    if (context_ != nullptr) {
        make_current_(display_, draw_, read_, context_);
        context_ = nullptr;
    }
}

} // namespace clipwise::backend::opengl
