// Makes objects on threads other than the device's, each in a context that shares its objects with the device's own.
// So these threads and the device's never wait for each other.
#pragma once

#include "backends/opengl/pipeline.hpp"

#include <condition_variable>
#include <mutex>

namespace clipwise::backend::opengl {

class OtherThreads final : public Maker {
public:
    /// It reads `clip` only from its first call on.
    OtherThreads(Driver& own, const ClipSetup& clip, const DeviceInfo& info);

    Result<std::unique_ptr<Buffer>> create_buffer(BufferInfo info, std::span<const std::byte> data) override;
    Result<std::unique_ptr<Texture>> create_texture(TextureInfo info, std::span<const std::byte> data) override;
    Result<std::unique_ptr<Sampler>> create_sampler(SamplerInfo info) override;
    Result<std::unique_ptr<Pipeline>> create_pipeline(PipelineInfo info) override;
    Result<std::unique_ptr<ComputePipeline>> create_compute_pipeline(ComputePipelineInfo info) override;

    [[nodiscard]] bool available() const { return own_.context.can_share() && !refused_; }

private:
    struct GiveBack {
        OtherThreads* to;
        void operator()(Driver* driver) const;
    };
    using Loan = std::unique_ptr<Driver, GiveBack>;

    /// An entered driver that no other thread has.
    [[nodiscard]] Result<Loan> borrow();
    [[nodiscard]] Result<void> add_driver();
    template <class Build>
    [[nodiscard]] auto make(const Build& build) -> Result<std::invoke_result_t<Build, Driver&>>;

    Driver& own_;
    const ClipSetup& clip_;
    const std::function<void(std::string_view)> on_message_; // Empty without validation.
    std::atomic<bool> refused_ = false;                      // The last thread that wanted a context got none.

    std::mutex mutex_;
    std::condition_variable given_back_;
    std::vector<std::unique_ptr<Driver>> drivers_;
    std::vector<Driver*> idle_;
};

} // namespace clipwise::backend::opengl
