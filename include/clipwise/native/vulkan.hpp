/// @file
/// The Vulkan handles behind a device and its resources, for work that the library does not do itself; and
/// devices and textures made of the application's own handles.
///
/// Clipwise owns every handle that it made. Use them on the device's thread, and let your own work on them finish
/// before you drop their owner: Device::wait() waits for the whole queue. With volk, include `volk.h` before this
/// header.
#pragma once

#include <clipwise/device.hpp>

#include <vulkan/vulkan_core.h>

#include <cstdint>
#include <memory>
#include <vector>

namespace clipwise::native {

/// The handles of a device, whose API version is 1.1 unless it was adopted.
struct VulkanDevice {
    VkInstance instance = VK_NULL_HANDLE;              ///< The instance.
    VkPhysicalDevice physical_device = VK_NULL_HANDLE; ///< The adapter.
    VkDevice device = VK_NULL_HANDLE;                  ///< The logical device.
    VkQueue queue = VK_NULL_HANDLE;                    ///< The queue, for graphics, compute and copies.
    std::uint32_t queue_family = 0;                    ///< The family of that queue.
    /// From the loader that the library opened, so that the application need not link to one. To adopt a device,
    /// leave it null for the system's loader.
    PFN_vkGetInstanceProcAddr get_instance_proc_addr = nullptr;
};

/// The image of a texture.
struct VulkanTexture {
    VkImage image = VK_NULL_HANDLE;                   ///< It can be copied, and used as its TextureUsage says.
    VkFormat format = VK_FORMAT_UNDEFINED;            ///< Its format.
    VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED; ///< The layout that all of it is in, and must be left in.
};

/// What the application created its instance and device with. The library uses nothing else.
struct VulkanEnabled {
    std::uint32_t api_version = VK_API_VERSION_1_1; ///< As in `VkApplicationInfo`; 1.1 or later.
    std::vector<const char*> instance_extensions{}; ///< As in `VkInstanceCreateInfo`.
    std::vector<const char*> device_extensions{};   ///< As in `VkDeviceCreateInfo`.
    /// With the feature structures on its `pNext` chain.
    VkPhysicalDeviceFeatures2 features{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, nullptr, {}};
    std::shared_ptr<void> storage{}; ///< Holds the chain that recommended_vulkan_features() made.
};

/// An image of the application's, with optimal tiling and with memory bound to it.
struct VulkanImage {
    VkImage image = VK_NULL_HANDLE;                   ///< An image of the device's `VkDevice`.
    VkFormat format = VK_FORMAT_UNDEFINED;            ///< As it was created.
    VkImageUsageFlags usage = 0;                      ///< As it was created.
    VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED; ///< That of all of it, after what has been submitted.
    VkImageCreateFlags flags = 0;                     ///< As it was created.
};

/// The handles of a device. A device of another backend gives ErrorCode::unsupported.
[[nodiscard]] CLIPWISE_API Result<VulkanDevice> vulkan_device(Device& device);

/// Hands a buffer over until the library next uses it. Commands that you submit to the queue in between see all that
/// was written to it, and the library then sees what they wrote; they need no barrier for either. The handle is the
/// same each time, but call this again for each turn.
[[nodiscard]] CLIPWISE_API Result<VkBuffer> vulkan_buffer(Device& device, const Buffer& buffer);

/// Hands a texture over, as vulkan_buffer() does a buffer.
[[nodiscard]] CLIPWISE_API Result<VulkanTexture> vulkan_texture(Device& device, const Texture& texture);
/// The same, in a layout of your choice.
[[nodiscard]] CLIPWISE_API Result<VulkanTexture> vulkan_texture_in(Device& device, const Texture& texture,
                                                                   VkImageLayout layout);
/// Says that your commands leave all of a texture in another layout than it was handed over or wrapped in. Call it
/// before the library next uses the texture.
[[nodiscard]] CLIPWISE_API Result<void> set_vulkan_layout(Device& device, const Texture& texture, VkImageLayout layout);

/// The device extensions and features that the library would enable on `handles.physical_device`, for an application
/// that has yet to create its `VkDevice`. It needs only the instance and the physical device, both of Vulkan 1.1.
[[nodiscard]] CLIPWISE_API Result<VulkanEnabled> recommended_vulkan_features(const VulkanDevice& handles);

/// Starts a device on the application's `VkDevice` and queue, which must outlive it. Its Capabilities follow `enabled`,
/// which is read only during this call. It uses the queue only within its calls on this thread, and as it is destroyed.
/// `desc` has no adapter or validation.
[[nodiscard]] CLIPWISE_API Result<Device> adopt_vulkan_device(const VulkanDevice& handles, const VulkanEnabled& enabled,
                                                              const DeviceDesc& desc = {});

/// Uses an image of the application's as a texture, which starts as if handed over. `desc` says what it is and how it
/// will be used, and has no data. The library never destroys it: keep it until the texture has been dropped and
/// Device::wait() has returned.
[[nodiscard]] CLIPWISE_API Result<Texture> wrap_vulkan_image(Device& device, const VulkanImage& image,
                                                             const TextureDesc& desc);

} // namespace clipwise::native
