#include "backends/vulkan/swapchain.hpp"

#include <algorithm>

namespace clipwise::backend::vulkan {
namespace {

VkCompositeAlphaFlagBitsKHR most_opaque(VkCompositeAlphaFlagsKHR supported) {
    for (const auto mode : {VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR, VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
                            VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR}) {
        if ((supported & static_cast<VkCompositeAlphaFlagsKHR>(mode)) != 0) {
            return mode;
        }
    }
    return VK_COMPOSITE_ALPHA_POST_MULTIPLIED_BIT_KHR;
}

} // namespace

Result<VkPresentModeKHR> Swapchain::present_mode(bool vsync) const {
    if (!vsync) {
        const Context& context = queue_.context;
        auto modes = enumerate<VkPresentModeKHR>("vkGetPhysicalDeviceSurfacePresentModesKHR",
                                                 context.instance.vk.vkGetPhysicalDeviceSurfacePresentModesKHR,
                                                 context.adapter.handle, window_.surface());
        CLIPWISE_CHECK(modes);
        for (const VkPresentModeKHR mode : {VK_PRESENT_MODE_IMMEDIATE_KHR, VK_PRESENT_MODE_MAILBOX_KHR}) {
            if (std::ranges::count(*modes, mode) != 0) {
                return mode;
            }
        }
    }
    return VK_PRESENT_MODE_FIFO_KHR;
}

void Swapchain::clear() {
    if (handle_ != VK_NULL_HANDLE) {
        // No fence tells when a presentation has let go of its semaphore; an idle queue is the best sign there is.
        static_cast<void>(queue_.context.vk.vkQueueWaitIdle(queue_.context.queue));
        queue_.context.vk.vkDestroySwapchainKHR(queue_.context.device, std::exchange(handle_, VkSwapchainKHR{}),
                                                nullptr);
    }
    images_.clear();
}

Result<void> Swapchain::rebuild(const VkSurfaceCapabilitiesKHR& window, VkFormat format, Size size, bool vsync) {
    const Context& context = queue_.context;
    if ((window.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT) == 0) {
        return fail(ErrorCode::unsupported, "this driver cannot copy to a window's images");
    }
    auto mode = present_mode(vsync);
    CLIPWISE_CHECK(mode);
    const std::uint32_t most_images = window.maxImageCount != 0 ? window.maxImageCount : UINT32_MAX;
    const bool upright = (window.supportedTransforms & VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR) != 0;
    const VkSwapchainCreateInfoKHR info{.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
                                        .surface = window_.surface(),
                                        .minImageCount = std::min(std::max(window.minImageCount, 3U), most_images),
                                        .imageFormat = format,
                                        .imageColorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
                                        .imageExtent = {size.width, size.height},
                                        .imageArrayLayers = 1,
                                        .imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT,
                                        .preTransform =
                                            upright ? VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR : window.currentTransform,
                                        .compositeAlpha = most_opaque(window.supportedCompositeAlpha),
                                        .presentMode = *mode,
                                        .clipped = VK_TRUE,
                                        .oldSwapchain = handle_};
    VkSwapchainKHR made = VK_NULL_HANDLE;
    const VkResult result = [&] {
        const auto lock = this_platform().swapchains_message_windows ? decltype(lock_loader()){} : lock_loader();
        return context.vk.vkCreateSwapchainKHR(context.device, &info, nullptr, &made);
    }();
    clear(); // The old one is retired even if that failed.
    if (result == VK_ERROR_OUT_OF_DATE_KHR) {
        return {};
    }
    CLIPWISE_CHECK(check(result, "vkCreateSwapchainKHR"));
    handle_ = made;

    auto handles =
        enumerate<VkImage>("vkGetSwapchainImagesKHR", context.vk.vkGetSwapchainImagesKHR, context.device, handle_);
    CLIPWISE_CHECK(handles);
    std::vector<Image> images;
    for (VkImage handle : *handles) {
        images.push_back({handle});
        CLIPWISE_CHECK(
            images.back().filled.create(queue_, VkSemaphoreCreateInfo{VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO}));
    }
    images_ = std::move(images);
    size_ = size;
    vsync_ = vsync;
    return {};
}

} // namespace clipwise::backend::vulkan
