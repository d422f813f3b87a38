// Copies between buffers, textures and staging memory. Each records into the open batch, after its barriers.
#pragma once

#include "backends/vulkan/buffer.hpp"
#include "backends/vulkan/stream.hpp"
#include "backends/vulkan/texture.hpp"

namespace clipwise::backend::vulkan {

/// A multiple of every texel's size, and a cache line.
inline constexpr VkDeviceSize staging_alignment = 64;

/// A place in a buffer. Staging memory needs no tracking: one batch has it to itself, to read or to write once.
struct BufferPlace {
    VkBuffer handle = VK_NULL_HANDLE;
    VkDeviceSize offset = 0;
    Buffer* tracked = nullptr;
};

[[nodiscard]] inline BufferPlace bytes_at(Buffer& buffer, VkDeviceSize offset) {
    return {buffer.handle(), offset, &buffer};
}
[[nodiscard]] inline BufferPlace bytes_at(const StreamSpace& space, VkDeviceSize offset = 0) {
    return {space.buffer, space.offset + offset};
}

void copy_bytes(Driver& driver, BufferPlace from, BufferPlace to, VkDeviceSize size);
void copy_to_texture(Driver& driver, BufferPlace from, Texture& to, const Region& region);
void copy_to_buffer(Driver& driver, Texture& from, const Region& region, BufferPlace to);
void copy_texture(Driver& driver, const command::CopyTexture& copy);
/// Both views are one level of one layer.
void resolve(Driver& driver, const View& from, const View& to);
void fill_buffer(Driver& driver, const command::FillBuffer& fill);
[[nodiscard]] Result<void> blit(Driver& driver, const command::Blit& command);
[[nodiscard]] Result<void> generate_mips(Driver& driver, Texture& texture);

[[nodiscard]] Result<void> upload(Driver& driver, Buffer& buffer, VkDeviceSize offset, std::span<const std::byte> data);
[[nodiscard]] Result<void> upload(Driver& driver, Texture& texture, const Region& region,
                                  std::span<const std::byte> data);

} // namespace clipwise::backend::vulkan
