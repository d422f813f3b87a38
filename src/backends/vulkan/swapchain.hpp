// The images of a window at one size and present mode.
#pragma once

#include "backends/vulkan/owned.hpp"
#include "backends/vulkan/window.hpp"

namespace clipwise::backend::vulkan {

class Swapchain {
public:
    struct Image {
        VkImage handle = VK_NULL_HANDLE;
        // One for each image: only acquiring the image again shows that its presentation has consumed it.
        OwnedSemaphore filled;
    };

    Swapchain(Queue& queue, const Window& window) : queue_(queue), window_(window) {}
    Swapchain(const Swapchain&) = delete;
    Swapchain& operator=(const Swapchain&) = delete;
    ~Swapchain() { clear(); }

    /// Replaces the images. There are none after a failure, or if the window has changed again meanwhile.
    [[nodiscard]] Result<void> rebuild(const VkSurfaceCapabilitiesKHR& window, VkFormat format, Size size, bool vsync);
    void clear();

    [[nodiscard]] bool suits(Size size, bool vsync) const {
        return !images_.empty() && size == size_ && vsync == vsync_;
    }
    [[nodiscard]] VkSwapchainKHR handle() const { return handle_; }
    [[nodiscard]] const Image& image(std::uint32_t index) const { return images_[index]; }
    [[nodiscard]] Size size() const { return size_; }

private:
    [[nodiscard]] Result<VkPresentModeKHR> present_mode(bool vsync) const;

    Queue& queue_;
    const Window& window_;
    VkSwapchainKHR handle_ = VK_NULL_HANDLE;
    std::vector<Image> images_;
    Size size_;
    bool vsync_ = true;
};

} // namespace clipwise::backend::vulkan
