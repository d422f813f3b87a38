#define VOLK_IMPLEMENTATION
#include "renderers/vulkan_context.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <stdexcept>

namespace bench {
namespace {

constexpr VkImageSubresourceRange whole_image = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

VkPhysicalDeviceProperties properties_of(VkPhysicalDevice adapter) {
    VkPhysicalDeviceProperties properties{};
    vkGetPhysicalDeviceProperties(adapter, &properties);
    return properties;
}

VkPhysicalDevice choose_adapter(VkInstance instance) {
    std::uint32_t count = 0;
    require(vkEnumeratePhysicalDevices(instance, &count, nullptr), "vkEnumeratePhysicalDevices");
    std::vector<VkPhysicalDevice> adapters(count);
    require(vkEnumeratePhysicalDevices(instance, &count, adapters.data()), "vkEnumeratePhysicalDevices");
    if (adapters.empty()) {
        throw std::runtime_error("Vulkan has no adapter");
    }
    for (const auto type : {VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU}) {
        for (VkPhysicalDevice adapter : adapters) {
            if (properties_of(adapter).deviceType == type) {
                return adapter;
            }
        }
    }
    return adapters.front();
}

std::uint32_t graphics_family(VkPhysicalDevice adapter) {
    std::uint32_t count = 0;
    vkGetPhysicalDeviceQueueFamilyProperties(adapter, &count, nullptr);
    std::vector<VkQueueFamilyProperties> families(count);
    vkGetPhysicalDeviceQueueFamilyProperties(adapter, &count, families.data());
    for (std::uint32_t family = 0; family < count; ++family) {
        if ((families[family].queueFlags & VK_QUEUE_GRAPHICS_BIT) != 0) {
            return family;
        }
    }
    throw std::runtime_error("the Vulkan adapter cannot draw");
}

VkBufferImageCopy whole_copy(const VulkanImage& image) {
    return {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, .imageExtent = {image.side, image.side, 1}};
}

} // namespace

void require(VkResult result, const char* call) {
    if (result != VK_SUCCESS) {
        throw std::runtime_error("hand-written Vulkan: " + std::string(call) + " gave " + std::to_string(result));
    }
}

VulkanContext::VulkanContext() {
    require(volkInitialize(), "loading Vulkan");
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_1};
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application};
    require(vkCreateInstance(&info, nullptr, &instance_), "vkCreateInstance");
    volkLoadInstanceOnly(instance_);
    create_device();

    fence_ = create(vk.vkCreateFence, vk.vkDestroyFence, {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO});
    for (Frame& frame : frames_) {
        frame.pool = create(vk.vkCreateCommandPool, vk.vkDestroyCommandPool,
                            {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                             .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                             .queueFamilyIndex = family_});
        const VkCommandBufferAllocateInfo one{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                              .commandPool = frame.pool,
                                              .commandBufferCount = 1};
        require(vk.vkAllocateCommandBuffers(device, &one, &frame.commands), "vkAllocateCommandBuffers");
    }
}

VulkanContext::~VulkanContext() {
    vk.vkDeviceWaitIdle(device);
    std::for_each(cleanups_.rbegin(), cleanups_.rend(), [](const auto& cleanup) { cleanup(); });
    vk.vkDestroyDevice(device, nullptr);
    vkDestroyInstance(instance_, nullptr);
}

void VulkanContext::create_device() {
    VkPhysicalDevice adapter = choose_adapter(instance_);
    adapter_name = properties_of(adapter).deviceName;
    vkGetPhysicalDeviceMemoryProperties(adapter, &memory_);
    family_ = graphics_family(adapter);
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                        .queueFamilyIndex = family_,
                                        .queueCount = 1,
                                        .pQueuePriorities = &priority};
    const VkDeviceCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue};
    require(vkCreateDevice(adapter, &info, nullptr, &device), "vkCreateDevice");
    volkLoadDeviceTable(&vk, device);
    vk.vkGetDeviceQueue(device, family_, 0, &queue_);
}

VkDeviceMemory VulkanContext::allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags required,
                                       VkMemoryPropertyFlags preferred) {
    for (const VkMemoryPropertyFlags flags : {required | preferred, required}) {
        for (std::uint32_t type = 0; type < memory_.memoryTypeCount; ++type) {
            if ((needs.memoryTypeBits >> type & 1U) != 0 &&
                (memory_.memoryTypes[type].propertyFlags & flags) == flags) {
                return create(vk.vkAllocateMemory, vk.vkFreeMemory,
                              {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                               .allocationSize = needs.size,
                               .memoryTypeIndex = type});
            }
        }
    }
    throw std::runtime_error("hand-written Vulkan: no memory type fits");
}

std::pair<VkBuffer, VkDeviceMemory> VulkanContext::allocate_buffer(VkDeviceSize size, VkBufferUsageFlags usage,
                                                                   VkMemoryPropertyFlags required,
                                                                   VkMemoryPropertyFlags preferred) {
    VkBuffer buffer = create(vk.vkCreateBuffer, vk.vkDestroyBuffer,
                             {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage});
    VkMemoryRequirements needs{};
    vk.vkGetBufferMemoryRequirements(device, buffer, &needs);
    VkDeviceMemory memory = allocate(needs, required, preferred);
    require(vk.vkBindBufferMemory(device, buffer, memory, 0), "vkBindBufferMemory");
    return {buffer, memory};
}

