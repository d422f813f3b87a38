#include "backends/vulkan/platform/platform.hpp"

#include <array>

namespace clipwise::backend::vulkan {

Platform this_platform() {
    static constexpr std::array files{"libvulkan.so.1", "libvulkan.so"};
    return {files, "on Debian it is in libvulkan1", {x11_platform(), wayland_platform()}};
}

} // namespace clipwise::backend::vulkan
