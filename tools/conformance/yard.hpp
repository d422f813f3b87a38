/// @file
/// What the scenes of whole techniques share: boxes in a right-handed world, drawn by the device, and traced on the
/// CPU without the library's matrices to say what the picture must be.
#pragma once

#include "conformance/fixture.hpp"

#include <optional>

namespace clipwise::conformance {

/// A box of one colour.
struct Box {
    glm::vec3 center;     ///< In the world.
    glm::vec3 half_size;  ///< Along its own axes.
    glm::vec3 color;      ///< In linear light.
    glm::mat3 turn{1.0f}; ///< From its own axes to the world's.
};

/// A turn about the y axis, after one about the x axis.
[[nodiscard]] glm::mat3 turned(float yaw, float pitch = 0);

/// A floor, which comes first and has its top at y = 0, and a few boxes with no symmetry that stand clear of it.
[[nodiscard]] std::vector<Box> yard_boxes();

/// The size of the yard's pictures, unless a scene needs more.
inline constexpr Size yard_size{256, 192};
/// What lies behind everything.
inline constexpr Color sky{0.35f, 0.55f, 0.85f};
/// Where the camera is.
inline const glm::vec3 yard_eye(3.5f, 4.25f, 7.5f);
/// The unit vector toward the sun.
inline const glm::vec3 sun(-0.6f, 0.64f, 0.48f);

/// The lens of the yard's camera.
[[nodiscard]] Lens yard_lens();
/// The view matrix of the yard's camera.
[[nodiscard]] glm::mat4 yard_view(const Device& device);

/// Draws boxes, with back faces culled and a depth32_float target.
class BoxPainter {
public:
    /// `fragment` declares its own outputs. It follows declarations of the inputs `world`, `normal`, `uv` and `color`,
    /// of the uniforms `eye` and `extra` at binding 0, and of `vec3 sunlit(float visible)`. The default writes
    /// `sunlit(1)`.
    explicit BoxPainter(Stage& stage, PipelineDesc desc = {}, std::string_view fragment = {});

    glm::mat4 camera;      ///< From the world to clip space. It starts as the yard's.
    glm::mat4 extra{1.0f}; ///< For the fragment shader.

    /// Draws each box.
    void draw(RenderPass& pass, std::span<const Box> boxes) const;

private:
    Pipeline pipeline_;
    Buffer cube_;
};

/// Where a ray meets a box.
struct Hit {
    std::size_t box = 0; ///< Its index.
    glm::vec3 position;  ///< In the world.
    glm::vec3 normal;    ///< Of length 1.
    glm::vec3 color;     ///< The box's.
};

/// The first box that a ray enters.
[[nodiscard]] std::optional<Hit> trace(std::span<const Box> boxes, glm::vec3 origin, glm::vec3 direction);

/// What the shaders' `sunlit` gives at a hit, or the sky.
[[nodiscard]] glm::vec3 sunlit(const std::optional<Hit>& hit, float visible = 1);

/// A pixel whose colour is known in advance.
struct TracedPixel {
    glm::ivec2 place; ///< Column and row.
    glm::vec4 color;  ///< In sRGB, from 0 to 255.
};

/// A grid of the yard camera's pixels, less those near an edge. `shade` gives the linear light along a direction.
[[nodiscard]] std::vector<TracedPixel> trace_picture(Size size, const std::function<glm::vec3(glm::vec3)>& shade);

/// Expects the first `channels` of each traced pixel, within 3 levels, since each 8- or 10-bit target on the way may
/// round either way.
void expect_traced(Stage& stage, const Picture& picture, const std::vector<TracedPixel>& traced, int channels = 4);

} // namespace clipwise::conformance
