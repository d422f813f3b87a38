/// @file
/// Command lists: work that is recorded on any thread and then submitted.
#pragma once

#include <clipwise/pass.hpp>

#include <cstdint>
#include <string_view>

namespace clipwise {

/// Owns a GPU timer. It may be dropped at any time on any thread.
class Timer : public detail::Owner {
public:
    /// An empty one.
    Timer() = default;
};

/// Records work for Device::submit(). Commands take effect in order, and the library places every barrier.
/// One thread at a time may use a list, and different lists may be recorded at once. A list keeps its first error,
/// which submit returns without running any of it. While a pass is open, the list itself takes no calls.
class CLIPWISE_API CommandList {
public:
    /// An empty list, which cannot be submitted. Device::record() gives a real one.
    CommandList() = default;
    /// Takes over the other's work.
    CommandList(CommandList&& other) noexcept;
    /// Drops this list's work and takes over the other's.
    CommandList& operator=(CommandList&& other) noexcept;
    /// Drops work that was not submitted.
    ~CommandList();

    /// Begins a render pass.
    [[nodiscard]] RenderPass render_pass(const RenderPassDesc& desc);
    /// Begins a compute pass, with a name for errors and graphics debuggers.
    [[nodiscard]] ComputePass compute_pass(std::string_view name = {});

    /// Writes a copy of `data` to a buffer. Earlier commands see the old bytes, and later ones the new.
    void write(const Buffer& buffer, Bytes data, std::uint64_t offset = 0);
    /// Would take `write(buffer, offset, value)` the wrong way round. To write one integer, pass `Bytes(value)`.
    template <std::integral Integer, class Other>
    void write(const Buffer& buffer, Integer data, Other offset) = delete;
    /// Writes a copy of texels to a region of a colour texture. They are tightly packed, or at the region's row pitch.
    void write(const Texture& texture, Bytes data, const TextureRegion& region = {});
    /// Repeats a 32-bit word through a range of a buffer. The range is whole words, unless it ends with the buffer.
    void fill(const Buffer& buffer, std::uint32_t word = 0, std::uint64_t offset = 0,
              std::uint64_t size = whole_buffer);

    /// Copies bytes between buffers, or between ranges of one buffer that do not overlap.
    void copy(const Buffer& from, const Buffer& to, std::uint64_t from_offset = 0, std::uint64_t to_offset = 0,
              std::uint64_t size = whole_buffer);
    /// Copies texels between single-sampled textures of one format, or between levels or layers of one texture.
    /// `to_region` gives the place; the size is that of `from_region`. Depth is copied in whole levels, and
    /// compressed texels in whole blocks. A volume's slices count as layers, but are not copied within their level.
    void copy(const Texture& from, const Texture& to, const TextureRegion& from_region = {},
              const TextureRegion& to_region = {});
    /// Copies texels to a colour texture. The offset is a multiple of 4 and of the texel's size, and the region's row
    /// pitch of the texel's size.
    void copy(const Buffer& from, const Texture& to, std::uint64_t from_offset = 0,
              const TextureRegion& to_region = {});
    /// Copies texels of a colour texture to a buffer, tightly packed. The offset is a multiple of 4 and of the
    /// texel's size.
    void copy(const Texture& from, const Buffer& to, const TextureRegion& from_region = {},
              std::uint64_t to_offset = 0);

    /// Scales a region of one single-sampled colour texture onto a region of another, or of another level or layer.
    /// Layers go one to one, and a volume's slices only to a volume. Texels are converted as if they were sampled and
    /// drawn, so the device must sample the one format and draw to the other, and both have one ScalarType.
    /// A linear filter works in linear light, and reaches the texels around `from_region`.
    void blit(const Texture& from, const Texture& to, const TextureRegion& from_region = {},
              const TextureRegion& to_region = {}, Filter filter = Filter::linear);

    /// Fills each level after the first by filtering the one before it. The format must be a filtered colour target.
    void generate_mips(const Texture& texture);

    /// Starts a timer, which this list must also stop.
    void start_timer(const Timer& timer);
    /// Stops a timer. Device::read() gives the time.
    void stop_timer(const Timer& timer);

    /// Opens a named group for graphics debuggers. It closes with the list at the latest.
    void push_group(std::string_view name);
    /// Closes the last group that was opened.
    void pop_group();

private:
    friend detail::Access;
    detail::Recorder* recorder_ = nullptr;
};

} // namespace clipwise
