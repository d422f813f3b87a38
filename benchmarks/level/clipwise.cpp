// The level as an application would draw it on Clipwise.
#include "level/renderers.hpp"
#include "renderers/clipwise_device.hpp"

#include "lit.frag.hpp"
#include "lit.vert.hpp"
#include "post.frag.hpp"
#include "post.vert.hpp"
#include "shadow.vert.hpp"

namespace bench::level {
namespace {

class OnClipwise final : public DeviceRenderer {
public:
    OnClipwise(const Case& test, const Level& level) : DeviceRenderer(test), level_(level) {
        vertices_ = checked(device.create_buffer({.data = level.vertices}));
        indices_ = checked(device.create_buffer({.usage = cw::BufferUsage::index, .data = level.indices}));
        materials_ =
            checked(device.create_buffer({.usage = cw::BufferUsage::uniform, .data = level.material_blocks()}));
        for (const Material& material : level.materials) {
            albedos_.push_back(checked(device.create_texture(
                {.size = {albedo_side, albedo_side}, .format = cw::Format::rgba8_unorm, .data = material.albedo})));
        }
        repeating_ = checked(device.create_sampler({.mip_filter = cw::Filter::nearest}));
        cw::SamplerDesc comparing = cw::SamplerDesc::with(cw::Filter::linear);
        comparing.compare = cw::DepthTest::nearer_or_equal;
        comparing_ = checked(device.create_sampler(comparing));

        constexpr cw::TextureUsage sampled_target = cw::TextureUsage::target | cw::TextureUsage::sampled;
        shadow_map_ = create_target(shadow_side, cw::Format::depth32_float, sampled_target);
        depth_ = create_target(picture_side, cw::Format::depth32_float, cw::TextureUsage::target);
        radiance_ = create_target(picture_side, cw::Format::rgba16_float, sampled_target);
        picture_ = create_target(picture_side, cw::Format::rgba8_unorm, cw::TextureUsage::target);

        const cw::VertexStream positions{.attributes = {{cw::VertexFormat::float3}}, .stride = sizeof(MeshVertex)};
        shadow_ = checked(device.create_pipeline({.vertex_shader = shaders::shadow_vert,
                                                  .streams = {positions},
                                                  .cull = cw::Cull::back,
                                                  .color = {},
                                                  .depth = {.format = shadow_map_.format()}}));
        lit_ = checked(device.create_pipeline({
            .vertex_shader = shaders::lit_vert,
            .fragment_shader = shaders::lit_frag,
            .streams = {{{{cw::VertexFormat::float3}, {cw::VertexFormat::float3}, {cw::VertexFormat::float2}}}},
            .cull = cw::Cull::back,
            .color = {{.format = radiance_.format()}},
            .depth = {.format = depth_.format()},
        }));
        post_ = checked(device.create_pipeline({.vertex_shader = shaders::post_vert,
                                                .fragment_shader = shaders::post_frag,
                                                .streams = {positions},
                                                .color = {{.format = picture_.format()}}}));
    }

    void frame() override {
        cw::CommandList commands = device.record();
        record_shadows(commands);
        record_lighting(commands);
        record_post(commands);
        submit_and_wait(std::move(commands));
    }

    Pixels picture() override {
        Pixels pixels;
        read(picture_, pixels);
        return pixels;
    }

private:
    void record_shadows(cw::CommandList& commands) const {
        cw::RenderPass pass = commands.render_pass({.depth = {.target = shadow_map_}});
        start(pass, shadow_);
        for (const Object& object : level_.objects) {
            pass.bind_data({2, 4}, object.block);
            draw(pass, object.mesh);
        }
    }

    void record_lighting(cw::CommandList& commands) const {
        cw::RenderPass pass =
            commands.render_pass({.color = {{.target = radiance_, .clear = {sky[0], sky[1], sky[2], sky[3]}}},
                                  .depth = {.target = depth_, .store = cw::Store::discard}});
        start(pass, lit_);
        pass.bind_data(0, level_.frame);
        pass.bind(1, shadow_map_, comparing_);
        std::uint32_t material = material_count;
        for (const Object& object : level_.objects) {
            if (object.material != material) {
                material = object.material;
                pass.bind({1, 2}, materials_, std::uint64_t{material} * block_stride, sizeof(MaterialBlock));
                pass.bind({1, 3}, albedos_[material], repeating_);
            }
            pass.bind_data({2, 4}, object.block);
            draw(pass, object.mesh);
        }
    }

    void record_post(cw::CommandList& commands) const {
        cw::RenderPass pass = commands.render_pass({.color = {{.target = picture_, .load = cw::Load::discard}}});
        start(pass, post_);
        pass.bind(1, radiance_, repeating_);
        draw(pass, level_.cover);
    }

    void start(cw::RenderPass& pass, const cw::Pipeline& pipeline) const {
        pass.set_pipeline(pipeline);
        pass.set_vertices(0, vertices_);
        pass.set_indices(indices_, cw::IndexFormat::uint16);
    }

    static void draw(cw::RenderPass& pass, const Mesh& mesh) {
        pass.draw_indexed(
            {.index_count = mesh.index_count, .first_index = mesh.first_index, .base_vertex = mesh.base_vertex});
    }

    cw::Texture create_target(std::uint32_t side, cw::Format texels, cw::TextureUsage usage) {
        return checked(device.create_texture({.size = {side, side}, .format = texels, .usage = usage}));
    }

    const Level& level_;
    cw::Buffer vertices_, indices_, materials_;
    std::vector<cw::Texture> albedos_;
    cw::Sampler repeating_, comparing_;
    cw::Texture shadow_map_, depth_, radiance_, picture_;
    cw::Pipeline shadow_, lit_, post_;
};

} // namespace

std::unique_ptr<Renderer> make_clipwise(const Case& test, const Level& level) {
    return std::make_unique<OnClipwise>(test, level);
}

} // namespace bench::level
