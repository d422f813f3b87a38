#include "backends/vulkan/surface.hpp"

#include "backends/formats.hpp"
#include "backends/vulkan/convert.hpp"
#include "backends/vulkan/swapchain.hpp"
#include "backends/vulkan/transfer.hpp"
#include "backends/vulkan/window.hpp"

#include <algorithm>

namespace clipwise::backend::vulkan {
namespace {

// A hidden window may get no image for as long as it is hidden.
constexpr std::uint64_t acquire_timeout_ns = 250'000'000;
constexpr std::size_t frames_ahead = 2;

constexpr VkImageSubresourceRange whole_image{VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
constexpr Usage presented{VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, 0, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR};

struct WindowFormat {
    VkFormat format = VK_FORMAT_UNDEFINED;
    // Format::none if the channels are in the picture's order, so that its bytes can be copied. Otherwise a blit
    // reorders them, and keeps their values only when it reads this format, whose encoding is the window's.
    Format blit_from = Format::none;
};

Result<WindowFormat> choose_format(const Context& context, VkSurfaceKHR surface, Format picture) {
    auto offered = enumerate<VkSurfaceFormatKHR>("vkGetPhysicalDeviceSurfaceFormatsKHR",
                                                 context.instance.vk.vkGetPhysicalDeviceSurfaceFormatsKHR,
                                                 context.adapter.handle, surface);
    CLIPWISE_CHECK(offered);
    const bool srgb = format_info(picture).srgb;
    const Format same_order = srgb ? twin_of(picture) : picture;
    const Format other_order = same_order == Format::rgba8_unorm ? Format::bgra8_unorm : Format::rgba8_unorm;
    const WindowFormat linear{to_vk(other_order), same_order};
    const WindowFormat encoded{to_vk(twin_of(other_order)), twin_of(same_order)};
    for (const WindowFormat& wanted : {WindowFormat{to_vk(same_order)}, WindowFormat{to_vk(twin_of(same_order))},
                                       srgb ? encoded : linear, srgb ? linear : encoded}) {
        if (std::ranges::any_of(*offered, [&](const VkSurfaceFormatKHR& offer) {
                return offer.format == wanted.format && offer.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR;
            })) {
            return wanted;
        }
    }
    return fail(ErrorCode::unsupported, "the window offers no format with 8 bits a channel");
}

// On Wayland a window has no size of its own, and takes the picture's.
Size window_size(const VkSurfaceCapabilitiesKHR& window, Size picture) {
    if (window.currentExtent.width != UINT32_MAX) {
        return {window.currentExtent.width, window.currentExtent.height};
    }
    return {std::min(std::max(picture.width, window.minImageExtent.width), window.maxImageExtent.width),
            std::min(std::max(picture.height, window.minImageExtent.height), window.maxImageExtent.height)};
}

class Surface final : public backend::Surface {
public:
    explicit Surface(Driver& driver)
        : driver_(driver), context_(driver.context), window_(context_.instance), swapchain_(driver.queue, window_) {}

    [[nodiscard]] Result<void> start(NativeWindow window, Format picture) {
        CLIPWISE_CHECK(window_.open(window));
        const Result<bool> supported = window_.suits(context_.adapter.handle, context_.adapter.queue_family);
        CLIPWISE_CHECK(supported);
        if (!*supported) {
            return fail(ErrorCode::unsupported, context_.adapter.info.name + " cannot present to this window");
        }
        auto format = choose_format(context_, window_.surface(), picture);
        CLIPWISE_CHECK(format);
        format_ = *format;
        for (FrameSlot& frame : frames_) {
            CLIPWISE_CHECK(
                frame.acquired.create(driver_.queue, VkSemaphoreCreateInfo{VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO}));
        }
        return {};
    }

    Result<void> present(const View& picture, bool vsync) override {
        // Earlier work goes on its own, so that it does not wait for the window.
        CLIPWISE_CHECK(driver_.submit());
        FrameSlot& frame = frames_[next_frame_];
        CLIPWISE_CHECK(driver_.queue.wait(frame.serial));
        // All that can fail comes before the image is acquired, as only presenting gives it back.
        CLIPWISE_CHECK(driver_.queue.open());
        auto source = source_for(picture);
        CLIPWISE_CHECK(source);
        auto index = acquire(frame.acquired.get(), picture.texture->info.size_at(picture.level), vsync);
        CLIPWISE_CHECK(index);
        if (!*index) {
            return {};
        }
        const Swapchain::Image& image = swapchain_.image(**index);
        fill(image.handle, *source);
        CLIPWISE_CHECK(driver_.submit({.wait = frame.acquired.get(), .signal = image.filled.get()}));
        frame.serial = driver_.queue.submitted();
        next_frame_ = (next_frame_ + 1) % frames_.size();
        return show(**index);
    }

private:
    struct FrameSlot {
        OwnedSemaphore acquired; // Free again once the batch that waited for it is complete.
        Serial serial = 0;
    };

    [[nodiscard]] Result<VkSurfaceCapabilitiesKHR> query_window() const {
        CLIPWISE_CHECK(window_.check_alive());
        VkSurfaceCapabilitiesKHR window{};
        CLIPWISE_CHECK(check(context_.instance.vk.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(context_.adapter.handle,
                                                                                            window_.surface(), &window),
                             "vkGetPhysicalDeviceSurfaceCapabilitiesKHR"));
        return window;
    }

    // The picture, or its bytes in a texture of the encoding that the blit needs.
    [[nodiscard]] Result<View> source_for(const View& picture) {
        const TextureInfo& info = picture.texture->info;
        if (format_.blit_from == Format::none || format_.blit_from == info.format) {
            return picture;
        }
        const Size size = info.size_at(picture.level);
        if (!relabelled_ || relabelled_->info.size != size) {
            auto made = Texture::create(driver_, {.size = size, .format = format_.blit_from}, {});
            CLIPWISE_CHECK(made);
            relabelled_ = std::move(*made);
        }
        copy_texture(driver_, {Op::copy_texture, picture.texture, relabelled_.get(),
                               Region{0, 0, size.width, size.height, picture.level, picture.layer, 1},
                               whole_level(relabelled_->info, 0)});
        return View{.texture = relabelled_.get()};
    }

    // Nothing if the frame is to be dropped.
    [[nodiscard]] Result<std::optional<std::uint32_t>> acquire(VkSemaphore acquired, Size picture, bool vsync) {
        for (int attempt = 0; attempt < 2; ++attempt) {
            // Drivers need not report a new size, so ask at every frame.
            auto window = query_window();
            CLIPWISE_CHECK(window);
            const Size size = window_size(*window, picture);
            if (size.width == 0 || size.height == 0) {
                break;
            }
            if (out_of_date_ || !swapchain_.suits(size, vsync)) {
                CLIPWISE_CHECK(swapchain_.rebuild(*window, format_.format, size, vsync));
                if (!swapchain_.suits(size, vsync)) {
                    continue;
                }
            }
            std::uint32_t index = 0;
            const VkResult result = context_.vk.vkAcquireNextImageKHR(
                context_.device, swapchain_.handle(), acquire_timeout_ns, acquired, VK_NULL_HANDLE, &index);
            out_of_date_ = false;
            CLIPWISE_CHECK(note(result, "vkAcquireNextImageKHR"));
            if (result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR) {
                return index;
            }
            if (!out_of_date_) {
                break;
            }
        }
        return std::nullopt;
    }

    // A picture of another size than the window's, as during a resize, sits at the top left on black.
    void fill(VkImage image, const View& source) {
        Barriers& barriers = driver_.barriers;
        VkCommandBuffer commands = driver_.queue.commands();
        const Size picture = source.texture->info.size_at(source.level);
        const Size shown{std::min(picture.width, swapchain_.size().width),
                         std::min(picture.height, swapchain_.size().height)};
        // The batch waits for the image at the transfer stage, and the first transition must follow that wait.
        History history{.write_stages = VK_PIPELINE_STAGE_TRANSFER_BIT};
        if (shown != swapchain_.size()) {
            barriers.use(image, whole_image, history, usages::copy_to);
            barriers.record();
            const VkClearColorValue black{.float32 = {0.0f, 0.0f, 0.0f, 1.0f}};
            context_.vk.vkCmdClearColorImage(commands, image, usages::copy_to.layout, &black, 1, &whole_image);
        }
        barriers.use(image, whole_image, history, usages::copy_to);
        barriers.use(source, usages::copy_from);
        barriers.record();

        VkImage from = own(*source.texture).handle();
        const VkImageSubresourceLayers from_layer{VK_IMAGE_ASPECT_COLOR_BIT, source.level, source.layer, 1};
        const VkImageSubresourceLayers to_layer{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
        if (format_.blit_from == Format::none) {
            const VkImageCopy copy{from_layer, {}, to_layer, {}, {shown.width, shown.height, 1}};
            context_.vk.vkCmdCopyImage(commands, from, usages::copy_from.layout, image, usages::copy_to.layout, 1,
                                       &copy);
        } else {
            const VkOffset3D end{static_cast<std::int32_t>(shown.width), static_cast<std::int32_t>(shown.height), 1};
            const VkImageBlit blit{from_layer, {{}, end}, to_layer, {{}, end}};
            context_.vk.vkCmdBlitImage(commands, from, usages::copy_from.layout, image, usages::copy_to.layout, 1,
                                       &blit, VK_FILTER_NEAREST);
        }
        barriers.use(image, whole_image, history, presented);
        barriers.record();
    }

    [[nodiscard]] Result<void> show(std::uint32_t index) {
        VkSemaphore filled = swapchain_.image(index).filled.get();
        VkSwapchainKHR swapchain = swapchain_.handle();
        const VkPresentInfoKHR info{VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, nullptr, 1, &filled, 1, &swapchain, &index};
        return note(context_.vk.vkQueuePresentKHR(context_.queue, &info), "vkQueuePresentKHR");
    }

    // After any failure the state of the images and their semaphores is unknown, so they are made anew.
    [[nodiscard]] Result<void> note(VkResult result, const char* call) {
        out_of_date_ = out_of_date_ || result < 0 || result == VK_SUBOPTIMAL_KHR;
        return result == VK_ERROR_OUT_OF_DATE_KHR ? Result<void>{} : check(result, call);
    }

    Driver& driver_;
    const Context& context_;
    Window window_; // Before the swapchain, which must end first.
    WindowFormat format_;
    Swapchain swapchain_;
    bool out_of_date_ = false;
    std::array<FrameSlot, frames_ahead> frames_;
    std::size_t next_frame_ = 0;
    std::unique_ptr<Texture> relabelled_;
};

} // namespace

Result<std::unique_ptr<backend::Surface>> open_surface(Driver& driver, NativeWindow window, Format format) {
    auto surface = std::make_unique<Surface>(driver);
    CLIPWISE_CHECK(surface->start(window, format));
    return surface;
}

} // namespace clipwise::backend::vulkan
