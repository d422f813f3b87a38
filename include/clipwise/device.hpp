/// @file
/// The device: makes resources, runs command lists and reads results back.
#pragma once

#include <clipwise/capabilities.hpp>
#include <clipwise/command_list.hpp>
#include <clipwise/convention.hpp>
#include <clipwise/lens.hpp>
#include <clipwise/result.hpp>
#include <clipwise/swapchain.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clipwise {

namespace detail {
class DeviceCore;
}

/// How a device gives shaders their convention's clip space.
enum class ClipPath {
    automatic, ///< By the driver's clip control where it has one, and otherwise by the epilogue.
    epilogue,  ///< Always by a few instructions at the end of the vertex shader.
};

/// How to make a device.
struct DeviceDesc {
    /// Unset: the first of backends() that starts on a GPU, or else the first that starts in software; among
    /// either, one of the lower tier comes last. With `adapter`, the first that starts.
    std::optional<Backend> backend{};
    std::optional<Convention> convention{}; ///< Unset: the backend's own.
    NativeDisplay display{};                ///< The display of the windows that it will present to, if any.
    /// An index into adapters(). Unset, Vulkan takes a discrete GPU before an integrated one, among those that can
    /// present to `display`. OpenGL cannot tell them apart, and takes the GPU that the system offers first.
    std::optional<std::uint32_t> adapter{};
    /// Turns on the Vulkan validation layer with synchronisation checks, or KHR_debug. The device does not start
    /// without them. The library's own checks are always on.
    bool validation = false;
    /// Receives each warning and error of that validation, from any thread, and perhaps from several at once. Unset:
    /// they go to standard error.
    std::function<void(std::string_view)> on_message{};
    ClipPath clip_path = ClipPath::automatic; ///< See ClipPath.
    bool merge_draws = true;                  ///< Joins runs of similar draws into one, leaving every pixel as it was.
    /// One of the windows on `display`, if any is open yet. Vulkan then takes an adapter that can present to it, which
    /// under WindowSystem::other it has no other way to tell.
    NativeWindow window{};
    /// A folder, in UTF-8, in which pipelines are kept between runs, so that making them again is quicker. Empty: none.
    /// Any number of devices and programs may share it. If it cannot be used, pipelines are built as without it.
    std::string cache_directory{};
    /// The most bytes that the cache's files take. Those that were used longest ago make room. Each further device
    /// that writes to the folder at the same time may add an eighth of this.
    std::uint64_t cache_limit = std::uint64_t{256} << 20;
    /// Makes submit() wait for the forms of pipelines that merge its draws, so that even the first list is merged.
    /// Otherwise each is built in the background when it is first wanted, and draws go unmerged until then.
    bool merge_at_once = false;
    /// Leaves the device's OpenGL context current between calls, which saves two changes of context in each. It is for
    /// a thread with no context of the application's: GLX cannot make one current meanwhile. Vulkan ignores it.
    bool keep_context_current = false;
    /// Takes OpenGL 3.3 or OpenGL ES 3.0 where the driver has nothing later. Such a device lacks Capabilities::compute
    /// and its like, and `adapter` then counts adapters_of_any_tier(). In a browser this is always so.
    bool allow_lower_tier = false;
};

/// What one submitted list held, and what was made of it.
struct Statistics {
    std::uint32_t render_passes = 0; ///< Render passes.
    std::uint32_t dispatches = 0;    ///< Dispatches.
    std::uint32_t draws = 0;         ///< Draw calls that were recorded and are not empty.
    std::uint32_t merged_draws = 0;  ///< Those of them that were joined with others.
    std::uint32_t driver_draws = 0;  ///< Draw calls that were left for the driver.
};

/// A command list that has been handed to the GPU.
struct Submission {
    Statistics statistics; ///< See Statistics.
    /// Pipelines whose merged forms were still being built in the background. At 0, no more merging is to come.
    std::uint32_t pending_merges = 0;
};

/// Bytes on their way back from the GPU. Its calls belong to the device's thread.
class CLIPWISE_API Readback : public detail::Owner {
public:
    /// An empty one.
    Readback() = default;

    /// Whether get() would return without waiting. In a browser, only a new frame or Device::wait() changes that.
    [[nodiscard]] bool ready() const;
    /// The bytes as they were when the read was started. Waits for them if need be.
    [[nodiscard]] Result<std::vector<std::uint8_t>> get() const;
    /// The same, into memory of exactly their size.
    [[nodiscard]] Result<void> get_into(std::span<std::byte> out) const;
};

/// One backend running one convention. Devices are independent, and any number may live side by side.
///
/// A device belongs to the thread that created it. Any thread may call record() and the const members, and make
/// buffers, textures, samplers and pipelines; the other calls give ErrorCode::wrong_thread elsewhere. Writes,
/// submissions and reads take effect in the order of the calls.
class CLIPWISE_API Device {
public:
    /// Starts a device. With no backend named, the error says why each one failed.
    [[nodiscard]] static Result<Device> create(const DeviceDesc& desc = {});

    /// Takes over the other device.
    Device(Device&& other) noexcept;
    /// Destroys this device and takes over the other.
    Device& operator=(Device&& other) noexcept;
    /// Waits for the GPU and for the calls that other threads are in, and frees everything. None may start another.
    /// Resources that are left can still be dropped.
    ~Device();

