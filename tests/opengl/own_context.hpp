// A context of the application's own, through EGL or WGL.
#pragma once

#include <clipwise/native/opengl.hpp>

#include <glad/gl.h>

#include <memory>

namespace clipwise::test {

/// An OpenGL ES or OpenGL context that is current while it lives. It shares with `shared.context`, unless that is null.
/// OpenGL has the compatibility profile unless `core` is set.
class OwnContext {
public:
    OwnContext(Backend api, const native::OpenGlDevice& shared, bool core = false);
    OwnContext(const OwnContext&) = delete;
    OwnContext& operator=(const OwnContext&) = delete;
    ~OwnContext();

    void make_current() const;
    /// Whether the thread is as the constructor left it.
    [[nodiscard]] bool current() const;
    [[nodiscard]] static bool any_current();

    GladGLContext gl{};

private:
    struct Handles;
    std::unique_ptr<Handles> handles_;
};

} // namespace clipwise::test