VkBuffer VulkanContext::create_buffer(VkCommandBuffer commands, VkBufferUsageFlags usage,
                                      std::span<const std::byte> data) {
    VkBuffer buffer =
        allocate_buffer(data.size(), usage | VK_BUFFER_USAGE_TRANSFER_DST_BIT, 0, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT)
            .first;
    const VkBufferCopy whole{0, 0, data.size()};
    vk.vkCmdCopyBuffer(commands, stage(data), buffer, 1, &whole);
    const VkMemoryBarrier written{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                  .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                  .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT};
    vk.vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT, 0, 1,
                            &written, 0, nullptr, 0, nullptr);
    return buffer;
}

VkBuffer VulkanContext::stage(std::span<const std::byte> data) {
    const VulkanStaging staging = create_staging(data.size(), false);
    std::memcpy(staging.mapped, data.data(), data.size());
    return staging.buffer;
}

VulkanStaging VulkanContext::create_staging(VkDeviceSize size, bool for_reading) {
    return create_mapped(size, VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT,
                         for_reading ? VkMemoryPropertyFlags{VK_MEMORY_PROPERTY_HOST_CACHED_BIT} : 0);
}

VulkanStaging VulkanContext::create_mapped_blocks(VkDeviceSize size) {
    return create_mapped(size, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
}

VulkanStaging VulkanContext::create_mapped(VkDeviceSize size, VkBufferUsageFlags usage,
                                           VkMemoryPropertyFlags preferred) {
    const auto [buffer, memory] = allocate_buffer(
        size, usage, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, preferred);
    void* mapped = nullptr;
    require(vk.vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, &mapped), "vkMapMemory");
    return {buffer, mapped};
}

VulkanImage VulkanContext::create_image(std::uint32_t side, VkImageUsageFlags usage, VkFormat format) {
    const VkImageAspectFlags aspect =
        format == VK_FORMAT_D32_SFLOAT ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
    VkImage image = create(vk.vkCreateImage, vk.vkDestroyImage,
                           {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                            .imageType = VK_IMAGE_TYPE_2D,
                            .format = format,
                            .extent = {side, side, 1},
                            .mipLevels = 1,
                            .arrayLayers = 1,
                            .samples = VK_SAMPLE_COUNT_1_BIT,
                            .usage = usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT});
    VkMemoryRequirements needs{};
    vk.vkGetImageMemoryRequirements(device, image, &needs);
    require(vk.vkBindImageMemory(device, image, allocate(needs, 0, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT), 0),
            "vkBindImageMemory");
    VkImageView view = create(vk.vkCreateImageView, vk.vkDestroyImageView,
                              {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                               .image = image,
                               .viewType = VK_IMAGE_VIEW_TYPE_2D,
                               .format = format,
                               .subresourceRange = {aspect, 0, 1, 0, 1}});
    return {image, view, side, format};
}

VulkanImage VulkanContext::create_texture(VkCommandBuffer commands, std::uint32_t side, const Pixels& texels) {
    const VulkanImage image = create_image(side, VK_IMAGE_USAGE_SAMPLED_BIT);
    copy_to_image(commands, stage(std::as_bytes(std::span(texels))), image, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
    return image;
}

void VulkanContext::copy_to_image(VkCommandBuffer commands, VkBuffer from, const VulkanImage& to,
                                  VkImageLayout layout) const {
    constexpr VkPipelineStageFlags readers = VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT | VK_PIPELINE_STAGE_TRANSFER_BIT;
    VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                 .dstAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                 .newLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                                 .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                 .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                 .image = to.image,
                                 .subresourceRange = whole_image};
    vk.vkCmdPipelineBarrier(commands, readers, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0, nullptr, 0, nullptr, 1, &barrier);
    const VkBufferImageCopy copy = whole_copy(to);
    vk.vkCmdCopyBufferToImage(commands, from, to.image, barrier.newLayout, 1, &copy);
    barrier.srcAccessMask = barrier.dstAccessMask;
    barrier.dstAccessMask = VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_TRANSFER_READ_BIT;
    barrier.oldLayout = barrier.newLayout;
    barrier.newLayout = layout;
    vk.vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, readers, 0, 0, nullptr, 0, nullptr, 1, &barrier);
}

void VulkanContext::copy_from_image(VkCommandBuffer commands, const VulkanImage& from, VkBuffer to) const {
    const VkBufferImageCopy copy = whole_copy(from);
    vk.vkCmdCopyImageToBuffer(commands, from.image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, to, 1, &copy);
    const VkMemoryBarrier written{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                  .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                  .dstAccessMask = VK_ACCESS_HOST_READ_BIT};
    vk.vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &written, 0,
                            nullptr, 0, nullptr);
}

VkCommandBuffer VulkanContext::begin() {
    const Frame& frame = frames_[next_frame_++ % frames_.size()];
    require(vk.vkResetCommandPool(device, frame.pool, 0), "vkResetCommandPool");
    const VkCommandBufferBeginInfo once{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    require(vk.vkBeginCommandBuffer(frame.commands, &once), "vkBeginCommandBuffer");
    return frame.commands;
}

void VulkanContext::submit_and_wait(VkCommandBuffer commands) const {
    require(vk.vkEndCommandBuffer(commands), "vkEndCommandBuffer");
    const VkSubmitInfo work{
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    require(vk.vkQueueSubmit(queue_, 1, &work, fence_), "vkQueueSubmit");
    require(vk.vkWaitForFences(device, 1, &fence_, VK_TRUE, std::numeric_limits<std::uint64_t>::max()),
            "vkWaitForFences");
    require(vk.vkResetFences(device, 1, &fence_), "vkResetFences");
}

} // namespace bench
