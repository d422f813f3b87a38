#include "backends/opengl/debug.hpp"

#include "backends/opengl/adapter.hpp"

namespace clipwise::backend::opengl {
namespace {

void GLAD_API_PTR pass_on_message(GLenum /*source*/, GLenum /*type*/, GLuint /*id*/, GLenum /*severity*/,
                                  GLsizei /*length*/, const GLchar* message, const void* listener) {
    try {
        (*static_cast<const std::function<void(std::string_view)>*>(listener))(message);
    } catch (...) { // NOLINT(bugprone-empty-catch): an exception must not pass through the driver.
    }
}

// The limits count a terminator.
std::string_view within(std::string_view text, GLint limit) {
    return text.substr(0, static_cast<std::size_t>(limit - 1));
}

} // namespace

void Debug::start() {
    if (gl_.ObjectLabel != nullptr) {
        label_limit_ = get_integer(gl_, GL_MAX_LABEL_LENGTH);
        group_name_limit_ = get_integer(gl_, GL_MAX_DEBUG_MESSAGE_LENGTH);
        depth_limit_ = get_integer(gl_, GL_MAX_DEBUG_GROUP_STACK_DEPTH);
    }
}

Result<void> Debug::listen(std::function<void(std::string_view)> on_message) {
    // A browser checks every call, and its errors come back as results.
    if (context_.is_webgl()) {
        return {};
    }
    if (gl_.DebugMessageCallback == nullptr) {
        return fail(ErrorCode::backend_unavailable, "validation needs GL_KHR_debug, which the driver lacks");
    }
    context_.listener = std::move(on_message);
    const auto control = [&](GLenum source, GLenum type, GLenum severity, GLboolean enabled) {
        gl_.DebugMessageControl(source, type, severity, 0, nullptr, enabled);
    };
    control(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_TRUE);
    control(GL_DONT_CARE, GL_DONT_CARE, GL_DEBUG_SEVERITY_NOTIFICATION, GL_FALSE);
    control(GL_DONT_CARE, GL_DEBUG_TYPE_PERFORMANCE, GL_DONT_CARE, GL_FALSE);
    // The compiler's errors come back from creating the pipeline, and its warnings are about generated text.
    control(GL_DEBUG_SOURCE_SHADER_COMPILER, GL_DONT_CARE, GL_DONT_CARE, GL_FALSE);
    gl_.DebugMessageCallback(pass_on_message, &context_.listener);
    gl_.Enable(GL_DEBUG_OUTPUT);
    gl_.Enable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    return {};
}

void Debug::label(GLenum kind, GLuint object, std::string_view name) const {
    if (label_limit_ > 1 && !name.empty()) {
        name = within(name, label_limit_);
        // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the length is passed too.
        gl_.ObjectLabel(kind, object, static_cast<GLsizei>(name.size()), name.data());
    }
}

// The driver's stack starts with one group. Those that would overflow it are left out.
void Debug::push_group(std::string_view name) {
    if (++depth_ < depth_limit_) {
        name = within(name, group_name_limit_);
        // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the length is passed too.
        gl_.PushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, static_cast<GLsizei>(name.size()), name.data());
    }
}

void Debug::pop_group() {
    if (depth_-- < depth_limit_) {
        gl_.PopDebugGroup();
    }
}

} // namespace clipwise::backend::opengl
