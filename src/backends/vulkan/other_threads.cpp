#include "backends/vulkan/other_threads.hpp"

#include "backends/vulkan/pipeline.hpp"

namespace clipwise::backend::vulkan {
namespace {

// An application that has the queue may be using it on the device's thread just now.
class GuestTurn {
public:
    explicit GuestTurn(Driver& driver) : driver_(driver), turn_(driver.queue.turns) {
        driver_.may_submit = !driver_.queue_is_shared;
    }
    GuestTurn(const GuestTurn&) = delete;
    GuestTurn& operator=(const GuestTurn&) = delete;
    ~GuestTurn() { driver_.may_submit = true; }

private:
    Driver& driver_;
    std::lock_guard<Turns> turn_;
};

} // namespace

Result<std::unique_ptr<backend::Buffer>> OtherThreads::create_buffer(BufferInfo info, std::span<const std::byte> data) {
    const GuestTurn turn(driver_);
    return device_.create_buffer(std::move(info), data);
}

Result<std::unique_ptr<backend::Texture>> OtherThreads::create_texture(TextureInfo info,
                                                                       std::span<const std::byte> data) {
    const GuestTurn turn(driver_);
    return device_.create_texture(std::move(info), data);
}

Result<std::unique_ptr<backend::Sampler>> OtherThreads::create_sampler(SamplerInfo info) {
    const GuestTurn turn(driver_);
    return device_.create_sampler(std::move(info));
}

Result<std::unique_ptr<backend::Pipeline>> OtherThreads::create_pipeline(PipelineInfo info) {
    return Pipeline::create(driver_, std::move(info));
}

Result<std::unique_ptr<backend::ComputePipeline>> OtherThreads::create_compute_pipeline(ComputePipelineInfo info) {
    return ComputePipeline::create(driver_, std::move(info));
}

} // namespace clipwise::backend::vulkan
