#include "backends/vulkan/validation.hpp"

#include "backends/vulkan/loader.hpp"

#include <array>

namespace clipwise::backend::vulkan {
namespace {

constexpr const char* layer_settings_extension = "VK_EXT_layer_settings";
constexpr std::int32_t layer_settings_structure_type = 1000496000;
constexpr VkBool32 switched_on = VK_TRUE;

// A VkLayerSettingEXT that switches one thing on.
struct LayerSwitch {
    const char* layer = validation_layer;
    const char* name = nullptr;
    std::int32_t type = 0; // VK_LAYER_SETTING_TYPE_BOOL32_EXT
    std::uint32_t count = 1;
    const VkBool32* value = &switched_on;
};

// Newer layers leave out what shaders read and write unless they are asked, and that is most of what barriers guard.
constexpr std::array layer_switches{LayerSwitch{.name = "validate_sync"},
                                    LayerSwitch{.name = "syncval_shader_accesses_heuristic"}};

constexpr auto synchronisation_feature = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;

} // namespace

const char* SynchronisationChecks::choose_extension(std::span<const VkExtensionProperties> of_layer) {
    has_settings_ = has_extension(of_layer, layer_settings_extension);
    const char* extension = has_settings_ ? layer_settings_extension : VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME;
    return has_extension(of_layer, extension) ? extension : nullptr;
}

const void* SynchronisationChecks::chain(const void* next) {
    if (has_settings_) {
        settings_ = {layer_settings_structure_type, next, count_of(layer_switches), layer_switches.data()};
        return &settings_;
    }
    features_ = {.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                 .pNext = next,
                 .enabledValidationFeatureCount = 1,
                 .pEnabledValidationFeatures = &synchronisation_feature};
    return &features_;
}

} // namespace clipwise::backend::vulkan
