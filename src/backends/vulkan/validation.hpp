// Asks the Khronos validation layer, old or new, for its synchronisation checks.
#pragma once

#include "backends/vulkan/errors.hpp"

#include <span>

namespace clipwise::backend::vulkan {

inline constexpr const char* validation_layer = "VK_LAYER_KHRONOS_validation";

class SynchronisationChecks {
public:
    /// The extension through which a layer that has these is asked, or null if it cannot be.
    [[nodiscard]] const char* choose_extension(std::span<const VkExtensionProperties> of_layer);

    /// The request, followed by `next`, for the instance's pNext. It lasts as long as this object.
    [[nodiscard]] const void* chain(const void* next);

private:
    // VkLayerSettingsCreateInfoEXT, which the oldest supported headers lack.
    struct LayerSettings {
        std::int32_t type;
        const void* next;
        std::uint32_t count;
        const void* settings;
    };

    bool has_settings_ = false;
    LayerSettings settings_{};
    VkValidationFeaturesEXT features_{};
};

} // namespace clipwise::backend::vulkan
