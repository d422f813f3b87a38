#include "backends/vulkan/buffer.hpp"

#include "backends/vulkan/convert.hpp"
#include "backends/vulkan/driver.hpp"
#include "backends/vulkan/transfer.hpp"

#include <algorithm>

namespace clipwise::backend::vulkan {

Result<std::unique_ptr<Buffer>> Buffer::create(Driver& driver, const BufferInfo& info,
                                               std::span<const std::byte> data) {
    auto buffer = std::make_unique<Buffer>(info);
    // Robust access may drop a last vertex whose whole stride is not in the buffer, even if its attributes are.
    // A buffer of several vertices is longer than their stride, which keeps the padding of small ones small.
    const VkDeviceSize longest_stride = std::clamp<VkDeviceSize>(info.size, 256, max_stride);
    const VkDeviceSize size =
        round_up<VkDeviceSize>(info.size + (has(info.usage, BufferUsage::vertex) ? longest_stride : 0), 16);
    CLIPWISE_CHECK(buffer->storage_.create(driver.queue, size, buffer_usage(info.usage), MemoryUse::device));
    buffer->storage_.buffer.set_name(VK_OBJECT_TYPE_BUFFER, info.name);
    CLIPWISE_CHECK(driver.queue.open());

    // Fills start at a multiple of 4, so the data is padded to meet the fill and not overlap it.
    const VkDeviceSize given = round_up<VkDeviceSize>(data.size(), 4);
    if (given != 0) {
        auto staged = driver.uploads.take(given, staging_alignment);
        CLIPWISE_CHECK(staged);
        std::fill(std::ranges::copy(data, staged->bytes.begin()).out, staged->bytes.end(), std::byte{0});
        copy_bytes(driver, bytes_at(*staged), bytes_at(*buffer, 0), given);
    } else {
        driver.barriers.use(*buffer, usages::copy_to);
        driver.barriers.record();
    }
    if (given < size) {
        driver.context.vk.vkCmdFillBuffer(driver.queue.commands(), buffer->handle(), given, size - given, 0);
    }
    return buffer;
}

Result<const TexelView*> Buffer::texel_view(Queue& queue, const TexelRange& range) {
    if (const auto found = texel_views_.find(range); found != texel_views_.end()) {
        return &found->second;
    }
    if (texel_views_.size() == max_texel_ranges) {
        texel_views_.clear();
    }
    const VkBufferViewCreateInfo view_info{.sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
                                           .buffer = handle(),
                                           .format = to_vk(range.format),
                                           .offset = range.offset,
                                           .range = range.size};
    TexelView view{{}, ++views_made_};
    CLIPWISE_CHECK(view.handle.create(queue, view_info));
    return &texel_views_.emplace(range, std::move(view)).first->second;
}

} // namespace clipwise::backend::vulkan
