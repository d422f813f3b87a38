#include "backends/vulkan/transfer.hpp"

#include "backends/formats.hpp"
#include "backends/vulkan/convert.hpp"
#include "backends/vulkan/driver.hpp"

#include <algorithm>

namespace clipwise::backend::vulkan {
namespace {

// A region in Vulkan's terms, where the slices of a volume are depth and not layers.
struct Box {
    VkImageSubresourceLayers layers;
    VkOffset3D offset;
    VkExtent3D extent;

    [[nodiscard]] VkOffset3D end() const {
        return {offset.x + static_cast<std::int32_t>(extent.width), offset.y + static_cast<std::int32_t>(extent.height),
                offset.z + static_cast<std::int32_t>(extent.depth)};
    }
};

Box box_of(const Texture& texture, const Region& region) {
    const bool volume = texture.info.kind == TextureKind::volume;
    return {{texture.aspects, region.level, volume ? 0 : region.layer, volume ? 1 : region.layer_count},
            {static_cast<std::int32_t>(region.x), static_cast<std::int32_t>(region.y),
             static_cast<std::int32_t>(volume ? region.layer : 0)},
            {region.width, region.height, volume ? region.layer_count : 1}};
}

void use(Driver& driver, Texture& texture, const Region& region, const Usage& usage) {
    driver.barriers.use(texture, {region.level, 1, region.layer, region.layer_count}, usage);
}

void use(Driver& driver, BufferPlace place, const Usage& usage) {
    if (place.tracked != nullptr) {
        driver.barriers.use(*place.tracked, usage);
    }
}

VkBufferImageCopy texel_copy(BufferPlace place, const Texture& texture, const Region& region) {
    Box box = box_of(texture, region);
    const FormatInfo& format = format_info(texture.info.format);
    if (format.stencil) {
        box.layers.aspectMask = region.stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : VK_IMAGE_ASPECT_DEPTH_BIT;
    }
    const std::uint32_t row_length = region.row_pitch / format.block_bytes * format.block_size;
    return {place.offset, row_length, 0, box.layers, box.offset, box.extent};
}

Result<void> scale(Driver& driver, Texture& from, const Region& from_region, Texture& to, const Region& to_region,
                   Filter filter) {
    const auto offers = [&](const Texture& texture, VkFormatFeatureFlags feature) {
        return (driver.context.format_properties(to_vk(texture.info.format)).optimalTilingFeatures & feature) != 0;
    };
    if (!offers(from, VK_FORMAT_FEATURE_BLIT_SRC_BIT) || !offers(to, VK_FORMAT_FEATURE_BLIT_DST_BIT)) {
        return fail(ErrorCode::unsupported, "this device cannot blit or generate mips from " +
                                                std::string(format_info(from.info.format).name) + " to " +
                                                std::string(format_info(to.info.format).name));
    }
    use(driver, to, to_region, usages::copy_to);
    use(driver, from, from_region, usages::copy_from);
    driver.barriers.record();
    const Box source = box_of(from, from_region);
    const Box target = box_of(to, to_region);
    const VkImageBlit boxes{source.layers, {source.offset, source.end()}, target.layers, {target.offset, target.end()}};
    driver.context.vk.vkCmdBlitImage(driver.queue.commands(), from.handle(), usages::copy_from.layout, to.handle(),
                                     usages::copy_to.layout, 1, &boxes, to_vk(filter));
    return {};
}

} // namespace

void copy_bytes(Driver& driver, BufferPlace from, BufferPlace to, VkDeviceSize size) {
    use(driver, to, from.handle == to.handle ? usages::copy_within : usages::copy_to);
    use(driver, from, usages::copy_from);
    driver.barriers.record();
    const VkBufferCopy copy{from.offset, to.offset, size};
    driver.context.vk.vkCmdCopyBuffer(driver.queue.commands(), from.handle, to.handle, 1, &copy);
}

void copy_to_texture(Driver& driver, BufferPlace from, Texture& to, const Region& region) {
    use(driver, to, region, usages::copy_to);
    use(driver, from, usages::copy_from);
    driver.barriers.record();
    const VkBufferImageCopy copy = texel_copy(from, to, region);
    driver.context.vk.vkCmdCopyBufferToImage(driver.queue.commands(), from.handle, to.handle(), usages::copy_to.layout,
                                             1, &copy);
}

void copy_to_buffer(Driver& driver, Texture& from, const Region& region, BufferPlace to) {
    use(driver, to, usages::copy_to);
    use(driver, from, region, usages::copy_from);
    driver.barriers.record();
    const VkBufferImageCopy copy = texel_copy(to, from, region);
    driver.context.vk.vkCmdCopyImageToBuffer(driver.queue.commands(), from.handle(), usages::copy_from.layout,
                                             to.handle, 1, &copy);
}

void copy_texture(Driver& driver, const command::CopyTexture& copy) {
    Texture& from = own(*copy.from);
    Texture& to = own(*copy.to);
    // The slices of one level of a volume are one subresource, with one layout.
    const bool within =
        &from == &to && from.info.kind == TextureKind::volume && copy.from_region.level == copy.to_region.level;
    const Usage& reading = within ? usages::copy_within : usages::copy_from;
    const Usage& writing = within ? usages::copy_within : usages::copy_to;
    use(driver, to, copy.to_region, writing);
    use(driver, from, copy.from_region, reading);
    driver.barriers.record();
    const Box source = box_of(from, copy.from_region);
    const Box target = box_of(to, copy.to_region);
    VkImageCopy region{source.layers, source.offset, target.layers, target.offset, source.extent};
    region.extent.depth = std::max(source.extent.depth, target.extent.depth); // Between layers and a volume's slices.
    driver.context.vk.vkCmdCopyImage(driver.queue.commands(), from.handle(), reading.layout, to.handle(),
                                     writing.layout, 1, &region);
}

void resolve(Driver& driver, const View& from, const View& to) {
    driver.barriers.use(to, usages::copy_to);
    driver.barriers.use(from, usages::copy_from);
    driver.barriers.record();
    const Box source = box_of(own(*from.texture), whole_level(from.texture->info, 0));
    const Box target = box_of(own(*to.texture), {.level = to.level, .layer = to.layer, .layer_count = 1});
    const VkImageResolve region{source.layers, source.offset, target.layers, target.offset, source.extent};
    driver.context.vk.vkCmdResolveImage(driver.queue.commands(), own(*from.texture).handle(), usages::copy_from.layout,
                                        own(*to.texture).handle(), usages::copy_to.layout, 1, &region);
}

void fill_buffer(Driver& driver, const command::FillBuffer& fill) {
    Buffer& buffer = own(*fill.buffer);
    driver.barriers.use(buffer, usages::copy_to);
    driver.barriers.record();
    driver.context.vk.vkCmdFillBuffer(driver.queue.commands(), buffer.handle(), fill.offset, fill.size, fill.word);
}

Result<void> blit(Driver& driver, const command::Blit& command) {
    return scale(driver, own(*command.from->texture), command.from_region, own(*command.to), command.to_region,
                 command.filter);
}

Result<void> generate_mips(Driver& driver, Texture& texture) {
    for (std::uint32_t level = 1; level < texture.info.levels; ++level) {
        CLIPWISE_CHECK(scale(driver, texture, whole_level(texture.info, level - 1), texture,
                             whole_level(texture.info, level), Filter::linear));
    }
    return {};
}

Result<void> upload(Driver& driver, Buffer& buffer, VkDeviceSize offset, std::span<const std::byte> data) {
    CLIPWISE_CHECK(driver.queue.open());
    auto staged = driver.uploads.copy_in(data, staging_alignment);
    CLIPWISE_CHECK(staged);
    copy_bytes(driver, bytes_at(*staged), bytes_at(buffer, offset), data.size());
    return {};
}

Result<void> upload(Driver& driver, Texture& texture, const Region& region, std::span<const std::byte> data) {
    CLIPWISE_CHECK(driver.queue.open());
    auto staged = driver.uploads.copy_in(data, staging_alignment);
    CLIPWISE_CHECK(staged);
    copy_to_texture(driver, bytes_at(*staged), texture, region);
    return {};
}

} // namespace clipwise::backend::vulkan
