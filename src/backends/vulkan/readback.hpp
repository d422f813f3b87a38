// Brings buffers and textures back to the CPU, at once or later.
#pragma once

#include "backends/vulkan/transfer.hpp"

namespace clipwise::backend::vulkan {

/// A range of a buffer or a region of a texture.
class ReadSource {
public:
    ReadSource(Buffer& buffer, VkDeviceSize offset, VkDeviceSize size)
        : place_(bytes_at(buffer, offset)), size_(size) {}
    ReadSource(Texture& texture, const Region& region);

    /// As the GPU copies it, which for depth is not as the caller gets it.
    [[nodiscard]] VkDeviceSize size() const { return size_; }
    /// Set if the bytes are depth in this normalised format, to be turned into floats.
    [[nodiscard]] Format packed_depth() const { return packed_depth_; }
    void record(Driver& driver, BufferPlace to) const;

private:
    BufferPlace place_;
    Texture* texture_ = nullptr;
    Region region_;
    VkDeviceSize size_;
    Format packed_depth_ = Format::none;
};

[[nodiscard]] Result<void> read_now(Driver& driver, const ReadSource& source, std::span<std::byte> out);
[[nodiscard]] Result<std::unique_ptr<backend::Readback>> read_later(Driver& driver, const ReadSource& source);

} // namespace clipwise::backend::vulkan
