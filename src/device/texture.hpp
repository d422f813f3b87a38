// Makes textures, for the device and for swapchains.
#pragma once

#include "device/core.hpp"

namespace clipwise::detail {

/// Only where DeviceCore::maker() may be used.
[[nodiscard]] Result<Texture> make_texture(DeviceCore& core, const TextureDesc& desc);

/// Checks that passes can draw to a format with this many samples.
[[nodiscard]] Result<void> check_target_format(const DeviceCore& core, Format format, std::uint32_t samples);

/// For the first level of a texture or of a view.
[[nodiscard]] Result<void> check_whole_blocks(const Capabilities& can, Format format, Size size);

} // namespace clipwise::detail
