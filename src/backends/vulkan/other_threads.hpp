// Makes objects on threads other than the device's. Pipelines are built side by side; the rest take turns with the
// device's own calls, because they record into its batch.
#pragma once

#include "backends/vulkan/driver.hpp"

namespace clipwise::backend::vulkan {

class OtherThreads final : public Maker {
public:
    OtherThreads(Maker& device, Driver& driver) : device_(device), driver_(driver) {}

    Result<std::unique_ptr<backend::Buffer>> create_buffer(BufferInfo info, std::span<const std::byte> data) override;
    Result<std::unique_ptr<backend::Texture>> create_texture(TextureInfo info,
                                                             std::span<const std::byte> data) override;
    Result<std::unique_ptr<backend::Sampler>> create_sampler(SamplerInfo info) override;
    Result<std::unique_ptr<backend::Pipeline>> create_pipeline(PipelineInfo info) override;
    Result<std::unique_ptr<backend::ComputePipeline>> create_compute_pipeline(ComputePipelineInfo info) override;

private:
    Maker& device_;
    Driver& driver_;
};

} // namespace clipwise::backend::vulkan
