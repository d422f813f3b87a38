/// @file
/// What the small scenes share: an 8x8 target, seen by a camera at the origin with a vertical field of view of 90
/// degrees, aspect 1, near 1 and far 9, in a right-handed world.
#pragma once

#include "conformance/scene.hpp"
#include "conformance/stage.hpp"

#include <glm/glm.hpp>

#include <array>
#include <string>
#include <vector>

namespace clipwise::conformance {

/// Colours that are stored alike in linear and sRGB targets.
/// @{
inline constexpr Color black{0, 0, 0}, red{1, 0, 0}, green{0, 1, 0}, blue{0, 0, 1};
inline constexpr Color white{1, 1, 1}, yellow{1, 1, 0}, cyan{0, 1, 1}, magenta{1, 0, 1}, transparent{0, 0, 0, 0};
inline constexpr std::array palette{red, green, blue, yellow, cyan, magenta, white, black};
/// @}

/// The fixture's whole target.
inline constexpr Rect everywhere{0, 0, 8, 8};

/// One column of the fixture's target.
[[nodiscard]] Rect column(std::size_t index);

/// A colour as an rgba8 texel.
[[nodiscard]] std::uint32_t texel(Color color);

/// The numbers from `first` upward.
[[nodiscard]] std::vector<std::uint32_t> count_up(std::size_t count, std::uint32_t first = 0);

/// The point x to the right of the camera, y above it and `distance` in front of it.
[[nodiscard]] glm::vec3 point(float x, float y, float distance);

/// The point at `distance` that lands at window coordinates (x, y).
[[nodiscard]] glm::vec3 at_window(float x, float y, float distance = 3);

/// Two counter-clockwise triangles that cover some pixels, with their top and bottom edges at these distances.
[[nodiscard]] std::vector<glm::vec3> quad(Rect pixels, float top_distance, float bottom_distance);

/// The same triangles, wound the other way.
[[nodiscard]] std::vector<glm::vec3> turned_over(std::vector<glm::vec3> triangles);

/// What Picture::at() gives for the depth of a point at `distance`, worked out without the library.
[[nodiscard]] glm::vec4 depth_at(float distance);

/// The fixture's lens.
[[nodiscard]] Lens fixture_lens();

/// From the world to the clip space of a device.
[[nodiscard]] glm::mat4 fixture_camera(const Device& device);

/// A vertex shader for the full-screen triangle, which gives `uv` at location 0.
extern const char* const screen_vertex;

/// A fragment shader that writes its `vec4` input at location 0.
extern const char* const tint_fragment;

/// A pipeline for the full-screen triangle. `fragment` follows declarations of `in vec2 uv`, `out vec4 result` and
/// `pixel`, the ivec2 that is being shaded.
[[nodiscard]] Pipeline screen_pipeline(Stage& stage, std::string_view fragment, PipelineDesc desc = {});

/// Draws the full-screen triangle to a target in a pass of its own, after `bind` has set what the shader needs.
void draw_screen(Stage& stage, const TextureView& target, const Pipeline& pipeline,
                 const std::function<void(RenderPass&)>& bind = {});

/// Submits a pass whose draws each put a point at (gl_VertexIndex - `first_column`, gl_InstanceIndex). It is green if
/// a per-vertex and a per-instance stream both gave the element of that index, and red if not.
[[nodiscard]] Picture plot_indices(Stage& stage, int first_column, const std::function<void(RenderPass&)>& draw);

/// Expects one-pixel lines of a colour, on black, across all of the fixture's target: along these rows, or down these
/// columns if they are `upright`. The specifications let a line stray by a pixel and lose its ends.
void expect_lines(Stage& stage, const Picture& picture, Color color, const std::vector<int>& places,
                  bool upright = false);

/// Draws points of the world in one colour.
class Painter {
public:
    /// `fragment` follows declarations of `in vec3 world` and the constants `color`, and declares its own outputs.
    /// The default writes the colour.
    explicit Painter(Stage& stage, PipelineDesc desc = {}, std::string_view fragment = {});

    /// From the world to clip space. It starts as the fixture's.
    glm::mat4 camera;

    /// Sets all that a draw needs.
    void prepare(RenderPass& pass, const std::vector<glm::vec3>& vertices, Color color) const;
    /// Draws primitives.
    void draw(RenderPass& pass, const std::vector<glm::vec3>& vertices, Color color) const;
    /// Covers some pixels with a quad that faces the camera.
    void fill(RenderPass& pass, Rect pixels, Color color, float distance = 3) const;

private:
    Pipeline pipeline_;
};

} // namespace clipwise::conformance
