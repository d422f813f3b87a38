#include "backends/vulkan/debug.hpp"

#include "backends/vulkan/context.hpp"

namespace clipwise::backend::vulkan {
namespace {

VKAPI_ATTR VkBool32 VKAPI_CALL forward_message(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                               VkDebugUtilsMessageTypeFlagsEXT /*types*/,
                                               const VkDebugUtilsMessengerCallbackDataEXT* data, void* on_message) {
    std::string text = data->pMessage != nullptr ? data->pMessage : "";
    // Newer layers leave the name of the rule out of the text.
    if (data->pMessageIdName != nullptr && text.find(data->pMessageIdName) == std::string::npos) {
        text = std::string(data->pMessageIdName) + ": " + text;
    }
    (*static_cast<std::function<void(std::string_view)>*>(on_message))(text);
    return VK_FALSE;
}

} // namespace

VkDebugUtilsMessengerCreateInfoEXT messenger_info(std::function<void(std::string_view)>& on_message) {
    // The other types are the loader's remarks on drivers that are not in use, and hints about valid shaders.
    return {.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
            .messageSeverity =
                VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
            .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
            .pfnUserCallback = forward_message,
            .pUserData = &on_message};
}

void set_name(const Context& context, VkObjectType type, std::uint64_t handle, const std::string& name) {
    if (name.empty() || context.instance.vk.vkSetDebugUtilsObjectNameEXT == nullptr) {
        return;
    }
    const VkDebugUtilsObjectNameInfoEXT info{.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
                                             .objectType = type,
                                             .objectHandle = handle,
                                             .pObjectName = name.c_str()};
    const auto lock = lock_loader();
    // An object works as well without its name.
    static_cast<void>(context.instance.vk.vkSetDebugUtilsObjectNameEXT(context.device, &info));
}

void begin_label(const Context& context, VkCommandBuffer commands, const char* name) {
    if (context.instance.vk.vkCmdBeginDebugUtilsLabelEXT != nullptr) {
        const VkDebugUtilsLabelEXT label{.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, .pLabelName = name};
        const auto lock = lock_loader();
        context.instance.vk.vkCmdBeginDebugUtilsLabelEXT(commands, &label);
    }
}

void end_label(const Context& context, VkCommandBuffer commands) {
    if (context.instance.vk.vkCmdEndDebugUtilsLabelEXT != nullptr) {
        const auto lock = lock_loader();
        context.instance.vk.vkCmdEndDebugUtilsLabelEXT(commands);
    }
}

} // namespace clipwise::backend::vulkan
