// KHR_debug: messages for validation, and names and groups for graphics debuggers.
#pragma once

#include "backends/opengl/loader.hpp"

#include <functional>

namespace clipwise::backend::opengl {

/// Without KHR_debug, names and groups do nothing.
class Debug {
public:
    Debug(const Gl& gl, Context& context) : gl_(gl), context_(context) {}

    void start();
    /// Sends the driver's errors and warnings to `on_message` for as long as the context lives.
    [[nodiscard]] Result<void> listen(std::function<void(std::string_view)> on_message);

    void label(GLenum kind, GLuint object, std::string_view name) const;
    void push_group(std::string_view name);
    void pop_group();

private:
    const Gl& gl_;
    Context& context_;
    GLint label_limit_ = 0;
    GLint group_name_limit_ = 0;
    GLint depth_limit_ = 0;
    GLint depth_ = 0;
};

} // namespace clipwise::backend::opengl
