// What the tests of the OpenGL backend share.
#pragma once

#include "shim.hpp"
#include "support/devices.hpp"

#include <glad/gl.h>

#include <cstring>

namespace clipwise::test {

/// shim_controls(), reset.
ShimControls& fresh_shim();

/// Each of the two backends in turn, or the one that CLIPWISE_TEST_BACKEND names.
Backend each_gl_backend();
/// The same, for a test that needs the functions of ES's extensions. Wine has no ES of its own, and the context that
/// the shim coaxes from it lacks them.
Backend each_extended_gl_backend();

/// A shader from GLSL, with the convention's helpers. Each text is compiled once.
Shader glsl(ShaderStage stage, const std::string& source);

/// Covers the target, with `uv` at location 0.
Shader fullscreen_shader();

Texture make_target(Device& device, Format format = Format::rgba8_unorm, Size size = {4, 4});

/// Records one render pass to a target and submits it.
template <class Draws>
Result<Submission> render(Device& device, const TextureView& target, Draws draws, Color clear = {0, 0, 0, 0}) {
    CommandList commands = device.record();
    {
        RenderPass pass = commands.render_pass({.color = {{.target = target, .clear = clear}}});
        draws(pass);
    }
    return device.submit(std::move(commands));
}

/// Clears a new target and reads its first pixel, with red in the low byte.
std::uint32_t cleared_pixel(Device& device, Color color);

template <class T>
std::vector<T> as_values(const std::vector<std::uint8_t>& bytes) {
    std::vector<T> values(bytes.size() / sizeof(T));
    std::memcpy(values.data(), bytes.data(), bytes.size());
    return values;
}

using Words = std::vector<std::uint32_t>;

} // namespace clipwise::test
