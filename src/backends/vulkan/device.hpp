// The Vulkan backend, as the device layer sees it.
#pragma once

#include "backends/vulkan/other_threads.hpp"

namespace clipwise::backend::vulkan {

class Device final : public backend::Device {
public:
    explicit Device(const DeviceInfo& info) { driver.disk = info.disk; }
    // What the members drop must wait for the GPU.
    ~Device() override { driver.queue.turns.lock(); }

    Result<void> enter() override {
        driver.queue.turns.lock();
        return {};
    }
    void leave() override { driver.queue.turns.unlock(); }
    [[nodiscard]] Maker& other_threads() override { return other_threads_; }

    [[nodiscard]] Properties properties() const override;
    [[nodiscard]] FormatSupport format_support(Format format) const override;

    Result<std::unique_ptr<backend::Buffer>> create_buffer(BufferInfo info, std::span<const std::byte> data) override;
    Result<std::unique_ptr<backend::Texture>> create_texture(TextureInfo info,
                                                             std::span<const std::byte> data) override;
    Result<std::unique_ptr<backend::Sampler>> create_sampler(SamplerInfo info) override;
    Result<std::unique_ptr<backend::Pipeline>> create_pipeline(PipelineInfo info) override;
    Result<std::unique_ptr<backend::ComputePipeline>> create_compute_pipeline(ComputePipelineInfo info) override;
    Result<std::unique_ptr<backend::Table>> create_table(TableInfo info) override;
    Result<std::unique_ptr<backend::Timer>> create_timer() override;
    Result<std::unique_ptr<backend::QueryPool>> create_query_pool(std::uint32_t count) override;
    Result<std::unique_ptr<backend::Surface>> create_surface(NativeWindow window, Format format) override;

    Result<Statistics> submit(const CommandStream& stream, DrawMerger& merger) override;
    Result<void> wait() override;

    Result<void> write(backend::Buffer& buffer, std::uint64_t offset, std::span<const std::byte> data) override;
    Result<void> write(backend::Texture& texture, const Region& region, std::span<const std::byte> data) override;

    Result<void> read(backend::Buffer& buffer, std::uint64_t offset, std::span<std::byte> out) override;
    Result<void> read(backend::Texture& texture, const Region& region, std::span<std::byte> out) override;
    Result<std::unique_ptr<backend::Readback>> start_read(backend::Buffer& buffer, std::uint64_t offset,
                                                          std::uint64_t size) override;
    Result<std::unique_ptr<backend::Readback>> start_read(backend::Texture& texture, const Region& region) override;

    Driver driver;

private:
    OtherThreads other_threads_{*this, driver};
};

} // namespace clipwise::backend::vulkan
