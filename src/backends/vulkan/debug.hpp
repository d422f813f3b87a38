// Validation messages, and names and groups for graphics debuggers.
#pragma once

#include "backends/vulkan/errors.hpp"

#include <functional>
#include <string>

namespace clipwise::backend::vulkan {

class Context;

/// `on_message` must outlive the messenger.
[[nodiscard]] VkDebugUtilsMessengerCreateInfoEXT messenger_info(std::function<void(std::string_view)>& on_message);

void set_name(const Context& context, VkObjectType type, std::uint64_t handle, const std::string& name);
void begin_label(const Context& context, VkCommandBuffer commands, const char* name);
void end_label(const Context& context, VkCommandBuffer commands);

} // namespace clipwise::backend::vulkan
