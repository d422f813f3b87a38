// The state of an adopted context, which is the application's between calls and a new context's during them.
#pragma once

#include "backends/opengl/adapter.hpp"

#include <array>
#include <functional>
#include <vector>

namespace clipwise::backend::opengl {

/// Covers all that the backend sets or that changes its results, but for what is bound to numbered units and indices.
class HostState {
public:
    HostState(const Gl& gl, const Features& features);

    /// Notes the application's state, drops its errors, and sets that of a new context.
    void borrow();
    /// Sets what borrow() noted, if it has not been set since.
    void give_back();

private:
    struct Switch {
        GLenum name;
        bool initial = false;
        bool found = false;
    };
    /// What one call sets. Each name gives one value, but the last may give several.
    template <class Value>
    struct Setting {
        std::vector<GLenum> names;
        std::array<Value, 4> initial{};
        std::function<void(const Value*)> set;
        GLint index = -1; // Of a draw buffer.
        std::array<Value, 4> found{};
    };

    void list_switches();
    void list_bindings();
    void list_pixel_storage();
    void list_rasterizer();
    void list_depth_stencil();
    void list_blending();
    void list_blending_of(GLuint buffer);
    void add_enum(GLenum name, GLenum initial, void(GLAD_API_PTR* set)(GLenum));
    [[nodiscard]] bool is_compatibility_profile() const;
    void drop_errors() const;
    void unbind_samplers() const;

    const Gl& gl_;
    const Features& features_;
    std::vector<Switch> switches_;
    std::vector<Setting<GLint>> integers_;
    std::vector<Setting<GLfloat>> floats_;
    bool borrowed_ = false;
};

} // namespace clipwise::backend::opengl
