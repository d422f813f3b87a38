// Finds the Vulkan loader and makes an instance. Each device has its own, or the application's.
#pragma once

#include "backends/backend.hpp"
#include "backends/vulkan/errors.hpp"
#include "backends/vulkan/validation.hpp"

#include <clipwise/native/vulkan.hpp>

#include <mutex>
#include <span>
#include <string>
#include <string_view>

namespace clipwise::backend::vulkan {

inline constexpr std::uint32_t lowest_version = VK_API_VERSION_1_1;

// volk has tables only for devices.
#define CLIPWISE_VK_INSTANCE_FUNCTIONS(X)                                                                              \
    X(vkDestroyInstance)                                                                                               \
    X(vkEnumeratePhysicalDevices)                                                                                      \
    X(vkEnumerateDeviceExtensionProperties)                                                                            \
    X(vkGetPhysicalDeviceProperties)                                                                                   \
    X(vkGetPhysicalDeviceProperties2)                                                                                  \
    X(vkGetPhysicalDeviceFeatures2)                                                                                    \
    X(vkGetPhysicalDeviceMemoryProperties)                                                                             \
    X(vkGetPhysicalDeviceQueueFamilyProperties)                                                                        \
    X(vkGetPhysicalDeviceFormatProperties)                                                                             \
    X(vkGetPhysicalDeviceImageFormatProperties)                                                                        \
    X(vkCreateDevice)                                                                                                  \
    X(vkGetDeviceProcAddr)
#define CLIPWISE_VK_DEBUG_FUNCTIONS(X)                                                                                 \
    X(vkCreateDebugUtilsMessengerEXT)                                                                                  \
    X(vkDestroyDebugUtilsMessengerEXT)                                                                                 \
    X(vkSetDebugUtilsObjectNameEXT)                                                                                    \
    X(vkCmdBeginDebugUtilsLabelEXT)                                                                                    \
    X(vkCmdEndDebugUtilsLabelEXT)
#define CLIPWISE_VK_SURFACE_FUNCTIONS(X)                                                                               \
    X(vkDestroySurfaceKHR)                                                                                             \
    X(vkGetPhysicalDeviceSurfaceSupportKHR)                                                                            \
    X(vkGetPhysicalDeviceSurfaceCapabilitiesKHR)                                                                       \
    X(vkGetPhysicalDeviceSurfaceFormatsKHR)                                                                            \
    X(vkGetPhysicalDeviceSurfacePresentModesKHR)

/// Those of an extension that is not enabled are null.
struct InstanceTable {
#define CLIPWISE_VK_DECLARE(name) PFN_##name name = nullptr;
    PFN_vkGetInstanceProcAddr vkGetInstanceProcAddr = nullptr;
    CLIPWISE_VK_INSTANCE_FUNCTIONS(CLIPWISE_VK_DECLARE)
    CLIPWISE_VK_DEBUG_FUNCTIONS(CLIPWISE_VK_DECLARE)
    CLIPWISE_VK_SURFACE_FUNCTIONS(CLIPWISE_VK_DECLARE)
#undef CLIPWISE_VK_DECLARE
};

[[nodiscard]] bool has_extension(std::span<const VkExtensionProperties> extensions, std::string_view name);

/// The loader keeps one list of all instances and devices in the process, and some of its versions read it with no
/// lock. So hold this to make or destroy either, or a surface or swapchain, and for each name and label.
[[nodiscard]] std::unique_lock<std::recursive_mutex> lock_loader();

class Instance {
public:
    Instance() = default;
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance();

    /// The caller holds lock_loader().
    [[nodiscard]] Result<void> start(const DeviceInfo& info);
    /// In the place of start(). The instance stays the application's.
    [[nodiscard]] Result<void> adopt(const native::VulkanDevice& handles, std::span<const char* const> extensions,
                                     NativeDisplay presents_to);

    [[nodiscard]] bool enabled(std::string_view extension) const;
    template <class Function>
    [[nodiscard]] Function find(const char* name) const {
        return reinterpret_cast<Function>(vk.vkGetInstanceProcAddr(handle, name));
    }

    VkInstance handle = VK_NULL_HANDLE;
    InstanceTable vk;
    NativeDisplay display;
    bool adopted = false;

private:
    [[nodiscard]] Result<void> open_loader();
    [[nodiscard]] Result<void> choose_extensions(bool validation);
    void load_functions();

    std::vector<const char*> extensions_;
    std::vector<std::string> adopted_names_; // What those point to, if they were the application's.
    SynchronisationChecks checks_;
    std::function<void(std::string_view)> on_message_;
    VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
};

} // namespace clipwise::backend::vulkan
