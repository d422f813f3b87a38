// For the native headers: devices and textures whose driver objects are the application's.
#pragma once

#include "device/core.hpp"

#include <functional>

namespace clipwise::detail {

using OpenDevice = std::function<Result<std::unique_ptr<backend::Device>>(const backend::DeviceInfo&)>;

/// As Device::create(), with `open` in the place of the backend's own way to start. It may throw.
[[nodiscard]] Result<Device> adopt_device(Backend backend, const DeviceDesc& desc, const OpenDevice& open);

using OpenTexture = std::function<Result<std::unique_ptr<backend::Texture>>(backend::TextureInfo)>;

/// As make_texture(), with `open` in the place of the backend's create_texture(). Only inside with_device().
[[nodiscard]] Result<Texture> wrap_texture(DeviceCore& core, const TextureDesc& desc, const OpenTexture& open);

} // namespace clipwise::detail
