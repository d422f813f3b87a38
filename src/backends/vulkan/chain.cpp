#include "backends/vulkan/chain.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace clipwise::backend::vulkan {
namespace {

// A feature structure is this header, and then only VkBool32.
constexpr std::size_t header_size = sizeof(VkBaseInStructure);

// Where the features of a structure stand, in the same order, in that of a core version.
struct Promotion {
    VkStructureType type;
    VkStructureType core;
    std::size_t offset;
    std::size_t count;
};

#define CLIPWISE_PROMOTED(type, minor, first, count)                                                                   \
    Promotion {                                                                                                        \
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##type##_FEATURES,                                                           \
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_##minor##_FEATURES,                                             \
            offsetof(VkPhysicalDeviceVulkan1##minor##Features, first), count                                           \
    }
constexpr std::array promotions{
    CLIPWISE_PROMOTED(16BIT_STORAGE, 1, storageBuffer16BitAccess, 4),
    CLIPWISE_PROMOTED(MULTIVIEW, 1, multiview, 3),
    CLIPWISE_PROMOTED(SHADER_DRAW_PARAMETERS, 1, shaderDrawParameters, 1),
    CLIPWISE_PROMOTED(8BIT_STORAGE, 2, storageBuffer8BitAccess, 3),
    CLIPWISE_PROMOTED(SHADER_FLOAT16_INT8, 2, shaderFloat16, 2),
    CLIPWISE_PROMOTED(DESCRIPTOR_INDEXING, 2, shaderInputAttachmentArrayDynamicIndexing, 20),
    CLIPWISE_PROMOTED(SHADER_SUBGROUP_EXTENDED_TYPES, 2, shaderSubgroupExtendedTypes, 1),
};
#undef CLIPWISE_PROMOTED

VkBaseInStructure header_of(const void* link) {
    VkBaseInStructure header{};
    std::memcpy(&header, link, sizeof(header));
    return header;
}

const std::byte* find_link(const void* link, VkStructureType type) {
    while (link != nullptr && header_of(link).sType != type) {
        link = header_of(link).pNext;
    }
    return static_cast<const std::byte*>(link);
}

// The flags that the application has for a link; none if it has no such structure.
std::span<const std::byte> enabled_flags(std::span<const std::byte> link, const void* enabled) {
    const VkStructureType type = header_of(link.data()).sType;
    if (const std::byte* same = find_link(enabled, type)) {
        return {same + header_size, link.size() - header_size};
    }
    for (const Promotion& promotion : promotions) {
        if (const std::byte* core = promotion.type == type ? find_link(enabled, promotion.core) : nullptr) {
            return {core + promotion.offset, promotion.count * sizeof(VkBool32)};
        }
    }
    return {};
}

void mask(std::span<std::byte> flags, std::span<const std::byte> allowed) {
    for (std::size_t at = 0; at < flags.size(); ++at) {
        flags[at] &= at < allowed.size() ? allowed[at] : std::byte{};
    }
}

} // namespace

void keep_enabled(FeatureChain<VkPhysicalDeviceFeatures2>& features, const VkPhysicalDeviceFeatures2& enabled) {
    mask(std::as_writable_bytes(std::span(&features.features, 1)), std::as_bytes(std::span(&enabled.features, 1)));
    for (const std::span<std::byte> link : features.links) {
        mask(link.subspan(header_size), enabled_flags(link, enabled.pNext));
    }
}

CopiedLinks::CopiedLinks(std::span<const std::span<std::byte>> links) {
    for (const std::span<std::byte> link : links) {
        const void* const next = first();
        std::vector<std::byte>& copy = copies_.emplace_back(link.begin(), link.end());
        std::memcpy(copy.data() + offsetof(VkBaseInStructure, pNext), static_cast<const void*>(&next), sizeof(next));
    }
}

} // namespace clipwise::backend::vulkan
