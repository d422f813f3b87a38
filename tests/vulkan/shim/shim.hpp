// Stands between the library and the real Vulkan loader, to inject faults and to play other hardware.
#pragma once

#include <vulkan/vulkan.h>

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace shim {

struct State {
    // Faults, which may be set at any time.
    int calls_until_failure = -1; // That many calls that can run out of memory succeed, and then all of them fail.
    std::map<std::string, VkResult> always; // These calls give this result and do nothing else.
    std::map<std::string, VkResult> once;
    bool busy = false; // No fence seems signalled until it is waited for.
    bool drops_barriers = false;

    // The hardware, to be set before a device is made.
    // Its own memory cannot be mapped, the host's is not coherent, and both start full of rubbish.
    bool discrete = false;
    VkDeviceSize local_heap = VkDeviceSize{1} << 30;
    VkDeviceSize host_heap = VkDeviceSize{1} << 30;
    bool bare = false;                            // No optional feature or extension, and the fewest dynamic offsets.
    bool subset = false;                          // VK_KHR_portability_subset, with none of its features.
    std::uint32_t api_version = 0;                // Unless 0.
    VkFormat window_format = VK_FORMAT_UNDEFINED; // If set, the only one that windows offer.
    // A discrete GPU that cannot present is listed first, and the others present only from their last queue family.
    bool blind_gpu = false;
    std::uint32_t presenting_family = 0;

    // What was seen.
    std::string first_failure;           // The call that calls_until_failure hit first.
    std::map<std::string, int> calls;    // By name.
    std::map<std::string, int> live;     // Objects, by the call that made them.
    std::map<std::uint32_t, int> blocks; // Allocations that were made, by memory type.
    std::vector<std::string> violations; // Of the rules of the hardware that is played.
    VkPresentModeKHR present_mode = VK_PRESENT_MODE_MAX_ENUM_KHR;
};

inline constexpr std::uint32_t local_type = 1;
inline constexpr std::uint32_t host_type = 0;

State& state();

} // namespace shim
