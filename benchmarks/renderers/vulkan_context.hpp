// A headless Vulkan device with the few helpers that the hand-written loops need, and nothing of Clipwise.
#pragma once

#include "picture.hpp"

#include <volk.h>

#include <array>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace bench {

inline constexpr VkFormat vulkan_format = VK_FORMAT_R8G8B8A8_UNORM;

struct VulkanImage {
    VkImage image;
    VkImageView view;
    std::uint32_t side;
    VkFormat format;
};

[[nodiscard]] inline VkDescriptorImageInfo sampled(VkSampler sampler, const VulkanImage& image) {
    return {sampler, image.view, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
}

/// Host memory that is mapped for good.
struct VulkanStaging {
    VkBuffer buffer;
    void* mapped;
};

/// Throws unless the call succeeded.
void require(VkResult result, const char* call);

/// Owns all that is made through it. Its functions are the driver's own, so that no call passes through the loader.
class VulkanContext {
public:
    VulkanContext();
    VulkanContext(const VulkanContext&) = delete;
    VulkanContext& operator=(const VulkanContext&) = delete;
    ~VulkanContext();

    /// Calls a vkCreate function, and its vkDestroy when the context goes.
    template <class Info, class Handle>
    Handle create(VkResult (*make)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
                  void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*),
                  const std::type_identity_t<Info>& info) {
        Handle handle{};
        require(make(device, &info, nullptr, &handle), "creating an object");
        return own(handle, destroy);
    }

    template <class Handle>
    Handle own(Handle handle, void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*)) {
        cleanups_.emplace_back([this, handle, destroy] { destroy(device, handle, nullptr); });
        return handle;
    }

    /// Device-local, and filled by the commands.
    VkBuffer create_buffer(VkCommandBuffer commands, VkBufferUsageFlags usage, std::span<const std::byte> data);
    VulkanStaging create_staging(VkDeviceSize size, bool for_reading);
    /// For blocks that change at every frame, in the GPU's memory if the host can reach that.
    VulkanStaging create_mapped_blocks(VkDeviceSize size);
    VulkanImage create_image(std::uint32_t side, VkImageUsageFlags usage, VkFormat format = vulkan_format);
    /// Filled by the commands, and ready for sampling.
    VulkanImage create_texture(VkCommandBuffer commands, std::uint32_t side, const Pixels& texels);

    /// Replaces the whole image, and leaves it in `layout`.
    void copy_to_image(VkCommandBuffer commands, VkBuffer from, const VulkanImage& to, VkImageLayout layout) const;
    /// From an image in the layout for that, to the host.
    void copy_from_image(VkCommandBuffer commands, const VulkanImage& from, VkBuffer to) const;

    /// Begins a command buffer from the next pool.
    VkCommandBuffer begin();
    void submit_and_wait(VkCommandBuffer commands) const;

    VkDevice device = VK_NULL_HANDLE;
    VolkDeviceTable vk{};
    std::string adapter_name;

private:
    struct Frame {
        VkCommandPool pool;
        VkCommandBuffer commands;
    };

    void create_device();
    VkDeviceMemory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags required,
                            VkMemoryPropertyFlags preferred = 0);
    std::pair<VkBuffer, VkDeviceMemory> allocate_buffer(VkDeviceSize size, VkBufferUsageFlags usage,
                                                        VkMemoryPropertyFlags required,
                                                        VkMemoryPropertyFlags preferred);

    VulkanStaging create_mapped(VkDeviceSize size, VkBufferUsageFlags usage, VkMemoryPropertyFlags preferred);
    VkBuffer stage(std::span<const std::byte> data);

    VkInstance instance_ = VK_NULL_HANDLE;
    VkPhysicalDeviceMemoryProperties memory_{};
    std::uint32_t family_ = 0;
    VkQueue queue_ = VK_NULL_HANDLE;
    VkFence fence_ = VK_NULL_HANDLE;
    // Three in rotation, as an engine with frames in flight has them. With one, lavapipe is slower.
    std::array<Frame, 3> frames_{};
    std::size_t next_frame_ = 0;
    std::vector<std::function<void()>> cleanups_;
};

} // namespace bench
