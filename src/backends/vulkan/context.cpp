#include "backends/vulkan/context.hpp"

namespace clipwise::backend::vulkan {

// In volk_table.cpp, which can share no header with other files.
void load_device_table(void* table, void* driver, PFN_vkVoidFunction (*load)(void*, const char*));

namespace {

FixedClipSpace fixed_clip_space(const Adapter& adapter, ClipPath path) {
    constexpr Convention own = Convention::vulkan();
    FixedClipSpace fixed;
    if (path == ClipPath::epilogue) {
        fixed.clip_y = own.clip_y;
    }
    if (path == ClipPath::epilogue || !adapter.depth_clip_control) {
        fixed.depth_range = own.depth_range;
    }
    return fixed;
}

} // namespace

Context::~Context() {
    if (device != VK_NULL_HANDLE) {
        const auto lock = lock_loader();
        vk.vkDestroyDevice(device, nullptr);
    }
}

Result<void> Context::start(const DeviceInfo& info) {
    const auto lock = lock_loader();
    CLIPWISE_CHECK(instance.start(info));
    auto chosen = choose_adapter(instance, info.adapter, info.window);
    CLIPWISE_CHECK(chosen);
    adapter = std::move(*chosen);
    FixedClipSpace fixed = fixed_clip_space(adapter, info.clip_path);
    const bool native = clip_setup(info.convention, fixed).native;
    // Negating y in the shader is exact. Under a negative viewport height a driver may round otherwise, as SwiftShader
    // does.
    fixed.clip_y = Convention::vulkan().clip_y;
    clip = clip_setup(info.convention, fixed);
    clip.native = native;
    CLIPWISE_CHECK(create_device());
    load_device_table(&vk, this, [](void* driver, const char* name) {
        const auto& context = *static_cast<const Context*>(driver);
        return context.instance.vk.vkGetDeviceProcAddr(context.device, name);
    });
    vk.vkGetDeviceQueue(device, adapter.queue_family, 0, &queue);
    return {};
}

Result<void> Context::create_device() {
    constexpr float priority = 1.0f;
    const VkDeviceQueueCreateInfo one_queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                            .queueFamilyIndex = adapter.queue_family,
                                            .queueCount = 1,
                                            .pQueuePriorities = &priority};
    VkDeviceCreateInfo create{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                              .queueCreateInfoCount = 1,
                              .pQueueCreateInfos = &one_queue,
                              .pEnabledFeatures = &adapter.features};
    VkPhysicalDeviceShaderDrawParametersFeatures draw{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_DRAW_PARAMETERS_FEATURES, .shaderDrawParameters = VK_TRUE};
    VkPhysicalDeviceDepthClipControlFeaturesEXT clip_control{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLIP_CONTROL_FEATURES_EXT, .depthClipControl = VK_TRUE};
    VkPhysicalDeviceLineRasterizationFeaturesEXT lines{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINE_RASTERIZATION_FEATURES_EXT, .bresenhamLines = VK_TRUE};
    // Vulkan 1.1 requires it of every device.
    VkPhysicalDeviceMultiviewFeatures multiview{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES,
                                                .multiview = VK_TRUE};
    chain(create, multiview);
    VkPhysicalDevice16BitStorageFeatures storage_16_bit{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_16BIT_STORAGE_FEATURES, .storageBuffer16BitAccess = VK_TRUE};
    VkPhysicalDeviceShaderFloat16Int8FeaturesKHR float16{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT16_INT8_FEATURES_KHR, .shaderFloat16 = VK_TRUE};
    VkPhysicalDeviceShaderSubgroupExtendedTypesFeaturesKHR subgroup_types{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SUBGROUP_EXTENDED_TYPES_FEATURES_KHR,
        .shaderSubgroupExtendedTypes = VK_TRUE};
    auto subset = adapter.subset;

    std::vector<const char*> extensions;
    if (instance.display.system != WindowSystem::none) {
        extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    if (adapter.draw_parameters) {
        chain(create, draw);
    }
    VkPhysicalDeviceDescriptorIndexingFeatures indexing{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_FEATURES};
    if (adapter.descriptor_indexing) {
        for (const auto feature : table_features) {
            indexing.*feature = VK_TRUE;
        }
        extensions.push_back(VK_EXT_DESCRIPTOR_INDEXING_EXTENSION_NAME);
        chain(create, indexing);
    }
    if (adapter.storage_16_bit) {
        chain(create, storage_16_bit);
    }
    if (adapter.float16) {
        extensions.push_back(VK_KHR_SHADER_FLOAT16_INT8_EXTENSION_NAME);
        chain(create, float16);
    }
    if (adapter.subgroup_extended_types) {
        extensions.push_back(VK_KHR_SHADER_SUBGROUP_EXTENDED_TYPES_EXTENSION_NAME);
        chain(create, subgroup_types);
    }
    if (clip.rasterized.depth_range == DepthRange::minus_one_to_one) {
        extensions.push_back(VK_EXT_DEPTH_CLIP_CONTROL_EXTENSION_NAME);
        chain(create, clip_control);
    }
    if (adapter.bresenham_lines) {
        extensions.push_back(VK_EXT_LINE_RASTERIZATION_EXTENSION_NAME);
        chain(create, lines);
    }
    if (adapter.vertex_layer) {
        extensions.push_back(VK_EXT_SHADER_VIEWPORT_INDEX_LAYER_EXTENSION_NAME);
    }
    extensions.insert(extensions.end(), adapter.store_op_none.begin(), adapter.store_op_none.end());
    if (subset) {
        extensions.push_back(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
        chain(create, *subset);
    }
    create.enabledExtensionCount = count_of(extensions);
    create.ppEnabledExtensionNames = extensions.data();

    VkDevice made = VK_NULL_HANDLE;
    CLIPWISE_CHECK(check(instance.vk.vkCreateDevice(adapter.handle, &create, nullptr, &made), "vkCreateDevice"));
    device = made;
    return {};
}

VkFormatProperties Context::format_properties(VkFormat format) const {
    VkFormatProperties properties{};
    instance.vk.vkGetPhysicalDeviceFormatProperties(adapter.handle, format, &properties);
    return properties;
}

} // namespace clipwise::backend::vulkan
