#include "backends/vulkan/binaries.hpp"

#include "cache/disk.hpp"
#include "cache/encoding.hpp"

namespace clipwise::backend::vulkan {
namespace {

// A driver should ignore another's data by itself, but not all do.
std::string driver_identity(const Context& context) {
    VkPhysicalDeviceProperties2 all{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    context.instance.vk.vkGetPhysicalDeviceProperties2(context.adapter.handle, &all);
    const VkPhysicalDeviceProperties& device = all.properties;
    return cache::encode(device.vendorID, device.deviceID, device.driverVersion, std::span(device.pipelineCacheUUID),
                         context.adapter.info);
}

} // namespace

StoredBinary::StoredBinary(const Driver& driver, const PipelineInfo& info) : driver_(driver) {
    if (driver.disk != nullptr) {
        load(cache::encode(info.program.stages, info.streams, info.attributes, info.topology, info.cull, info.color,
                           info.depth_format, info.depth_compare, info.depth_write, info.samples,
                           driver.context.clip.epilogue));
    }
}

StoredBinary::StoredBinary(const Driver& driver, const ComputePipelineInfo& info) : driver_(driver) {
    if (driver.disk != nullptr) {
        load(cache::encode(info.program.stages));
    }
}

StoredBinary::~StoredBinary() {
    if (handle_ != VK_NULL_HANDLE) {
        driver_.context.vk.vkDestroyPipelineCache(driver_.context.device, handle_, nullptr);
    }
}

void StoredBinary::load(const std::string& pipeline) {
    const Context& context = driver_.context;
    key_ = cache::encode(std::string_view("Vulkan pipeline cache"), driver_identity(context), pipeline);
    const std::string data = driver_.disk->load(key_).value_or("");
    const VkPipelineCacheCreateInfo create{.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
                                           .initialDataSize = data.size(),
                                           .pInitialData = data.empty() ? nullptr : data.data()};
    VkPipelineCache made = VK_NULL_HANDLE;
    if (context.vk.vkCreatePipelineCache(context.device, &create, nullptr, &made) == VK_SUCCESS) {
        handle_ = made;
        loaded_size_ = data.size();
    }
}

void StoredBinary::save() const {
    const Context& context = driver_.context;
    const auto get = [&](std::size_t& size, void* data) {
        return context.vk.vkGetPipelineCacheData(context.device, handle_, &size, data) == VK_SUCCESS;
    };
    std::size_t size = 0;
    if (handle_ == VK_NULL_HANDLE || !get(size, nullptr) || size == loaded_size_) {
        return;
    }
    std::string data(size, '\0');
    if (get(size, data.data())) {
        driver_.disk->store(key_, std::string_view(data).substr(0, size));
    }
}

} // namespace clipwise::backend::vulkan
