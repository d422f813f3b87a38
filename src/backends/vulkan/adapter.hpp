// The physical devices that the backend can run on, and the choice among them.
#pragma once

#include "backends/vulkan/chain.hpp"
#include "backends/vulkan/loader.hpp"

namespace clipwise::backend::vulkan {

/// What large tables need of descriptor indexing.
inline constexpr std::array table_features{
    &VkPhysicalDeviceDescriptorIndexingFeatures::shaderSampledImageArrayNonUniformIndexing,
    &VkPhysicalDeviceDescriptorIndexingFeatures::shaderStorageImageArrayNonUniformIndexing,
    &VkPhysicalDeviceDescriptorIndexingFeatures::descriptorBindingSampledImageUpdateAfterBind,
    &VkPhysicalDeviceDescriptorIndexingFeatures::descriptorBindingStorageImageUpdateAfterBind,
    &VkPhysicalDeviceDescriptorIndexingFeatures::descriptorBindingPartiallyBound,
    &VkPhysicalDeviceDescriptorIndexingFeatures::descriptorBindingVariableDescriptorCount,
    &VkPhysicalDeviceDescriptorIndexingFeatures::runtimeDescriptorArray};

/// What was queried of one physical device. The pNext of each member is null.
struct Adapter {
    VkPhysicalDevice handle = VK_NULL_HANDLE;
    AdapterInfo info;
    VkPhysicalDeviceLimits limits{};
    VkDeviceSize max_allocation_size = 0;
    VkDeviceSize max_buffer_size = 0;
    VkPhysicalDeviceMemoryProperties memory{};
    VkPhysicalDeviceFeatures features{}; // Only those that the backend enables.
    std::uint32_t queue_family = 0;      // Does graphics and compute, and so transfers of any granularity.
    std::uint32_t timestamp_bits = 0;
    bool swapchain = false;
    bool depth_clip_control = false;
    bool bresenham_lines = false;
    bool draw_parameters = false;
    bool indirect_count = false;
    bool multiview = false;                 // Every device has it, but an application need not enable it.
    bool vertex_layer = false;              // Vertex shaders can write gl_Layer, and fragment shaders read it.
    std::vector<const char*> store_op_none; // The extensions by which a pass leaves an attachment untouched, if any.
    bool storage_16_bit = false;            // In buffer blocks.
    bool float16 = false;
    bool subgroup_extended_types = false;
    VkPhysicalDeviceSubgroupProperties subgroups{};
    std::uint32_t max_views = 1;
    bool descriptor_indexing = false;           // It has all of table_features.
    std::uint32_t table_descriptors = 0;        // Of each type, in all the tables of a pipeline.
    bool indirect_ignores_index_offset = false; // A fault of the driver: see IndexCopies.
    bool keeps_count_buffers = false;           // Another: plain indirect draws heed the count of an earlier command.
    bool passes_resolve_to_first_layer = false; // Another: see end_pass().
    bool gathers_at_fixed_level = false;        // Another: see SamplerCache::acquire().
    bool misreads_blocks = false;               // Another: see query_format().
    shader::Workarounds workarounds;
    bool ignores_variable_counts = false; // Another: each draw reads as many descriptors as the set's layout has.
    /// Set if the driver implements only part of Vulkan, as MoltenVK does.
    std::optional<VkPhysicalDevicePortabilitySubsetFeaturesKHR> subset;
    std::uint32_t vertex_stride_alignment = 1;
};

/// Those with Vulkan 1.1 and a queue for graphics and compute; an error if there are none.
[[nodiscard]] Result<std::vector<Adapter>> find_adapters(const Instance& instance);

/// With a display, its queue family can present there, and to the window unless that is 0.
[[nodiscard]] Result<Adapter> choose_adapter(const Instance& instance, std::optional<std::uint32_t> index,
                                             NativeWindow window);

/// The one that the application names. With `enabled`, it has only that of what it could have, and the application's
/// queue family.
[[nodiscard]] Result<Adapter> adopt_adapter(const Instance& instance, const native::VulkanDevice& handles,
                                            const native::VulkanEnabled* enabled);

} // namespace clipwise::backend::vulkan
