// The workloads as an application would write them on Clipwise.
#include "renderers/clipwise_device.hpp"
#include "renderers/spirv.hpp"

namespace bench {
namespace {

constexpr cw::Format format = cw::Format::rgba8_unorm;

class ClipwiseRenderer final : public DeviceRenderer {
public:
    ClipwiseRenderer(const Case& test, const Scene& scene) : DeviceRenderer(test), scene_(scene) {
        const bool draws = draws_dots(scene.workload);
        target_ = checked(device.create_texture({
            .size = {scene.side, scene.side},
            .format = format,
            .usage = draws ? cw::TextureUsage::target : cw::TextureUsage::sampled,
            .data = scene.workload == Workload::readback ? cw::Bytes(scene.image) : cw::Bytes(),
        }));
        if (draws) {
            create_geometry();
        }
        if (!scene.textures.empty()) {
            create_textures();
        }
    }

    void frame() override {
        if (scene_.workload == Workload::readback) {
            read(target_, pixels_);
        } else if (scene_.workload == Workload::upload) {
            checked(device.write(target_, scene_.image));
            checked(device.wait());
        } else {
            cw::CommandList commands = device.record();
            record(commands);
            submit_and_wait(std::move(commands));
        }
    }

    Pixels picture() override {
        if (scene_.workload != Workload::readback) {
            read(target_, pixels_);
        }
        return pixels_;
    }

private:
    void create_geometry() {
        indices_ = checked(device.create_buffer({.usage = cw::BufferUsage::index, .data = scene_.indices}));
        for (const Material& material : scene_.materials) {
            vertices_.push_back(checked(device.create_buffer({.data = material.vertices})));
            pipelines_.push_back(checked(device.create_pipeline({
                .vertex_shader = vertex_spirv(),
                .fragment_shader = fragment_spirv(material.shading),
                .streams = {{.attributes = {{cw::VertexFormat::float3}, {cw::VertexFormat::unorm8x4}}}},
                .color = {{.format = format}},
            })));
        }
    }

    void create_textures() {
        sampler_ = checked(device.create_sampler(cw::SamplerDesc::with(cw::Filter::nearest)));
        for (const Pixels& texels : scene_.textures) {
            textures_.push_back(checked(
                device.create_texture({.size = {texture_side, texture_side}, .format = format, .data = texels})));
        }
    }

    void record(cw::CommandList& commands) const {
        cw::RenderPass pass = commands.render_pass({.color = {{.target = target_}}});
        pass.set_pipeline(pipelines_[0]);
        pass.set_vertices(0, vertices_[0]);
        pass.set_indices(indices_, cw::IndexFormat::uint16);
        for_draw_workload(scene_.workload, [&]<Workload Kind>() {
            std::size_t draw = 0;
            for (const Matrix& transform : scene_.transforms) {
                if (Kind == Workload::switching && draw % draws_per_switch == 0) {
                    pass.set_pipeline(pipelines_[material_of(draw)]);
                    pass.set_vertices(0, vertices_[material_of(draw)]);
                }
                if constexpr (Kind == Workload::unmergeable) {
                    pass.bind(0, textures_[texture_of(draw)], sampler_);
                }
                pass.set_constants(transform);
                pass.draw_indexed(
                    {.index_count = 3, .first_index = Kind == Workload::many_meshes ? first_index_of(draw) : 0});
                ++draw;
            }
        });
    }

    const Scene& scene_;
    cw::Texture target_;
    cw::Buffer indices_;
    std::vector<cw::Buffer> vertices_;
    std::vector<cw::Pipeline> pipelines_;
    std::vector<cw::Texture> textures_;
    cw::Sampler sampler_;
    Pixels pixels_;
};

} // namespace

std::unique_ptr<Renderer> make_clipwise(const Case& test, const Scene& scene) {
    return std::make_unique<ClipwiseRenderer>(test, scene);
}

} // namespace bench
