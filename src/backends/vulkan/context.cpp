#include "backends/vulkan/context.hpp"

#include <algorithm>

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

native::VulkanEnabled features_used(const Adapter& adapter, bool depth_clip_control) {
    FeatureChain<VkPhysicalDeviceFeatures2> features{{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2}};
    // Vulkan 1.1 requires it of every device.
    VkPhysicalDeviceMultiviewFeatures multiview{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES,
                                                .multiview = VK_TRUE};
    chain(features, multiview);

    std::vector<const char*> extensions;
    VkPhysicalDeviceShaderDrawParametersFeatures draw{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_DRAW_PARAMETERS_FEATURES, .shaderDrawParameters = VK_TRUE};
    if (adapter.draw_parameters) {
        chain(features, draw);
    }
    VkPhysicalDeviceDescriptorIndexingFeatures indexing{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_FEATURES};
    if (adapter.descriptor_indexing) {
        for (const auto feature : table_features) {
            indexing.*feature = VK_TRUE;
        }
        extensions.push_back(VK_EXT_DESCRIPTOR_INDEXING_EXTENSION_NAME);
        chain(features, indexing);
    }
    VkPhysicalDevice16BitStorageFeatures storage_16_bit{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_16BIT_STORAGE_FEATURES, .storageBuffer16BitAccess = VK_TRUE};
    if (adapter.storage_16_bit) {
        chain(features, storage_16_bit);
    }
    VkPhysicalDeviceShaderFloat16Int8FeaturesKHR float16{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT16_INT8_FEATURES_KHR, .shaderFloat16 = VK_TRUE};
    if (adapter.float16) {
        extensions.push_back(VK_KHR_SHADER_FLOAT16_INT8_EXTENSION_NAME);
        chain(features, float16);
    }
    VkPhysicalDeviceShaderSubgroupExtendedTypesFeaturesKHR subgroup_types{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SUBGROUP_EXTENDED_TYPES_FEATURES_KHR,
        .shaderSubgroupExtendedTypes = VK_TRUE};
    if (adapter.subgroup_extended_types) {
        extensions.push_back(VK_KHR_SHADER_SUBGROUP_EXTENDED_TYPES_EXTENSION_NAME);
        chain(features, subgroup_types);
    }
    VkPhysicalDeviceDepthClipControlFeaturesEXT clip_control{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLIP_CONTROL_FEATURES_EXT, .depthClipControl = VK_TRUE};
    if (depth_clip_control) {
        extensions.push_back(VK_EXT_DEPTH_CLIP_CONTROL_EXTENSION_NAME);
        chain(features, clip_control);
    }
    VkPhysicalDeviceLineRasterizationFeaturesEXT lines{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINE_RASTERIZATION_FEATURES_EXT, .bresenhamLines = VK_TRUE};
    if (adapter.bresenham_lines) {
        extensions.push_back(VK_EXT_LINE_RASTERIZATION_EXTENSION_NAME);
        chain(features, lines);
    }
    if (adapter.indirect_count) {
        extensions.push_back(VK_KHR_DRAW_INDIRECT_COUNT_EXTENSION_NAME);
    }
    if (adapter.vertex_layer) {
        extensions.push_back(VK_EXT_SHADER_VIEWPORT_INDEX_LAYER_EXTENSION_NAME);
    }
    extensions.insert(extensions.end(), adapter.store_op_none.begin(), adapter.store_op_none.end());
    auto subset = adapter.subset;
    if (subset) {
        extensions.push_back(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
        chain(features, *subset);
    }
    const auto links = std::make_shared<CopiedLinks>(features.links);
    return {.device_extensions = std::move(extensions),
            .features = {features.sType, links->first(), adapter.features},
            .storage = links};
}

Context::~Context() {
    if (device != VK_NULL_HANDLE && !instance.adopted) {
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
    set_up_clip_space(info);
    CLIPWISE_CHECK(create_device());
    load_functions();
    vk.vkGetDeviceQueue(device, adapter.queue_family, 0, &queue);
    return {};
}

Result<void> Context::adopt(const DeviceInfo& info, const native::VulkanDevice& handles,
                            const native::VulkanEnabled& enabled) {
    if (handles.device == VK_NULL_HANDLE || handles.queue == VK_NULL_HANDLE) {
        return fail(ErrorCode::invalid_argument, "the device or the queue is null");
    }
    const auto has_null = [](const std::vector<const char*>& names) {
        return std::ranges::any_of(names, [](const char* name) { return name == nullptr; });
    };
    if (has_null(enabled.instance_extensions) || has_null(enabled.device_extensions)) {
        return fail(ErrorCode::invalid_argument, "the name of an extension is null");
    }
    if (enabled.api_version < lowest_version) {
        return fail(ErrorCode::backend_unavailable, "the instance must be created for Vulkan 1.1 or later");
    }
    const auto lock = lock_loader();
    CLIPWISE_CHECK(instance.adopt(handles, enabled.instance_extensions, info.display));
    auto described = adopt_adapter(instance, handles, &enabled);
    CLIPWISE_CHECK(described);
    adapter = std::move(*described);
    if (info.display.system != WindowSystem::none && !adapter.swapchain) {
        return fail(ErrorCode::invalid_argument, "a display needs VK_KHR_swapchain among the device's extensions");
    }
    set_up_clip_space(info);
    device = handles.device;
    queue = handles.queue;
    load_functions();
    return {};
}

void Context::set_up_clip_space(const DeviceInfo& info) {
    FixedClipSpace fixed = fixed_clip_space(adapter, info.clip_path);
    const bool native_clip = clip_setup(info.convention, fixed).native;
    // Negating y in the shader is exact. Under a negative viewport height a driver may round otherwise, as SwiftShader
    // does.
    fixed.clip_y = Convention::vulkan().clip_y;
    clip = clip_setup(info.convention, fixed);
    clip.native = native_clip;
}

void Context::load_functions() {
    load_device_table(&vk, this, [](void* driver, const char* name) {
        const auto& context = *static_cast<const Context*>(driver);
        return context.instance.vk.vkGetDeviceProcAddr(context.device, name);
    });
}

Result<void> Context::create_device() {
    native::VulkanEnabled used = features_used(adapter, clip.rasterized.depth_range == DepthRange::minus_one_to_one);
    if (instance.display.system != WindowSystem::none) {
        used.device_extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    constexpr float priority = 1.0f;
    const VkDeviceQueueCreateInfo one_queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                            .queueFamilyIndex = adapter.queue_family,
                                            .queueCount = 1,
                                            .pQueuePriorities = &priority};
    const VkDeviceCreateInfo create{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                    .pNext = used.features.pNext,
                                    .queueCreateInfoCount = 1,
                                    .pQueueCreateInfos = &one_queue,
                                    .enabledExtensionCount = count_of(used.device_extensions),
                                    .ppEnabledExtensionNames = used.device_extensions.data(),
                                    .pEnabledFeatures = &used.features.features};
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
