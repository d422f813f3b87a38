// Pipelines for drawing and for compute.
#pragma once

#include "backends/background.hpp"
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
    /// The first call starts to build the merged variant. Until then, or if that fails, draws go unmerged.
    [[nodiscard]] bool can_merge(Driver& driver) { return merged_ || fetch_merged(driver); }

private:
    [[nodiscard]] bool fetch_merged(Driver& driver);
    [[nodiscard]] static Result<OwnedPipeline> build(Driver& driver, const PipelineInfo& info, const Layout& layout,
                                                     Variant variant);

    const Layout* layout_ = nullptr;
    OwnedPipeline plain_;
    OwnedPipeline merged_;
    Later<OwnedPipeline> later_;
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
