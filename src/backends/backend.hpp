// What a backend implements. A new backend is one folder beside this file, and one row in registry.cpp.
#pragma once

#include "backends/commands.hpp"
#include "backends/resources.hpp"

#include <clipwise/device.hpp>

#include <memory>
#include <span>
#include <vector>

namespace clipwise::cache {
class Disk;
}

namespace clipwise::backend {

class DrawMerger;

struct DeviceInfo {
    Convention convention;
    NativeDisplay display;
    std::optional<std::uint32_t> adapter; // The backend checks its range.
    bool validation = false;
    std::function<void(std::string_view)> on_message; // Always set.
    ClipPath clip_path = ClipPath::automatic;
    NativeWindow window;               // One on the display that the adapter should suit, unless its handle is 0.
    std::shared_ptr<cache::Disk> disk; // Null without a cache.
    bool lower_tier = false;           // It is allowed.
};

struct Properties {
    AdapterInfo adapter;
    Capabilities capabilities;
    std::uint32_t binding_alignment = 256;         // The least that uniform and storage offsets need: a power of two.
    bool readable_bases = true;                    // Shaders can read a draw's first vertex and first instance.
    bool multi_draw = false;                       // A merged draw may have several ranges.
    std::uint32_t max_indirect_draws = UINT32_MAX; // Of a command with a count buffer or gl_DrawID.
};

/// What any thread can make.
class Maker : public Object {
public:
    /// The buffer starts with `data`, and the rest is zero.
    [[nodiscard]] virtual Result<std::unique_ptr<Buffer>> create_buffer(BufferInfo info,
                                                                        std::span<const std::byte> data) = 0;
    /// `data` fills no level, the first or all of them, and the rest is zero.
    [[nodiscard]] virtual Result<std::unique_ptr<Texture>> create_texture(TextureInfo info,
                                                                          std::span<const std::byte> data) = 0;
    [[nodiscard]] virtual Result<std::unique_ptr<Sampler>> create_sampler(SamplerInfo info) = 0;
    [[nodiscard]] virtual Result<std::unique_ptr<Pipeline>> create_pipeline(PipelineInfo info) = 0;
    [[nodiscard]] virtual Result<std::unique_ptr<ComputePipeline>>
    create_compute_pipeline(ComputePipelineInfo info) = 0;
};

/// All calls come from one thread, between enter() and leave(), and take effect in order. Their arguments are valid.
/// An error's message gives the cause; the device layer adds the object. After device_lost the only calls are to
/// destructors. Those, with enter() and leave(), come from another thread if the user destroys the device there.
class Device : public Maker {
public:
    /// Readies the calling thread for the driver. If it fails, only destructors and leave() follow. That loses the
    /// device, unless the error is invalid_state: then a later try may succeed.
    [[nodiscard]] virtual Result<void> enter() = 0;
    /// Gives the thread back as the application had it.
    virtual void leave() = 0;
    /// Lets leave() on this thread keep it ready for the next enter(). It may be called at any time.
    virtual void keep_thread(bool /*kept*/) {}

    [[nodiscard]] virtual Properties properties() const = 0;
    [[nodiscard]] virtual FormatSupport format_support(Format format) const = 0;

    /// Takes the same calls from any number of other threads at once, without enter(), and beside the device's own.
    /// What it returns is ready for the device's next call. A backend that cannot do this gives wrong_thread.
    [[nodiscard]] virtual Maker& other_threads() = 0;
    /// False while that is known to fail. Any thread may ask.
    [[nodiscard]] virtual bool has_other_threads() const { return true; }

    /// A backend without large tables has nothing to make.
    [[nodiscard]] virtual Result<std::unique_ptr<Table>> create_table(TableInfo info) {
        return std::make_unique<Table>(std::move(info));
    }
    [[nodiscard]] virtual Result<std::unique_ptr<Timer>> create_timer() = 0;
    /// For the list that is submitted next.
    [[nodiscard]] virtual Result<std::unique_ptr<QueryPool>> create_query_pool(std::uint32_t count) = 0;
    /// The device has a display, and the window is not 0. Under WindowSystem::other it makes its own surface.
    [[nodiscard]] virtual Result<std::unique_ptr<Surface>> create_surface(NativeWindow window, Format format) = 0;

    /// Runs the stream through replay(), and starts the GPU on it.
    [[nodiscard]] virtual Result<Statistics> submit(const CommandStream& stream, DrawMerger& merger) = 0;
    [[nodiscard]] virtual Result<void> wait() = 0;

    /// Any offset, and any size but 0.
    [[nodiscard]] virtual Result<void> write(Buffer& buffer, std::uint64_t offset, std::span<const std::byte> data) = 0;
    /// A single-sampled colour texture.
    [[nodiscard]] virtual Result<void> write(Texture& texture, const Region& region,
                                             std::span<const std::byte> data) = 0;

    [[nodiscard]] virtual Result<void> read(Buffer& buffer, std::uint64_t offset, std::span<std::byte> out) = 0;
    /// A single-sampled texture of a readable format; `out` has read_size() bytes and any alignment.
    [[nodiscard]] virtual Result<void> read(Texture& texture, const Region& region, std::span<std::byte> out) = 0;
    [[nodiscard]] virtual Result<std::unique_ptr<Readback>> start_read(Buffer& buffer, std::uint64_t offset,
                                                                       std::uint64_t size) = 0;
    [[nodiscard]] virtual Result<std::unique_ptr<Readback>> start_read(Texture& texture, const Region& region) = 0;
};

/// How a backend is found and started. Its functions may be called on any thread. When the driver is missing or too
/// old they give backend_unavailable. `open` returns as if after leave().
struct Entry {
    Backend backend;
    Convention own_convention;
    Result<std::vector<AdapterInfo>> (*adapters)(bool lower_tier);
    Result<std::unique_ptr<Device>> (*open)(const DeviceInfo& info);
};

/// The backends of this build, most preferred first.
[[nodiscard]] std::span<const Entry> entries();

[[nodiscard]] Entry vulkan_entry();
[[nodiscard]] Entry opengl_entry();
[[nodiscard]] Entry gles_entry();

} // namespace clipwise::backend
