#include "backends/backend.hpp"

namespace clipwise::backend {

std::span<const Entry> entries() {
    static const std::vector<Entry> built_in = {
#ifdef CLIPWISE_HAS_VULKAN
        vulkan_entry(),
#endif
#ifdef CLIPWISE_HAS_OPENGL
        opengl_entry(),
#endif
#ifdef CLIPWISE_HAS_GLES
        gles_entry(),
#endif
    };
    return built_in;
}

} // namespace clipwise::backend
