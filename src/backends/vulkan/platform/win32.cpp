#include "backends/vulkan/platform/platform.hpp"

#include <windows.h>

#include <vulkan/vulkan_win32.h>

#include <array>

namespace clipwise::backend::vulkan {
namespace {

bool can_present(const Instance& instance, VkPhysicalDevice adapter, std::uint32_t family) {
    return instance.find<PFN_vkGetPhysicalDeviceWin32PresentationSupportKHR>(
               "vkGetPhysicalDeviceWin32PresentationSupportKHR")(adapter, family) == VK_TRUE;
}

Result<VkSurfaceKHR> create_surface(const Instance& instance, NativeWindow window) {
    const auto handle = reinterpret_cast<HWND>(window.handle);
    // A window may have been made with no module, and Vulkan needs one.
    const auto module = reinterpret_cast<HINSTANCE>(GetWindowLongPtrW(handle, GWLP_HINSTANCE));
    const VkWin32SurfaceCreateInfoKHR info{.sType = VK_STRUCTURE_TYPE_WIN32_SURFACE_CREATE_INFO_KHR,
                                           .hinstance = module != nullptr ? module : GetModuleHandleW(nullptr),
                                           .hwnd = handle};
    return call_create_surface<PFN_vkCreateWin32SurfaceKHR>(instance, "vkCreateWin32SurfaceKHR", info);
}

bool is_gone(NativeWindow window) {
    return IsWindow(reinterpret_cast<HWND>(window.handle)) == FALSE;
}

} // namespace

Platform this_platform() {
    static constexpr std::array files{"vulkan-1.dll"};
    static constexpr std::array extensions{VK_KHR_WIN32_SURFACE_EXTENSION_NAME};
    return {files,
            "it comes with the graphics driver",
            {{WindowSystem::win32, extensions, can_present, create_surface, is_gone}},
            true};
}

} // namespace clipwise::backend::vulkan
