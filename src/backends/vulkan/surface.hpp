// Presents pictures to a window.
#pragma once

#include "backends/vulkan/driver.hpp"

namespace clipwise::backend::vulkan {

[[nodiscard]] Result<std::unique_ptr<backend::Surface>> open_surface(Driver& driver, NativeWindow window,
                                                                     Format format);

} // namespace clipwise::backend::vulkan
