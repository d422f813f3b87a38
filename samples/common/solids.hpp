// Something to look at, for the samples whose idea lies elsewhere. The world is right-handed, with y up.
#pragma once

#include <clipwise/clipwise.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include <array>
#include <span>
#include <vector>

namespace solids {

/// Each reaches from -1 to 1. The ring lies in the xy plane.
enum class Shape { box, ball, ring };

struct Solid {
    Shape shape = Shape::box;
    glm::mat4 model{1};
    glm::vec3 color{1};
};

/// The targets that pipeline_desc() suits.
inline constexpr clipwise::SwapchainDesc targets{.depth_format = clipwise::Format::depth32_float, .samples = 4};
inline constexpr clipwise::Color night{0.01f, 0.013f, 0.025f};
inline constexpr clipwise::Color sky{0.36f, 0.56f, 0.85f};
/// As in solid.glsl.
inline constexpr glm::vec3 to_sun{-0.6f, 0.64f, 0.48f};

/// A model matrix that scales, turns about y, and then moves.
glm::mat4 place(glm::vec3 position, glm::vec3 scale, float turn = 0);

/// A ring, a ball and some boxes on a slab that reaches from -4 to 4.
std::vector<Solid> still_life(double time);

/// Draws lit solids. Binding 0 is a uniform block with the matrix from the world to clip space.
clipwise::PipelineDesc pipeline_desc();

/// The meshes of the shapes, on one device.
class Meshes {
public:
    static clipwise::Result<Meshes> create(clipwise::Device& device);

    /// Draws with the pass's current pipeline and bindings.
    void draw(clipwise::RenderPass& pass, std::span<const Solid> solids) const;
    /// Draws one shape, for a pipeline that takes its place and colour in another way.
    void draw(clipwise::RenderPass& pass, Shape shape) const;

private:
    clipwise::Buffer vertices_;
    clipwise::Buffer indices_;
    std::array<clipwise::DrawIndexed, 3> ranges_;
};

} // namespace solids
