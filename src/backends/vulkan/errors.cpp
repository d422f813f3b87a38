#include "backends/vulkan/errors.hpp"

#include <string>

namespace clipwise::backend::vulkan {

Error error_from(VkResult result, const char* call) {
    const auto error = [&](ErrorCode code, const std::string& cause) {
        return Error{code, std::string(call) + " failed: " + cause};
    };
    switch (result) {
    case VK_ERROR_OUT_OF_HOST_MEMORY: return error(ErrorCode::out_of_memory, "out of host memory");
    case VK_ERROR_OUT_OF_DEVICE_MEMORY: return error(ErrorCode::out_of_memory, "out of device memory");
    case VK_ERROR_OUT_OF_POOL_MEMORY:
    case VK_ERROR_FRAGMENTED_POOL: return error(ErrorCode::out_of_memory, "out of descriptor memory");
    case VK_ERROR_MEMORY_MAP_FAILED: return error(ErrorCode::out_of_memory, "the memory could not be mapped");
    case VK_ERROR_TOO_MANY_OBJECTS: return error(ErrorCode::out_of_memory, "the driver has too many such objects");
    case VK_ERROR_DEVICE_LOST: return error(ErrorCode::device_lost, "the device is lost");
    case VK_ERROR_SURFACE_LOST_KHR: return error(ErrorCode::surface_lost, "the window's surface is lost");
    case VK_ERROR_NATIVE_WINDOW_IN_USE_KHR:
        return error(ErrorCode::invalid_argument, "the window already has a swapchain or an OpenGL driver");
    case VK_ERROR_INCOMPATIBLE_DRIVER: return error(ErrorCode::backend_unavailable, "there is no Vulkan driver");
    case VK_ERROR_LAYER_NOT_PRESENT: return error(ErrorCode::backend_unavailable, "a layer could not be loaded");
    case VK_ERROR_EXTENSION_NOT_PRESENT: return error(ErrorCode::unsupported, "an extension is missing");
    case VK_ERROR_FEATURE_NOT_PRESENT: return error(ErrorCode::unsupported, "a feature is missing");
    case VK_ERROR_FORMAT_NOT_SUPPORTED:
        return error(ErrorCode::unsupported, "the driver lacks this format for this kind and usage");
    case VK_ERROR_INITIALIZATION_FAILED: return error(ErrorCode::driver_failure, "initialisation failed");
    default: return error(ErrorCode::driver_failure, "VkResult " + std::to_string(result));
    }
}

} // namespace clipwise::backend::vulkan
