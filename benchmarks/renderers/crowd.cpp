#include "renderers/crowd.hpp"

#include "renderers/clipwise_device.hpp"

#include "by_block.vert.hpp"
#include "by_constants.vert.hpp"
#include "plain.frag.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include <cmath>

namespace bench {
namespace {

class CrowdRenderer final : public DeviceRenderer {
public:
    CrowdRenderer(const Case& test, const Crowd& crowd) : DeviceRenderer(test), in_block_(crowd.in_block) {
        std::vector<level::MeshVertex> vertices;
        std::vector<std::uint16_t> indices;
        index_count_ = level::add_lathe(crowd.shape, 0, vertices, indices).index_count;
        vertices_ = checked(device.create_buffer({.data = vertices}));
        indices_ = checked(device.create_buffer({.usage = cw::BufferUsage::index, .data = indices}));
        const auto create_target = [&](cw::Format texels) {
            return checked(device.create_texture({{target_side, target_side}, texels, cw::TextureUsage::target}));
        };
        color_ = create_target(cw::Format::rgba8_unorm);
        depth_ = create_target(cw::Format::depth32_float);
        pipeline_ = checked(device.create_pipeline({
            .vertex_shader = in_block_ ? cw::Shader(shaders::by_block_vert) : cw::Shader(shaders::by_constants_vert),
            .fragment_shader = shaders::plain_frag,
            .streams = {{{{cw::VertexFormat::float3}, {cw::VertexFormat::float3}}, sizeof(level::MeshVertex)}},
            .cull = cw::Cull::back,
            .color = {{.format = color_.format()}},
            .depth = {.format = depth_.format()},
        }));
        place(test.draws);
    }

    void frame() override {
        cw::CommandList commands = device.record();
        cw::RenderPass pass = commands.render_pass({.color = {{.target = color_}}, .depth = {.target = depth_}});
        pass.set_pipeline(pipeline_);
        pass.set_vertices(0, vertices_);
        pass.set_indices(indices_, cw::IndexFormat::uint16);
        for (const Placement& placement : placements_) {
            if (in_block_) {
                pass.bind_data(0, placement);
            } else {
                pass.set_constants(placement);
            }
            pass.draw_indexed({.index_count = index_count_});
        }
        pass.end();
        submit_and_wait(std::move(commands));
    }

    Pixels picture() override {
        Pixels pixels;
        read(color_, pixels);
        return pixels;
    }

private:
    struct Placement {
        glm::mat4 to_clip;
        glm::mat4 to_world;
    };

    // Each mesh fills most of one cell of a grid over the picture.
    void place(std::uint32_t count) {
        const auto columns = static_cast<std::uint32_t>(std::ceil(std::sqrt(count)));
        const glm::mat4 camera = device.projection(checked(cw::Lens::orthographic({0, columns, 0, columns, -1, 1})));
        for (std::uint32_t mesh = 0; mesh < count; ++mesh) {
            const glm::vec3 cell(glm::uvec3(mesh % columns, mesh / columns, 0));
            const glm::mat4 moved = glm::translate(glm::mat4(1), cell + glm::vec3(0.5f, 0, 0));
            const glm::mat4 to_world =
                glm::scale(glm::rotate(moved, static_cast<float>(mesh), {0, 1, 0}), {0.5f, 1, 0.5f});
            placements_.push_back({camera * to_world, to_world});
        }
    }

    bool in_block_;
    std::uint32_t index_count_ = 0;
    cw::Buffer vertices_, indices_;
    cw::Texture color_, depth_;
    cw::Pipeline pipeline_;
    std::vector<Placement> placements_;
};

} // namespace

std::unique_ptr<Renderer> make_crowd(const Case& test, const Crowd& crowd) {
    return std::make_unique<CrowdRenderer>(test, crowd);
}

} // namespace bench
