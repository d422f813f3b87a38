// The passes of a frame.
#pragma once

#include "scene.hpp"
#include "views.hpp"

namespace deferred {

class Renderer {
public:
    /// The device and the scene must outlive it.
    Renderer(clipwise::Device& device, const Scene& scene);

    [[nodiscard]] clipwise::CommandList record(const clipwise::Frame& frame, const Views& views);

private:
    /// What culling leaves: the matrices of the instances, and a draw for each batch.
    struct DrawList {
        clipwise::Buffer instances, draws;
    };

    void resize(clipwise::Size size);
    void cull(clipwise::CommandList& commands) const;
    void draw_shadows(clipwise::CommandList& commands) const;
    void draw_surfaces(clipwise::CommandList& commands) const;
    void draw_batches(clipwise::RenderPass& pass, const DrawList& list, const clipwise::Pipeline& one_sided,
                      const clipwise::Pipeline& two_sided) const;
    void light(clipwise::CommandList& commands) const;
    void bloom(clipwise::CommandList& commands) const;
    void tone_map(clipwise::CommandList& commands, const clipwise::Frame& frame) const;

    clipwise::Device& device_;
    const Scene& scene_;
    clipwise::Buffer views_;
    DrawList seen_, casting_;
    clipwise::Sampler nearest_, linear_, comparing_;
    clipwise::Texture cascades_, albedo_, normals_, depth_, radiance_, bloom_;
    clipwise::ComputePipeline cull_;
    clipwise::Pipeline casters_, one_sided_, two_sided_, sun_, lamps_, particles_, blur_, tone_;
};

} // namespace deferred
