// Textures in device-local memory, and the views of them that have been used.
#pragma once

#include "backends/vulkan/barriers.hpp"
#include "backends/vulkan/owned.hpp"
#include "backends/vulkan/targets.hpp"

#include <forward_list>

namespace clipwise::backend::vulkan {

class Driver;

/// What View::native points to. Each handle is made when it is first needed.
struct ViewHandles {
    OwnedImageView for_shaders;
    OwnedImageView for_passes;
    Framebuffers framebuffers; // Of the passes whose first target it is.
};

class Texture final : public backend::Texture {
public:
    Texture(Queue& queue, const TextureInfo& description);

    [[nodiscard]] static Result<std::unique_ptr<Texture>> create(Driver& driver, const TextureInfo& info,
                                                                 std::span<const std::byte> data);

    /// Checks an image of the application's against the description, as far as Vulkan allows. It starts handed over.
    [[nodiscard]] static Result<std::unique_ptr<Texture>> wrap(Queue& queue, const TextureInfo& info,
                                                               const native::VulkanImage& image);

    [[nodiscard]] VkImage handle() const { return handle_; }
    [[nodiscard]] VkImageUsageFlags usage() const { return usage_; }
    [[nodiscard]] std::uint32_t array_layers() const { return info.kind == TextureKind::volume ? 1 : info.layers; }
    [[nodiscard]] Subresources everything() const { return {0, info.levels, 0, array_layers()}; }
    [[nodiscard]] History& history(std::uint32_t level, std::uint32_t layer) {
        return histories_[level * array_layers() + layer];
    }

    /// Checks that its usage allows a layout.
    [[nodiscard]] Result<void> check_layout(VkImageLayout layout) const;
    /// Whether the application has all of it: the backend has not used it since it was handed over.
    [[nodiscard]] bool handed_over() const;
    /// Notes that the application has done anything to all of it, and left it in a layout.
    void assume_layout(VkImageLayout layout);

    [[nodiscard]] ViewHandles& handles_of(const View& view);
    [[nodiscard]] Result<VkImageView> shader_view(const View& view);
    [[nodiscard]] Result<VkImageView> target_view(const View& view);

    const VkImageAspectFlags aspects;
    const bool filterable;
    bool in_table = false; // A table counts on its layout: see Barriers::table_changes().

private:
    [[nodiscard]] VkImageCreateInfo create_info() const;
    [[nodiscard]] Result<void> allocate();
    [[nodiscard]] Result<void> zero(Driver& driver, std::uint32_t first_level);
    [[nodiscard]] Result<VkImageView> fill(OwnedImageView& handle, const View& view, VkImageAspectFlags view_aspects);

    Queue& queue_;
    OwnedMemory memory_;
    OwnedImage image_; // Empty if the image is the application's.
    VkImage handle_ = VK_NULL_HANDLE;
    VkImageUsageFlags usage_;
    std::vector<History> histories_;
    std::forward_list<ViewHandles> views_;
};

inline Texture& own(backend::Texture& texture) {
    return static_cast<Texture&>(texture);
}

} // namespace clipwise::backend::vulkan