    /// The backend that it runs on.
    [[nodiscard]] Backend backend() const;
    /// The convention that it runs.
    [[nodiscard]] Convention convention() const;
    /// The adapter that it runs on.
    [[nodiscard]] const AdapterInfo& adapter() const;
    /// What it can do.
    [[nodiscard]] const Capabilities& capabilities() const;
    /// What it can do with a format.
    [[nodiscard]] FormatSupport format_support(Format format) const;
    /// The projection matrix of a lens under its convention.
    template <class Scalar = float>
    [[nodiscard]] auto projection(const Lens& lens) const {
        return convention().template projection<Scalar>(lens);
    }

    /// Makes a buffer, on any thread.
    [[nodiscard]] Result<Buffer> create_buffer(const BufferDesc& desc);
    /// Makes a texture, on any thread.
    [[nodiscard]] Result<Texture> create_texture(const TextureDesc& desc);
    /// Makes a sampler, on any thread.
    [[nodiscard]] Result<Sampler> create_sampler(const SamplerDesc& desc = {});
    /// Makes a table, for a shader's array of textures, images or samplers.
    [[nodiscard]] Result<TextureTable> create_texture_table(const TextureTableDesc& desc);
    /// Makes a pipeline for drawing, on any thread. Several threads compile side by side.
    [[nodiscard]] Result<Pipeline> create_pipeline(const PipelineDesc& desc);
    /// Makes a pipeline for compute, on any thread. Several threads compile side by side.
    [[nodiscard]] Result<ComputePipeline> create_compute_pipeline(const ComputePipelineDesc& desc);
    /// Makes a GPU timer, with a name for errors, on the device's thread.
    [[nodiscard]] Result<Timer> create_timer(std::string_view name = {});
    /// Makes a set of occlusion queries.
    [[nodiscard]] Result<OcclusionQueries> create_occlusion_queries(const OcclusionQueriesDesc& desc = {});
    /// Makes a swapchain, on the device's thread. A window needs DeviceDesc::display.
    [[nodiscard]] Result<Swapchain> create_swapchain(const SwapchainDesc& desc);

    /// Starts a command list, on any thread.
    [[nodiscard]] CommandList record() const;
    /// Runs a list, or returns its first error. It does not wait, unless the GPU is many lists behind, or a storage
    /// image without a format meets a new one. This call and all below it belong to the device's thread.
    [[nodiscard]] Result<Submission> submit(CommandList commands);
    /// Waits until the GPU has finished all that was submitted.
    [[nodiscard]] Result<void> wait();
    /// Changes DeviceDesc::keep_context_current. With `false` the context leaves the thread now, even if it is lost.
    [[nodiscard]] Result<void> keep_context_current(bool kept);

    /// Writes bytes to a buffer, after what has been submitted and before what will be.
    [[nodiscard]] Result<void> write(const Buffer& buffer, Bytes data, std::uint64_t offset = 0);
    /// Would take `write(buffer, offset, value)` the wrong way round. To write one integer, pass `Bytes(value)`.
    template <std::integral Integer, class Other>
    void write(const Buffer& buffer, Integer data, Other offset) = delete;
    /// Writes texels to a region of a colour texture, after what has been submitted and before what will be. They are
    /// tightly packed, or at the region's row pitch.
    [[nodiscard]] Result<void> write(const Texture& texture, Bytes data, const TextureRegion& region = {});

    /// Waits for a range of a buffer and returns it.
    [[nodiscard]] Result<std::vector<std::uint8_t>> read(const Buffer& buffer, std::uint64_t offset = 0,
                                                         std::uint64_t size = whole_buffer);
    /// Waits for a region of a texture and returns it tightly packed, top row first. Depth comes as one `float` a
    /// texel, whatever its format.
    [[nodiscard]] Result<std::vector<std::uint8_t>> read(const Texture& texture, const TextureRegion& region = {});
    /// Waits for the timer's last submitted run and returns its length in seconds.
    [[nodiscard]] Result<double> read(const Timer& timer);
    /// Waits for each query's last submitted run, and returns their results in order.
    [[nodiscard]] Result<std::vector<std::uint64_t>> read(const OcclusionQueries& queries);
    /// Fills `out` from a buffer, as read() does.
    [[nodiscard]] Result<void> read_into(std::span<std::byte> out, const Buffer& buffer, std::uint64_t offset = 0);
    /// Fills `out`, which has exactly the region's size, from a texture, as read() does.
    [[nodiscard]] Result<void> read_into(std::span<std::byte> out, const Texture& texture,
                                         const TextureRegion& region = {});
    /// Starts to read a range of a buffer, without waiting.
    [[nodiscard]] Result<Readback> read_async(const Buffer& buffer, std::uint64_t offset = 0,
                                              std::uint64_t size = whole_buffer);
    /// Starts to read a region of a texture, without waiting.
    [[nodiscard]] Result<Readback> read_async(const Texture& texture, const TextureRegion& region = {});
    /// Starts to read the results of the queries, as one `std::uint64_t` each, without waiting. The queries may run
    /// again at once.
    [[nodiscard]] Result<Readback> read_async(const OcclusionQueries& queries);

private:
    friend detail::Access;
    explicit Device(detail::DeviceCore* core) : core_(core) {}

    detail::DeviceCore* core_;
};

} // namespace clipwise
