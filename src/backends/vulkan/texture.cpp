#include "backends/vulkan/texture.hpp"

#include "backends/formats.hpp"
#include "backends/vulkan/convert.hpp"
#include "backends/vulkan/driver.hpp"
#include "backends/vulkan/transfer.hpp"

#include <algorithm>
#include <cstring>

namespace clipwise::backend::vulkan {
namespace {

VkImageCreateFlags image_flags(const TextureInfo& info) {
    const auto when = [](bool wanted, VkImageCreateFlags flag) { return wanted ? flag : 0; };
    return when(info.kind == TextureKind::volume && has(info.usage, TextureUsage::target),
                VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT) |
           when(holds_cubes(info.kind), VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT) |
           when(has(info.usage, TextureUsage::format_views), VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT);
}

VkComponentMapping components_of(const View& view) {
    const auto [red, green, blue, alpha] = view.swizzle;
    return view.swizzled() ? VkComponentMapping{to_vk(red), to_vk(green), to_vk(blue), to_vk(alpha)}
                           : VkComponentMapping{};
}

bool can_filter(const Context& context, Format format) {
    return (context.format_properties(to_vk(format)).optimalTilingFeatures &
            VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT) != 0;
}

// An image needs one of these to be in a layout. 0 if any will do.
VkImageUsageFlags usages_for(VkImageLayout layout) {
    switch (layout) {
    case VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL: return VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    case VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL:
    case VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL: return VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    case VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL:
        return VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT;
    case VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL: return VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    case VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL: return VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    default: return 0;
    }
}

// A format's features and the device's limits do not promise every combination of them.
Result<void> check_image(const Context& context, const VkImageCreateInfo& image) {
    if ((image.flags & VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT) != 0 && context.adapter.subset &&
        context.adapter.subset->imageView2DOn3DImage == VK_FALSE) {
        return fail(ErrorCode::unsupported, "this device cannot draw to the slices of a volume");
    }
    VkImageFormatProperties most{};
    CLIPWISE_CHECK(
        check(context.instance.vk.vkGetPhysicalDeviceImageFormatProperties(
                  context.adapter.handle, image.format, image.imageType, image.tiling, image.usage, image.flags, &most),
              "vkGetPhysicalDeviceImageFormatProperties"));
    if ((most.sampleCounts & static_cast<VkSampleCountFlags>(image.samples)) == 0) {
        return fail(ErrorCode::unsupported, "this device lacks that sample count for this format and usage");
    }
    if (image.extent.width > most.maxExtent.width || image.extent.height > most.maxExtent.height ||
        image.extent.depth > most.maxExtent.depth || image.arrayLayers > most.maxArrayLayers ||
        image.mipLevels > most.maxMipLevels) {
        return fail(ErrorCode::limit_exceeded, "it is larger than this device allows for this format and usage");
    }
    return {};
}

} // namespace

Texture::Texture(Queue& queue, const TextureInfo& description)
    : Described(description), aspects(all_aspects(description.format)),
      filterable(can_filter(queue.context, description.format)), queue_(queue),
      usage_(image_usage(description.usage, description.format)),
      histories_(std::size_t{info.levels} * array_layers()) {}

Result<std::unique_ptr<Texture>> Texture::create(Driver& driver, const TextureInfo& info,
                                                 std::span<const std::byte> data) {
    auto texture = std::make_unique<Texture>(driver.queue, info);
    CLIPWISE_CHECK(texture->allocate());
    CLIPWISE_CHECK(driver.queue.open());
    std::uint32_t level = 0;
    for (; !data.empty(); ++level) {
        const Region whole = whole_level(info, level);
        const std::uint64_t size = packed_size(info.format, whole);
        CLIPWISE_CHECK(upload(driver, *texture, whole, data.first(size)));
        data = data.subspan(size);
    }
    if (level < info.levels) {
        CLIPWISE_CHECK(texture->zero(driver, level));
    }
    return texture;
}

Result<std::unique_ptr<Texture>> Texture::wrap(Queue& queue, const TextureInfo& info,
                                               const native::VulkanImage& image) {
    if (image.image == VK_NULL_HANDLE) {
        return fail(ErrorCode::invalid_argument, "its image is null");
    }
    if (image.format != to_vk(info.format)) {
        return fail(ErrorCode::invalid_argument, "its image has the VkFormat " + std::to_string(image.format) +
                                                     ", but " + std::string(format_info(info.format).name) + " is " +
                                                     std::to_string(to_vk(info.format)));
    }
    constexpr VkImageUsageFlags copies = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    if (const VkImageUsageFlags lacking = image_usage(info.usage, info.format) & ~copies & ~image.usage) {
        return fail(ErrorCode::invalid_argument,
                    "for its TextureUsage, its image lacks the VkImageUsageFlags " + std::to_string(lacking));
    }
    if (const VkImageCreateFlags lacking = image_flags(info) & ~image.flags) {
        return fail(ErrorCode::invalid_argument,
                    "for its kind and TextureUsage, its image lacks the VkImageCreateFlags " + std::to_string(lacking));
    }
    auto texture = std::make_unique<Texture>(queue, info);
    CLIPWISE_CHECK(check_image(queue.context, texture->create_info()));
    texture->handle_ = image.image;
    texture->usage_ = image.usage;
    CLIPWISE_CHECK(texture->check_layout(image.layout));
    texture->assume_layout(image.layout);
    return texture;
}

Result<void> Texture::check_layout(VkImageLayout layout) const {
    if (const VkImageUsageFlags needed = usages_for(layout); needed != 0 && (usage_ & needed) == 0) {
        return fail(ErrorCode::invalid_argument,
                    "its image's usage does not allow the VkImageLayout " + std::to_string(layout));
    }
    return {};
}

bool Texture::handed_over() const {
    return std::ranges::all_of(histories_, [](const History& last) {
        return last.write_stages == usages::anything.stages && last.read_stages == 0;
    });
}

void Texture::assume_layout(VkImageLayout layout) {
    std::ranges::fill(histories_, History{usages::anything.stages, VK_ACCESS_MEMORY_WRITE_BIT, 0, 0, layout});
}

VkImageCreateInfo Texture::create_info() const {
    const bool volume = info.kind == TextureKind::volume;
    return {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
            .flags = image_flags(info),
            .imageType = volume ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D,
            .format = to_vk(info.format),
            .extent = {info.size.width, info.size.height, volume ? info.layers : 1},
            .mipLevels = info.levels,
            .arrayLayers = array_layers(),
            .samples = static_cast<VkSampleCountFlagBits>(info.samples),
            .tiling = VK_IMAGE_TILING_OPTIMAL,
            .usage = usage_};
}

Result<void> Texture::allocate() {
    const VkImageCreateInfo image = create_info();
    CLIPWISE_CHECK(check_image(queue_.context, image));
    CLIPWISE_CHECK(image_.create(queue_, image));
    handle_ = image_.get();
    image_.set_name(VK_OBJECT_TYPE_IMAGE, info.name);
    return memory_.adopt(queue_, queue_.allocator.place_image(handle()));
}

Result<void> Texture::zero(Driver& driver, std::uint32_t first_level) {
    const FormatInfo& format = format_info(info.format);
    if (format.block_size > 1) {
        // Compressed images cannot be cleared.
        auto zeros = driver.uploads.take(packed_size(info.format, whole_level(info, first_level)), staging_alignment);
        CLIPWISE_CHECK(zeros);
        std::memset(zeros->bytes.data(), 0, zeros->bytes.size());
        for (std::uint32_t level = first_level; level < info.levels; ++level) {
            copy_to_texture(driver, bytes_at(*zeros), *this, whole_level(info, level));
        }
        return {};
    }
    const std::uint32_t level_count = info.levels - first_level;
    driver.barriers.use(*this, {first_level, level_count, 0, array_layers()}, usages::copy_to);
    driver.barriers.record();
    const VkImageSubresourceRange range{aspects, first_level, level_count, 0, array_layers()};
    const VkClearValue zero{};
    const VolkDeviceTable& vk = driver.context.vk;
    if (format.depth) {
        vk.vkCmdClearDepthStencilImage(queue_.commands(), handle(), usages::copy_to.layout, &zero.depthStencil, 1,
                                       &range);
    } else {
        vk.vkCmdClearColorImage(queue_.commands(), handle(), usages::copy_to.layout, &zero.color, 1, &range);
    }
    return {};
}

ViewHandles& Texture::handles_of(const View& view) {
    if (view.native == 0) {
        view.native = reinterpret_cast<std::uintptr_t>(&views_.emplace_front());
    }
    return *reinterpret_cast<ViewHandles*>(static_cast<std::uintptr_t>(view.native));
}

Result<VkImageView> Texture::shader_view(const View& view) {
    constexpr VkImageAspectFlags stencil = VK_IMAGE_ASPECT_STENCIL_BIT;
    return fill(handles_of(view).for_shaders, view, view.stencil ? stencil : aspects & ~stencil);
}

Result<VkImageView> Texture::target_view(const View& view) {
    return fill(handles_of(view).for_passes, view, aspects);
}

Result<VkImageView> Texture::fill(OwnedImageView& handle, const View& view, VkImageAspectFlags view_aspects) {
    if (!handle) {
        const bool volume = view.kind == TextureKind::volume;
        // A view inherits its image's usage, but an sRGB one cannot be storage.
        const VkImageViewUsageCreateInfo no_storage{VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO, nullptr,
                                                    usage_ & ~VkImageUsageFlags{VK_IMAGE_USAGE_STORAGE_BIT}};
        const bool srgb_of_storage = (usage_ & VK_IMAGE_USAGE_STORAGE_BIT) != 0 && format_info(view.format).srgb;
        const VkImageViewCreateInfo create{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                           .pNext = srgb_of_storage ? &no_storage : nullptr,
                                           .image = handle_,
                                           .viewType = to_vk(view.kind),
                                           .format = to_vk(view.stencil ? info.format : view.format),
                                           .components = components_of(view),
                                           .subresourceRange = {view_aspects, view.level, view.level_count,
                                                                volume ? 0 : view.layer,
                                                                volume ? 1 : view.layer_count}};
        CLIPWISE_CHECK(handle.create(queue_, create));
    }
    return handle.get();
}

} // namespace clipwise::backend::vulkan
