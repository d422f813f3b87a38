// Plays adapters and queue families that cannot present.
#include "hooks.hpp"

#include <algorithm>

namespace shim {
namespace {

// The GPU that `State::blind_gpu` adds is the first real adapter under another handle.
char blind_tag;
const auto blind = reinterpret_cast<VkPhysicalDevice>(&blind_tag);
VkPhysicalDevice behind_blind = VK_NULL_HANDLE;

template <int Line, class Function>
struct Unmasked;

template <int Line, class Returned, class... Others>
struct Unmasked<Line, Returned (*)(VkPhysicalDevice, Others...)> {
    static inline Returned (*next)(VkPhysicalDevice, Others...) = nullptr;

    static Returned call(VkPhysicalDevice adapter, Others... others) {
        return next(adapter == blind ? behind_blind : adapter, others...);
    }
    static PFN_vkVoidFunction over(PFN_vkVoidFunction real) {
        next = reinterpret_cast<decltype(next)>(real);
        return reinterpret_cast<PFN_vkVoidFunction>(&call);
    }
};
using Properties = Unmasked<0, PFN_vkGetPhysicalDeviceProperties2>;
using CreateDevice = Unmasked<0, PFN_vkCreateDevice>;

VkResult enumerate_adapters(VkInstance instance, std::uint32_t* count, VkPhysicalDevice* out) {
    *count -= out != nullptr ? 1 : 0;
    const VkResult result = REAL(vkEnumeratePhysicalDevices)(instance, count, out != nullptr ? out + 1 : nullptr);
    ++*count;
    if (out != nullptr) {
        out[0] = blind;
        behind_blind = out[1];
    }
    return result;
}

void blind_properties(VkPhysicalDevice adapter, VkPhysicalDeviceProperties2* out) {
    Properties::call(adapter, out);
    if (adapter == blind) {
        out->properties.deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
        std::ranges::copy("Blind GPU", out->properties.deviceName);
    }
}

// Each is the first real family.
void families(VkPhysicalDevice adapter, std::uint32_t* count, VkQueueFamilyProperties* out) {
    *count = state().presenting_family + 1;
    if (out != nullptr) {
        std::uint32_t one = 1;
        REAL(vkGetPhysicalDeviceQueueFamilyProperties)(adapter == blind ? behind_blind : adapter, &one, out);
        std::fill_n(out + 1, *count - 1, *out);
    }
}

// The window systems' queries differ only in their later arguments.
VkBool32 presents(VkPhysicalDevice adapter, std::uint32_t family) {
    return adapter != blind && family == state().presenting_family ? VK_TRUE : VK_FALSE;
}

VkResult presents_to(VkPhysicalDevice adapter, std::uint32_t family, VkSurfaceKHR surface, VkBool32* supported) {
    *supported = presents(adapter, family);
    return *supported == VK_TRUE ? REAL(vkGetPhysicalDeviceSurfaceSupportKHR)(adapter, 0, surface, supported)
                                 : VK_SUCCESS;
}

VkResult create_on_first_family(VkPhysicalDevice adapter, const VkDeviceCreateInfo* info,
                                const VkAllocationCallbacks* callbacks, VkDevice* device) {
    VkDeviceQueueCreateInfo queue = *info->pQueueCreateInfos;
    queue.queueFamilyIndex = 0;
    VkDeviceCreateInfo real = *info;
    real.pQueueCreateInfos = &queue;
    return CreateDevice::call(adapter, &real, callbacks, device);
}

void queue_of_first_family(VkDevice device, std::uint32_t /*family*/, std::uint32_t index, VkQueue* queue) {
    REAL(vkGetDeviceQueue)(device, 0, index, queue);
}

VkResult pool_of_first_family(VkDevice device, const VkCommandPoolCreateInfo* info,
                              const VkAllocationCallbacks* callbacks, VkCommandPool* pool) {
    VkCommandPoolCreateInfo real = *info;
    real.queueFamilyIndex = 0;
    return REAL(vkCreateCommandPool)(device, &real, callbacks, pool);
}

} // namespace

PFN_vkVoidFunction play_presenting(std::string_view name, PFN_vkVoidFunction real) {
    if (!state().blind_gpu) {
        return real;
    }
    if (name.ends_with("PresentationSupportKHR")) {
        return reinterpret_cast<PFN_vkVoidFunction>(presents);
    }
    if (name == "vkGetPhysicalDeviceProperties2") {
        Properties::over(real);
    } else if (name == "vkCreateDevice") {
        CreateDevice::over(real);
    }
    PLAY(vkEnumeratePhysicalDevices, enumerate_adapters)
    PLAY(vkGetPhysicalDeviceProperties2, blind_properties)
    PLAY(vkGetPhysicalDeviceQueueFamilyProperties, families)
    PLAY(vkGetPhysicalDeviceSurfaceSupportKHR, presents_to)
    PLAY(vkCreateDevice, create_on_first_family)
    PLAY(vkGetDeviceQueue, queue_of_first_family)
    PLAY(vkCreateCommandPool, pool_of_first_family)
#define UNMASK(function)                                                                                               \
    if (name == #function) {                                                                                           \
        return Unmasked<__LINE__, PFN_##function>::over(real);                                                         \
    }
    UNMASK(vkEnumerateDeviceExtensionProperties)
    UNMASK(vkGetPhysicalDeviceProperties)
    UNMASK(vkGetPhysicalDeviceFeatures2)
    UNMASK(vkGetPhysicalDeviceMemoryProperties)
    UNMASK(vkGetPhysicalDeviceFormatProperties)
    UNMASK(vkGetPhysicalDeviceImageFormatProperties)
    return real;
}

} // namespace shim
