#include "backends/vulkan/other_threads.hpp"

#include "backends/vulkan/pipeline.hpp"

#include <chrono>

namespace clipwise::backend::vulkan {
namespace {

// An application that has the queue may be using it on the device's thread just now.
class GuestTurn {
public:
    explicit GuestTurn(Driver& driver) : driver_(driver), turn_(driver.queue.turns) {
        driver_.may_submit = !driver_.queue_is_shared;
        driver_.guest_debt = &debt_;
    }
    GuestTurn(const GuestTurn&) = delete;
    GuestTurn& operator=(const GuestTurn&) = delete;
    ~GuestTurn() {
        driver_.may_submit = true;
        driver_.guest_debt = nullptr;
        // A fence may be reset by whoever has the turn, so it is polled between turns.
        while (driver_.queue.completed() < debt_ && driver_.queue.poll() && driver_.queue.completed() < debt_) {
            turn_.unlock();
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
            turn_.lock();
        }
    }

private:
    Driver& driver_;
    std::unique_lock<Turns> turn_;
    Serial debt_ = 0;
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
