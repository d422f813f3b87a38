// Lists the adapters and opens a device.
#include "backends/vulkan/device.hpp"

namespace clipwise::backend {
namespace vulkan {
namespace {

Result<std::vector<AdapterInfo>> list_adapters(bool /*lower_tier*/) {
    const auto lock = lock_loader();
    Instance instance;
    CLIPWISE_CHECK(instance.start({}));
    auto adapters = find_adapters(instance);
    CLIPWISE_CHECK(adapters);
    std::vector<AdapterInfo> list;
    for (Adapter& adapter : *adapters) {
        list.push_back(std::move(adapter.info));
    }
    return list;
}

Result<std::unique_ptr<backend::Device>> open(const DeviceInfo& info) {
    auto device = std::make_unique<Device>(info);
    CLIPWISE_CHECK(device->driver.context.start(info));
    return device;
}

} // namespace
} // namespace vulkan

Entry vulkan_entry() {
    return {Backend::vulkan, Convention::vulkan(), vulkan::list_adapters, vulkan::open};
}

} // namespace clipwise::backend
