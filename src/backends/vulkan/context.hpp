// The logical device with its function table, and the clip space that it was set up for.
#pragma once

#include "backends/clip_setup.hpp"
#include "backends/vulkan/adapter.hpp"

namespace clipwise::backend::vulkan {

class Context {
public:
    Context() = default;
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();

    [[nodiscard]] Result<void> start(const DeviceInfo& info);
    /// In the place of start(). The device stays the application's.
    [[nodiscard]] Result<void> adopt(const DeviceInfo& info, const native::VulkanDevice& handles,
                                     const native::VulkanEnabled& enabled);

    [[nodiscard]] VkFormatProperties format_properties(VkFormat format) const;

    Instance instance;
    Adapter adapter;
    ClipSetup clip;
    VkDevice device = VK_NULL_HANDLE;
    VkQueue queue = VK_NULL_HANDLE;
    VolkDeviceTable vk{};

private:
    void set_up_clip_space(const DeviceInfo& info);
    [[nodiscard]] Result<void> create_device();
    void load_functions();
};

/// The extensions and features that the backend uses of an adapter, but for presenting.
[[nodiscard]] native::VulkanEnabled features_used(const Adapter& adapter, bool depth_clip_control);

} // namespace clipwise::backend::vulkan
