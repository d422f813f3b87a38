#include "backends/vulkan/adapter.hpp"

#include "backends/vulkan/window.hpp"

#include <algorithm>
#include <functional>

namespace clipwise::backend::vulkan {
namespace {

AdapterType adapter_type(VkPhysicalDeviceType type) {
    switch (type) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU: return AdapterType::discrete;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU: return AdapterType::integrated;
    case VK_PHYSICAL_DEVICE_TYPE_CPU: return AdapterType::software;
    default: return AdapterType::unknown;
    }
}

std::string version_text(std::uint32_t version) {
    return std::to_string(VK_API_VERSION_MAJOR(version)) + "." + std::to_string(VK_API_VERSION_MINOR(version)) + "." +
           std::to_string(VK_API_VERSION_PATCH(version));
}

VkPhysicalDeviceFeatures features_to_enable(const VkPhysicalDeviceFeatures& available) {
    using Features = VkPhysicalDeviceFeatures;
    Features features{};
    // Robust access keeps reads of vertices and blocks inside their buffers. It does not cover reads of indices.
    for (VkBool32 Features::* feature : {&Features::robustBufferAccess,
                                         &Features::fullDrawIndexUint32,
                                         &Features::independentBlend,
                                         &Features::dualSrcBlend,
                                         &Features::fillModeNonSolid,
                                         &Features::sampleRateShading,
                                         &Features::multiDrawIndirect,
                                         &Features::drawIndirectFirstInstance,
                                         &Features::depthClamp,
                                         &Features::largePoints,
                                         &Features::shaderInt16,
                                         &Features::shaderInt64,
                                         &Features::shaderFloat64,
                                         &Features::samplerAnisotropy,
                                         &Features::textureCompressionBC,
                                         &Features::vertexPipelineStoresAndAtomics,
                                         &Features::fragmentStoresAndAtomics,
                                         &Features::shaderImageGatherExtended,
                                         &Features::shaderStorageImageExtendedFormats,
                                         &Features::textureCompressionETC2,
                                         &Features::textureCompressionASTC_LDR,
                                         &Features::imageCubeArray,
                                         &Features::shaderSampledImageArrayDynamicIndexing,
                                         &Features::shaderStorageImageArrayDynamicIndexing,
                                         &Features::shaderClipDistance,
                                         &Features::occlusionQueryPrecise,
                                         &Features::shaderCullDistance,
                                         &Features::geometryShader}) {
        features.*feature = available.*feature;
    }
    return features;
}

// Takes the first with graphics and compute whose index also passes `suits`.
template <class Suits>
bool find_queue_family(const Instance& instance, Adapter& adapter, const Suits& suits) {
    std::uint32_t count = 0;
    instance.vk.vkGetPhysicalDeviceQueueFamilyProperties(adapter.handle, &count, nullptr);
    std::vector<VkQueueFamilyProperties> families(count);
    instance.vk.vkGetPhysicalDeviceQueueFamilyProperties(adapter.handle, &count, families.data());
    constexpr VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    for (std::uint32_t index = 0; index < count; ++index) {
        if ((families[index].queueFlags & needed) == needed && suits(index)) {
            adapter.queue_family = index;
            adapter.timestamp_bits = families[index].timestampValidBits;
            return true;
        }
    }
    return false;
}

void query_properties(const Instance& instance, std::span<const VkExtensionProperties> extensions, Adapter& adapter) {
    VkPhysicalDeviceProperties2 all{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    VkPhysicalDeviceMaintenance3Properties sizes{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES};
    VkPhysicalDeviceDriverProperties driver{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDevicePortabilitySubsetPropertiesKHR subset{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR};
    VkPhysicalDeviceMaintenance4PropertiesKHR buffers{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES_KHR, .maxBufferSize = UINT64_MAX};
    VkPhysicalDeviceMultiviewProperties multiview{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_PROPERTIES};
    chain(all, multiview);
    adapter.subgroups = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_PROPERTIES};
    chain(all, adapter.subgroups);
    chain(all, sizes);
    if (has_extension(extensions, VK_KHR_MAINTENANCE_4_EXTENSION_NAME)) {
        chain(all, buffers);
    }
    if (has_extension(extensions, VK_KHR_DRIVER_PROPERTIES_EXTENSION_NAME)) {
        chain(all, driver);
    }
    if (has_extension(extensions, VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME)) {
        chain(all, subset);
    }
    VkPhysicalDeviceDescriptorIndexingProperties indexing{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_PROPERTIES};
    if (has_extension(extensions, VK_EXT_DESCRIPTOR_INDEXING_EXTENSION_NAME)) {
        chain(all, indexing);
    }
    instance.vk.vkGetPhysicalDeviceProperties2(adapter.handle, &all);

    const std::string driver_name = driver.driverName[0] != 0 ? driver.driverName : "version";
    const std::string driver_version =
        driver.driverInfo[0] != 0 ? driver.driverInfo : version_text(all.properties.driverVersion);
    adapter.info = {.name = all.properties.deviceName,
                    .driver = driver_name + " " + driver_version,
                    .api_version = version_text(all.properties.apiVersion),
                    .type = adapter_type(all.properties.deviceType)};
    adapter.indirect_ignores_index_offset = driver.driverID == VK_DRIVER_ID_MESA_LLVMPIPE;
    adapter.keeps_count_buffers = driver.driverID == VK_DRIVER_ID_MESA_LLVMPIPE;
    if (driver.driverID == VK_DRIVER_ID_MESA_LLVMPIPE) {
        adapter.workarounds = {.float_broadcasts = true, .half_functions = true};
    }
    adapter.ignores_variable_counts = driver.driverID == VK_DRIVER_ID_GOOGLE_SWIFTSHADER;
    adapter.misreads_blocks = driver.driverID == VK_DRIVER_ID_GOOGLE_SWIFTSHADER;
    adapter.gathers_at_fixed_level = driver.driverID == VK_DRIVER_ID_GOOGLE_SWIFTSHADER;
    adapter.passes_resolve_to_first_layer = driver.driverID == VK_DRIVER_ID_MESA_LLVMPIPE;
    adapter.subgroups.pNext = nullptr;
    adapter.limits = all.properties.limits;
    adapter.max_views = std::min(multiview.maxMultiviewViewCount, 32U); // A view mask has 32 bits.
    adapter.table_descriptors = std::min(
        {indexing.maxPerStageDescriptorUpdateAfterBindSamplers, indexing.maxDescriptorSetUpdateAfterBindSamplers,
         indexing.maxPerStageDescriptorUpdateAfterBindSampledImages,
         indexing.maxDescriptorSetUpdateAfterBindSampledImages,
         indexing.maxPerStageDescriptorUpdateAfterBindStorageImages,
         indexing.maxDescriptorSetUpdateAfterBindStorageImages, indexing.maxPerStageUpdateAfterBindResources});
    adapter.max_allocation_size = sizes.maxMemoryAllocationSize;
    adapter.max_buffer_size = std::min(sizes.maxMemoryAllocationSize, buffers.maxBufferSize);
    adapter.vertex_stride_alignment = std::max(subset.minVertexInputBindingStrideAlignment, 1U);
    instance.vk.vkGetPhysicalDeviceMemoryProperties(adapter.handle, &adapter.memory);
}

void query_features(const Instance& instance, std::span<const VkExtensionProperties> extensions, Adapter& adapter,
                    const VkPhysicalDeviceFeatures2* enabled = nullptr) {
    FeatureChain<VkPhysicalDeviceFeatures2> all{{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2}};
    VkPhysicalDeviceMultiviewFeatures multiview{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES};
    chain(all, multiview);
    VkPhysicalDeviceShaderDrawParametersFeatures draw{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_DRAW_PARAMETERS_FEATURES};
    VkPhysicalDeviceDepthClipControlFeaturesEXT clip{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLIP_CONTROL_FEATURES_EXT};
    VkPhysicalDeviceLineRasterizationFeaturesEXT lines{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINE_RASTERIZATION_FEATURES_EXT};
    VkPhysicalDevicePortabilitySubsetFeaturesKHR subset{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR};
    const bool is_subset = has_extension(extensions, VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
    chain(all, draw);
    VkPhysicalDevice16BitStorageFeatures storage_16_bit{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_16BIT_STORAGE_FEATURES};
    VkPhysicalDeviceShaderFloat16Int8FeaturesKHR float16{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT16_INT8_FEATURES_KHR};
    VkPhysicalDeviceShaderSubgroupExtendedTypesFeaturesKHR subgroup_types{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SUBGROUP_EXTENDED_TYPES_FEATURES_KHR};
    chain(all, storage_16_bit);
    if (has_extension(extensions, VK_KHR_SHADER_FLOAT16_INT8_EXTENSION_NAME)) {
        chain(all, float16);
    }
    if (has_extension(extensions, VK_KHR_SHADER_SUBGROUP_EXTENDED_TYPES_EXTENSION_NAME)) {
        chain(all, subgroup_types);
    }
    if (has_extension(extensions, VK_EXT_DEPTH_CLIP_CONTROL_EXTENSION_NAME)) {
        chain(all, clip);
    }
    if (has_extension(extensions, VK_EXT_LINE_RASTERIZATION_EXTENSION_NAME)) {
        chain(all, lines);
    }
    if (is_subset) {
        chain(all, subset);
    }
    VkPhysicalDeviceDescriptorIndexingFeatures indexing{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_FEATURES};
    if (has_extension(extensions, VK_EXT_DESCRIPTOR_INDEXING_EXTENSION_NAME)) {
        chain(all, indexing);
    }
    instance.vk.vkGetPhysicalDeviceFeatures2(adapter.handle, &all);
    if (enabled != nullptr) {
        keep_enabled(all, *enabled);
    }

    adapter.multiview = multiview.multiview == VK_TRUE;
    adapter.max_views = adapter.multiview ? adapter.max_views : 1;
    adapter.features = features_to_enable(all.features);
    adapter.swapchain = has_extension(extensions, VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    adapter.depth_clip_control = clip.depthClipControl == VK_TRUE;
    adapter.bresenham_lines = lines.bresenhamLines == VK_TRUE;
    adapter.draw_parameters = draw.shaderDrawParameters == VK_TRUE;
    adapter.indirect_count = has_extension(extensions, VK_KHR_DRAW_INDIRECT_COUNT_EXTENSION_NAME) &&
                             adapter.features.multiDrawIndirect == VK_TRUE;
    adapter.storage_16_bit = storage_16_bit.storageBuffer16BitAccess == VK_TRUE;
    adapter.float16 = float16.shaderFloat16 == VK_TRUE;
    adapter.subgroup_extended_types = subgroup_types.shaderSubgroupExtendedTypes == VK_TRUE;
    adapter.descriptor_indexing =
        adapter.features.shaderSampledImageArrayDynamicIndexing == VK_TRUE &&
        adapter.features.shaderStorageImageArrayDynamicIndexing == VK_TRUE &&
        std::ranges::all_of(table_features, [&](auto feature) { return indexing.*feature == VK_TRUE; });
    adapter.vertex_layer = has_extension(extensions, VK_EXT_SHADER_VIEWPORT_INDEX_LAYER_EXTENSION_NAME) &&
                           adapter.features.geometryShader == VK_TRUE;
    if (has_extension(extensions, VK_EXT_LOAD_STORE_OP_NONE_EXTENSION_NAME)) {
        adapter.store_op_none = {VK_EXT_LOAD_STORE_OP_NONE_EXTENSION_NAME};
    } else if (has_extension(extensions, VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME)) {
        adapter.store_op_none = {VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME, VK_KHR_DEPTH_STENCIL_RESOLVE_EXTENSION_NAME,
                                 VK_KHR_CREATE_RENDERPASS_2_EXTENSION_NAME};
    }
    if (is_subset) {
        subset.pNext = nullptr;
        adapter.subset = subset;
    }
}

int preference(const Adapter& adapter) {
    switch (adapter.info.type) {
    case AdapterType::discrete: return 4;
    case AdapterType::integrated: return 3;
    case AdapterType::unknown: return 2;
    case AdapterType::software: return 1;
    }
    return 0;
}

} // namespace

Result<std::vector<Adapter>> find_adapters(const Instance& instance) {
    const auto handles = enumerate<VkPhysicalDevice>("vkEnumeratePhysicalDevices",
                                                     instance.vk.vkEnumeratePhysicalDevices, instance.handle);
    if (!handles) {
        // This is how the loader says that its drivers found no hardware.
        const bool none = handles.error().code == ErrorCode::driver_failure;
        return fail(none ? ErrorCode::backend_unavailable : handles.error().code, handles.error().message);
    }
    std::vector<Adapter> adapters;
    for (VkPhysicalDevice handle : *handles) {
        Adapter adapter{.handle = handle};
        VkPhysicalDeviceProperties basics{};
        instance.vk.vkGetPhysicalDeviceProperties(handle, &basics);
        if (basics.apiVersion < lowest_version ||
            !find_queue_family(instance, adapter, [](std::uint32_t) { return true; })) {
            continue;
        }
        auto extensions = enumerate<VkExtensionProperties>(
            "vkEnumerateDeviceExtensionProperties", instance.vk.vkEnumerateDeviceExtensionProperties, handle, nullptr);
        CLIPWISE_CHECK(extensions);
        query_properties(instance, *extensions, adapter);
        query_features(instance, *extensions, adapter);
        adapters.push_back(std::move(adapter));
    }
    if (adapters.empty()) {
        return fail(ErrorCode::backend_unavailable, "no adapter has Vulkan 1.1 with graphics and compute");
    }
    return adapters;
}

Result<Adapter> adopt_adapter(const Instance& instance, const native::VulkanDevice& handles,
                              const native::VulkanEnabled* enabled) {
    auto adapters = find_adapters(instance);
    CLIPWISE_CHECK(adapters);
    const auto found = std::ranges::find(*adapters, handles.physical_device, &Adapter::handle);
    if (found == adapters->end()) {
        return fail(ErrorCode::invalid_argument,
                    "the physical device is not one of the instance's with Vulkan 1.1, graphics and compute");
    }
    if (enabled == nullptr) {
        return std::move(*found);
    }
    Adapter adapter{.handle = handles.physical_device};
    if (!find_queue_family(instance, adapter, [&](std::uint32_t family) { return family == handles.queue_family; })) {
        return fail(ErrorCode::invalid_argument,
                    "queue family " + std::to_string(handles.queue_family) + " does not have graphics and compute");
    }
    auto extensions =
        enumerate<VkExtensionProperties>("vkEnumerateDeviceExtensionProperties",
                                         instance.vk.vkEnumerateDeviceExtensionProperties, adapter.handle, nullptr);
    CLIPWISE_CHECK(extensions);
    query_properties(instance, *extensions, adapter);
    // A portability subset lacks what it lacks, whatever the application says.
    std::erase_if(*extensions, [&](const VkExtensionProperties& extension) {
        const std::string_view name = extension.extensionName;
        return name != VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME &&
               std::ranges::count(enabled->device_extensions, name) == 0;
    });
    query_features(instance, *extensions, adapter, &enabled->features);
    return adapter;
}

Result<Adapter> choose_adapter(const Instance& instance, std::optional<std::uint32_t> index, NativeWindow window) {
    auto adapters = find_adapters(instance);
    CLIPWISE_CHECK(adapters);
    if (index && *index >= adapters->size()) {
        return fail(ErrorCode::invalid_argument, "there is no adapter " + std::to_string(*index) + ": Vulkan has " +
                                                     std::to_string(adapters->size()) + ", counted from 0");
    }
    std::optional<Window> probe;
    if (window.handle != 0) {
        CLIPWISE_CHECK(probe.emplace(instance).open(window));
    }
    if (index) {
        *adapters = {(*adapters)[*index]};
    }
    std::ranges::stable_sort(*adapters, std::greater{}, preference);
    std::string refused;
    for (Adapter& adapter : *adapters) {
        const auto presents = [&](std::uint32_t family) {
            return probe ? probe->suits(adapter.handle, family).value_or(false)
                         : can_present(instance, adapter.handle, family);
        };
        if (instance.display.system == WindowSystem::none ||
            (adapter.swapchain && find_queue_family(instance, adapter, presents))) {
            return std::move(adapter);
        }
        refused += (refused.empty() ? "" : " and ") + adapter.info.name;
    }
    return fail(ErrorCode::backend_unavailable, refused + " cannot present to this " + (probe ? "window" : "display"));
}

} // namespace clipwise::backend::vulkan
