// Pipelines for drawing and for compute.
#pragma once

#include "backends/replay.hpp"
#include "backends/vulkan/layouts.hpp"

namespace clipwise::backend::vulkan {

class Driver;

class Pipeline final : public backend::Pipeline {
public:
    using Described::Described;

    [[nodiscard]] static Result<std::unique_ptr<Pipeline>> create(Driver& driver, PipelineInfo info);

    [[nodiscard]] const Layout& layout() const { return *layout_; }
    [[nodiscard]] VkPipeline handle(Variant variant) const {
        return variant == Variant::plain ? plain_.get() : merged_.get();
    }
    /// Builds the merged variant on the first call. If that fails, draws go unmerged and give the same pixels.
    [[nodiscard]] bool can_merge(Driver& driver) { return merged_ || build_merged(driver); }

private:
    [[nodiscard]] bool build_merged(Driver& driver);
    [[nodiscard]] Result<OwnedPipeline> build(Driver& driver, Variant variant) const;

    const Layout* layout_ = nullptr;
    OwnedPipeline plain_;
    OwnedPipeline merged_;
    bool tried_merged_ = false;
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
