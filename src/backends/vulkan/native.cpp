// Before the public header, so that Vulkan's prototypes are left out.
#include "backends/vulkan/device.hpp"

#include "backends/vulkan/convert.hpp"
#include "backends/vulkan/transfer.hpp"
#include "device/access.hpp"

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
    const auto hand_over = [&](detail::DeviceCore& core, vulkan::Driver& driver) -> Result<VulkanTexture> {
        CLIPWISE_CHECK(core.check_own(detail::state_of(texture), "texture"));
        CLIPWISE_CHECK(driver.queue.open());
        vulkan::Texture& own = vulkan::own(*detail::backend_texture(texture));
        driver.barriers.use(own, own.everything(), vulkan::usages::anything);
        CLIPWISE_CHECK(submit_barriers(driver));
        return VulkanTexture{own.handle(), vulkan::to_vk(own.info.format), vulkan::usages::anything.layout};
    };
    return with_driver<VulkanTexture>(device, "vulkan_texture", hand_over);
}

} // namespace clipwise::native
