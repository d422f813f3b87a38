// Before the public header, so that Vulkan's prototypes are left out.
#include "backends/vulkan/device.hpp"

#include "backends/vulkan/convert.hpp"
#include "backends/vulkan/transfer.hpp"
#include "device/access.hpp"
#include "device/adoption.hpp"

#include <clipwise/native/vulkan.hpp>

namespace clipwise::native {
namespace {

namespace vulkan = backend::vulkan;

template <class Value, class Work>
Result<Value> with_driver(Device& device, std::string_view call, const Work& work) {
    return detail::with_device(detail::Access::core(device), call, [&](detail::DeviceCore& core) -> Result<Value> {
        if (core.facts.backend != Backend::vulkan) {
            return detail::refuse(ErrorCode::unsupported, call, ": the device runs on ", name(core.facts.backend));
        }
        Result<Value> result = work(core, static_cast<vulkan::Device&>(core.backend()).driver);
        if (!result) {
            return detail::about(call, result.error());
        }
        return result;
    });
}

Result<void> submit_barriers(vulkan::Driver& driver) {
    driver.barriers.record();
    return driver.submit();
}

Result<VulkanTexture> hand_over_texture(Device& device, std::string_view call, const Texture& texture,
                                        VkImageLayout layout) {
    const auto hand_over = [&](detail::DeviceCore& core, vulkan::Driver& driver) -> Result<VulkanTexture> {
        const detail::TextureState* const state = detail::state_of(texture);
        CLIPWISE_CHECK(core.check_own(state, "texture"));
        if (layout == VK_IMAGE_LAYOUT_UNDEFINED || layout == VK_IMAGE_LAYOUT_PREINITIALIZED) {
            return detail::refuse(ErrorCode::invalid_argument, state->label, ": no image can go to that VkImageLayout");
        }
        vulkan::Texture& own = vulkan::own(*state->native);
        CLIPWISE_CHECK(detail::labelled(*state, own.check_layout(layout)));
        CLIPWISE_CHECK(driver.queue.open());
        constexpr vulkan::Usage anything = vulkan::usages::anything;
        driver.barriers.use(own, own.everything(), {anything.stages, anything.access, layout});
        CLIPWISE_CHECK(submit_barriers(driver));
        return VulkanTexture{own.handle(), vulkan::to_vk(own.info.format), layout};
    };
    return with_driver<VulkanTexture>(device, call, hand_over);
}

} // namespace

Result<VulkanDevice> vulkan_device(Device& device) {
    return with_driver<VulkanDevice>(device, "vulkan_device", [](detail::DeviceCore&, vulkan::Driver& driver) {
        driver.queue_is_shared = true;
        const vulkan::Context& context = driver.context;
        return VulkanDevice{
            context.instance.handle, context.adapter.handle,       context.device,
            context.queue,           context.adapter.queue_family, context.instance.vk.vkGetInstanceProcAddr};
    });
}

Result<VkBuffer> vulkan_buffer(Device& device, const Buffer& buffer) {
    const auto hand_over = [&](detail::DeviceCore& core, vulkan::Driver& driver) -> Result<VkBuffer> {
        CLIPWISE_CHECK(core.check_own(detail::state_of(buffer), "buffer"));
        CLIPWISE_CHECK(driver.queue.open());
        vulkan::Buffer& own = vulkan::own(*detail::backend_buffer(buffer));
        driver.barriers.use(own, vulkan::usages::anything);
        CLIPWISE_CHECK(submit_barriers(driver));
        return own.handle();
    };
    return with_driver<VkBuffer>(device, "vulkan_buffer", hand_over);
}

Result<VulkanTexture> vulkan_texture(Device& device, const Texture& texture) {
    return hand_over_texture(device, "vulkan_texture", texture, vulkan::usages::anything.layout);
}

Result<VulkanTexture> vulkan_texture_in(Device& device, const Texture& texture, VkImageLayout layout) {
    return hand_over_texture(device, "vulkan_texture_in", texture, layout);
}

Result<void> set_vulkan_layout(Device& device, const Texture& texture, VkImageLayout layout) {
    const auto assume = [&](detail::DeviceCore& core, vulkan::Driver&) -> Result<void> {
        const detail::TextureState* const state = detail::state_of(texture);
        CLIPWISE_CHECK(core.check_own(state, "texture"));
        vulkan::Texture& own = vulkan::own(*state->native);
        CLIPWISE_CHECK(detail::labelled(*state, own.check_layout(layout)));
        if (!own.handed_over()) {
            return detail::refuse(ErrorCode::invalid_state, state->label,
                                  " has not been handed over since the library last used it");
        }
        own.assume_layout(layout);
        return {};
    };
    return with_driver<void>(device, "set_vulkan_layout", assume);
}

Result<VulkanEnabled> recommended_vulkan_features(const VulkanDevice& handles) try {
    const auto lock = vulkan::lock_loader();
    vulkan::Instance instance;
    const Result<vulkan::Adapter> adapter =
        instance.adopt(handles, {}, {}).and_then([&] { return vulkan::adopt_adapter(instance, handles, nullptr); });
    if (!adapter) {
        return detail::about("recommended_vulkan_features", adapter.error());
    }
    return vulkan::features_used(*adapter, adapter->depth_clip_control);
} catch (...) {
    return fail(detail::current_failure());
}

Result<Device> adopt_vulkan_device(const VulkanDevice& handles, const VulkanEnabled& enabled,
                                   const DeviceDesc& desc) try {
    const auto open = [&](const backend::DeviceInfo& info) -> Result<std::unique_ptr<backend::Device>> {
        auto device = std::make_unique<vulkan::Device>(info);
        device->driver.queue_is_shared = true;
        CLIPWISE_CHECK(device->driver.context.adopt(info, handles, enabled));
        return device;
    };
    return detail::adopt_device(Backend::vulkan, desc, open);
} catch (...) {
    return fail(detail::current_failure());
}

Result<Texture> wrap_vulkan_image(Device& device, const VulkanImage& image, const TextureDesc& desc) {
    return with_driver<Texture>(device, "wrap_vulkan_image", [&](detail::DeviceCore& core, vulkan::Driver& driver) {
        const auto open = [&](const backend::TextureInfo& info) -> Result<std::unique_ptr<backend::Texture>> {
            return vulkan::Texture::wrap(driver.queue, info, image);
        };
        Result<Texture> texture = detail::wrap_texture(core, desc, open);
        if (texture) {
            detail::state_of(*texture)->copy_source = (image.usage & VK_IMAGE_USAGE_TRANSFER_SRC_BIT) != 0;
            detail::state_of(*texture)->copy_destination = (image.usage & VK_IMAGE_USAGE_TRANSFER_DST_BIT) != 0;
        }
        return texture;
    });
}

} // namespace clipwise::native
