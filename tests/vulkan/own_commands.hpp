// Plain Vulkan beside a device.
#pragma once

#include "fixture.hpp"

#include <clipwise/native/vulkan.hpp>

namespace clipwise::test {

/// A Vulkan function, from the VulkanDevice `vk`.
#define CALL(function) reinterpret_cast<PFN_##function>(vk.get_instance_proc_addr(vk.instance, #function))

/// Submits commands of the application's own, runs `then` without waiting for them, and cleans up.
void submit_own(Device& device, const auto& record, const auto& then) {
    const native::VulkanDevice vk = must(native::vulkan_device(device));
    const VkCommandPoolCreateInfo pool_info{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, 0, vk.queue_family};
    VkCommandPool pool = VK_NULL_HANDLE;
    REQUIRE(CALL(vkCreateCommandPool)(vk.device, &pool_info, nullptr, &pool) == VK_SUCCESS);
    const VkCommandBufferAllocateInfo one{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pool,
                                          VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    VkCommandBuffer commands = VK_NULL_HANDLE;
    REQUIRE(CALL(vkAllocateCommandBuffers)(vk.device, &one, &commands) == VK_SUCCESS);
    const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    REQUIRE(CALL(vkBeginCommandBuffer)(commands, &begin) == VK_SUCCESS);
    record(vk, commands);
    REQUIRE(CALL(vkEndCommandBuffer)(commands) == VK_SUCCESS);
    const VkSubmitInfo submit{
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    REQUIRE(CALL(vkQueueSubmit)(vk.queue, 1, &submit, VK_NULL_HANDLE) == VK_SUCCESS);
    then();
    must(device.wait());
    CALL(vkDestroyCommandPool)(vk.device, pool, nullptr);
}

} // namespace clipwise::test
