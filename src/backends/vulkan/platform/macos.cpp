// A surface needs a CAMetalLayer, and so Objective-C. That is left to the window library: see WindowSystem::other.
#include "backends/vulkan/platform/platform.hpp"

#include <array>

namespace clipwise::backend::vulkan {

Platform this_platform() {
    // dyld does not search where the Vulkan SDK and Homebrew install.
    static constexpr std::array files{"libvulkan.1.dylib", "libvulkan.dylib", "/usr/local/lib/libvulkan.1.dylib",
                                      "/opt/homebrew/lib/libvulkan.1.dylib", "libMoltenVK.dylib"};
    return {files, "it is in the Vulkan SDK, with MoltenVK", {}};
}

} // namespace clipwise::backend::vulkan
