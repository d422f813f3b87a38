// Pipelines for drawing and for compute.
#pragma once

#include "backends/vulkan/layouts.hpp"

namespace clipwise::backend::vulkan {

class Driver;

class Pipeline final : public backend::Pipeline {
public:
    using backend::Pipeline::Pipeline;

    [[nodiscard]] static Result<std::unique_ptr<Pipeline>> create(Driver& driver, PipelineInfo info);

    [[nodiscard]] const Layout& layout() const { return *layout_; }
    [[nodiscard]] VkPipeline handle() const { return handle_.get(); }

private:
    [[nodiscard]] static Result<OwnedPipeline> build(Driver& driver, const PipelineInfo& info, const Layout& layout);

    const Layout* layout_ = nullptr;
    OwnedPipeline handle_;
};

class ComputePipeline final : public backend::ComputePipeline {
public:
    using Described::Described;

    [[nodiscard]] static Result<std::unique_ptr<ComputePipeline>> create(Driver& driver, ComputePipelineInfo info);

    [[nodiscard]] const Layout& layout() const { return *layout_; }
    [[nodiscard]] VkPipeline handle() const { return handle_.get(); }

private:
    const Layout* layout_ = nullptr;
    OwnedPipeline handle_;
};

inline Pipeline& own(backend::Pipeline& pipeline) {
    return static_cast<Pipeline&>(pipeline);
}

inline ComputePipeline& own(backend::ComputePipeline& pipeline) {
    return static_cast<ComputePipeline&>(pipeline);
}

} // namespace clipwise::backend::vulkan
