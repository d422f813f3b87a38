#include "kit.hpp"

#include <clipwise/compiler.hpp>

#include <cstdlib>

namespace clipwise::test {

ShimControls& fresh_shim() {
    ShimControls& controls = shim_controls();
    controls = {};
    return controls;
}

Backend each_gl_backend() {
    fresh_shim();
    if (const char* only = std::getenv("CLIPWISE_TEST_BACKEND")) {
        return must(parse_backend(only));
    }
    return GENERATE(Backend::opengl, Backend::gles);
}

Backend each_extended_gl_backend() {
    if (goes_without(name(Backend::gles), {.backend = Backend::gles})) {
        fresh_shim();
        return Backend::opengl;
    }
    return each_gl_backend();
}

Shader glsl(ShaderStage stage, const std::string& source) {
    static std::map<std::string, Words> compiled;
    Words& words = compiled[source];
    if (words.empty()) {
        words = must(compile_glsl(stage, "#include <clipwise/convention.glsl>\n" + source));
    }
    return words;
}

Shader fullscreen_shader() {
    return glsl(ShaderStage::vertex, R"(
        layout(location = 0) out vec2 uv;
        void main() {
            uv = cw_fullscreen_uv(gl_VertexIndex);
            gl_Position = cw_fullscreen_position(gl_VertexIndex);
        })");
}

Texture make_target(Device& device, Format format, Size size) {
    return must(
        device.create_texture({.size = size, .format = format, .usage = TextureUsage::target | TextureUsage::sampled}));
}

std::uint32_t cleared_pixel(Device& device, Color color) {
    const Texture target = make_target(device);
    must(render(device, target, [](RenderPass&) {}, color));
    return as_values<std::uint32_t>(must(device.read(target)))[0];
}

} // namespace clipwise::test
