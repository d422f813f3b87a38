/// @file
/// The context and OpenGL objects behind a device on Backend::opengl or Backend::gles, and devices and textures made of
/// the application's own. No other header includes this.
///
/// A context that the device made belongs to the library: never make it current. Create a context that shares with it,
/// and use the names there. Call these on the device's thread.
///
/// To take over a resource, ask for its handle and then call Device::wait(). To hand it back after changing it, call
/// `glFinish` and ask for its handle again. Leave its size, format and parameters as they are. In an adopted context
/// neither wait is needed.
#pragma once

#include <clipwise/device.hpp>

#include <cstdint>

namespace clipwise::native {

/// What a context needs to share objects with a device. For an adopted context these are the application's own handles,
/// of EGL, GLX or WGL, and `robust` is false.
struct OpenGlDevice {
    void* display = nullptr; ///< The `EGLDisplay`, or on Windows the `HDC` of a hidden window. Do not end it.
    void* context = nullptr; ///< The `EGLContext`, on Windows the `HGLRC`, or Emscripten's handle of a WebGL context.
    bool robust = false;     ///< It was created with `LOSE_CONTEXT_ON_RESET`, as a sharing context must then be.
};

/// A texture object, with immutable storage unless it was wrapped without, or the driver is of the lower tier and has
/// none. On OpenGL ES 3.0 a multisampled one is a renderbuffer. Its row 0 is the top of the picture.
struct OpenGlTexture {
    std::uint32_t name = 0;            ///< The `GLuint`.
    std::uint32_t target = 0;          ///< Such as `GL_TEXTURE_2D`.
    std::uint32_t internal_format = 0; ///< Such as `GL_SRGB8_ALPHA8`.
};

/// The handles of a device, good for its life. A device on another backend gives ErrorCode::unsupported.
[[nodiscard]] CLIPWISE_API Result<OpenGlDevice> opengl_device(Device& device);
/// The `GLuint` name of a buffer, which is the same for all its life.
[[nodiscard]] CLIPWISE_API Result<std::uint32_t> opengl_buffer(Device& device, const Buffer& buffer);
/// The handle of a texture, which is the same for all its life.
[[nodiscard]] CLIPWISE_API Result<OpenGlTexture> opengl_texture(Device& device, const Texture& texture);

/// Starts a device in the context that is current on this thread, which needs OpenGL 4.3 or OpenGL ES 3.1, or with
/// DeviceDesc::allow_lower_tier, 3.3 or ES 3.0. The context stays the application's, and must be current for each call
/// to the device and when that is destroyed. Each call puts its state back, but for what is bound to numbered units and
/// indices: see docs/embedding.md. `desc` has no adapter, validation or display.
[[nodiscard]] CLIPWISE_API Result<Device> adopt_opengl_context(const DeviceDesc& desc = {});

/// Uses a texture of the application's, by its `GLuint` name in the device's context. `desc` says what it is and how it
/// will be used, and has no data. The library never deletes it: keep it while the result, or a list that uses it,
/// lives.
[[nodiscard]] CLIPWISE_API Result<Texture> wrap_opengl_texture(Device& device, std::uint32_t texture,
                                                               const TextureDesc& desc);

} // namespace clipwise::native
