// The device of both OpenGL and OpenGL ES.
#pragma once

#include "backends/opengl/executor.hpp"
#include "backends/opengl/other_threads.hpp"

namespace clipwise::backend::opengl {

/// Sets what no call changes.
void set_lasting_state(const Driver& driver);
/// As Maker::create_texture(). If it fails it tells the driver why.
[[nodiscard]] std::unique_ptr<GlTexture> make_texture(Driver& driver, TextureInfo info,
                                                      std::span<const std::byte> data);

class GlDevice final : public Device {
public:
    /// The driver is open, and still entered.
    GlDevice(std::unique_ptr<Driver> driver, const DeviceInfo& info);
    ~GlDevice() override;

    Result<void> enter() override;
    void leave() override { driver_->leave(); }
    void keep_thread(bool kept) override { driver_->context.keep(kept); }
    [[nodiscard]] Maker& other_threads() override { return other_threads_; }
    [[nodiscard]] bool has_other_threads() const override { return other_threads_.available(); }
    [[nodiscard]] Driver& driver() const { return *driver_; }

    [[nodiscard]] Properties properties() const override { return properties_; }
    [[nodiscard]] FormatSupport format_support(Format format) const override;

    Result<std::unique_ptr<Buffer>> create_buffer(BufferInfo info, std::span<const std::byte> data) override;
    Result<std::unique_ptr<Texture>> create_texture(TextureInfo info, std::span<const std::byte> data) override;
    Result<std::unique_ptr<Sampler>> create_sampler(SamplerInfo info) override;
    Result<std::unique_ptr<Pipeline>> create_pipeline(PipelineInfo info) override;
    Result<std::unique_ptr<ComputePipeline>> create_compute_pipeline(ComputePipelineInfo info) override;
    Result<std::unique_ptr<Timer>> create_timer() override;
    Result<std::unique_ptr<QueryPool>> create_query_pool(std::uint32_t count) override;
    Result<std::unique_ptr<Surface>> create_surface(NativeWindow window, Format format) override;

    Result<Statistics> submit(const CommandStream& stream, DrawMerger& merger) override;
    Result<void> wait() override;

    Result<void> write(Buffer& buffer, std::uint64_t offset, std::span<const std::byte> data) override;
    Result<void> write(Texture& texture, const Region& region, std::span<const std::byte> data) override;
    Result<void> read(Buffer& buffer, std::uint64_t offset, std::span<std::byte> out) override;
    Result<void> read(Texture& texture, const Region& region, std::span<std::byte> out) override;
    Result<std::unique_ptr<Readback>> start_read(Buffer& buffer, std::uint64_t offset, std::uint64_t size) override;
    Result<std::unique_ptr<Readback>> start_read(Texture& texture, const Region& region) override;

private:
    void set_up_clip_space(const DeviceInfo& info);
    void set_device_state() const;

    std::unique_ptr<Driver> driver_; // First, so that it ends last.
    Properties properties_;
    ClipSetup clip_;
    Transfer transfer_;
    ListMemory memory_;
    OtherThreads other_threads_;
};

/// Takes a driver that is open and still entered, and returns as if after leave().
[[nodiscard]] Result<std::unique_ptr<Device>> start_device(std::unique_ptr<Driver> driver, const DeviceInfo& info);

} // namespace clipwise::backend::opengl
