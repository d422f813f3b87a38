// The backend's own draws, each of which covers a rectangle with one fragment shader.
#pragma once

#include "backends/opengl/driver.hpp"

#include <array>
#include <string_view>

namespace clipwise::backend::opengl {

/// A function that fails tells the driver why.
class Cover {
public:
    struct Program {
        Name name;
        GLint arguments = -1;
    };

    struct Draw {
        Rect rect;
        BoundTexture source; // For the shader's one sampler, if it has one.
        Filter filter = Filter::nearest;
        std::array<GLuint, 12> arguments{};
        FixedState fixed{.output_count = 1};
    };

    explicit Cover(Driver& driver) : driver_(driver) {}
    Cover(const Cover&) = delete;
    Cover& operator=(const Cover&) = delete;
    ~Cover();

    /// `fragment` is GLSL 3.30 and GLSL ES 3.00, and follows a declaration of `uniform uvec4 arguments[3]`.
    [[nodiscard]] Program link(std::string_view fragment);
    /// Draws to the bound framebuffer.
    void draw(const Program& program, const Draw& draw);

private:
    [[nodiscard]] GLuint sampler(Filter filter);

    Driver& driver_;
    std::array<Name, 2> samplers_; // By Filter. A wrapped texture may have a filter or comparison of its own.
    VertexArray* no_vertices_ = nullptr;
};

/// What GLSL puts before `sampler` and `vec4` for texels of this type.
[[nodiscard]] inline std::string type_prefix(ScalarType scalar) {
    return scalar == ScalarType::floating ? "" : scalar == ScalarType::signed_int ? "i" : "u";
}

/// Defines `float to_srgb(float)`.
inline constexpr std::string_view srgb_encoder = R"(
float to_srgb(float value) { return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1.0 / 2.4) - 0.055; }
)";

} // namespace clipwise::backend::opengl
