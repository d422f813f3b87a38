// A row of float pixels that shaders write their results to, one for each draw.
#pragma once

#include "device/kit.hpp"

#include <functional>

namespace clipwise::test {

using Row = std::vector<Vec4>;

inline const std::string version_330 = "#version 330 core\n";

/// Covers the target. `body` follows in main().
inline Shader opengl_vertex(const std::string& declarations = "", const std::string& body = "") {
    return glsl(ShaderStage::vertex, version_330 + "in vec2 position;\n" + declarations +
                                         "\nvoid main() { gl_Position = vec4(position, 0.5, 1); " + body + " }");
}

inline Shader opengl_fragment(const std::string& declarations, const std::string& color,
                              const std::string& version = version_330) {
    return glsl(ShaderStage::fragment,
                version + declarations + "\nout vec4 color; void main() { color = " + color + "; }");
}

inline PipelineDesc strip_pipeline(Shader vertex, Shader fragment, Format format = Format::rgba32_float) {
    return {.vertex_shader = vertex,
            .fragment_shader = fragment,
            .streams = {{.attributes = {{VertexFormat::float2}}}},
            .color = {{format}},
            .name = "ported"};
}

class Strip {
public:
    using Record = std::function<void(RenderPass&)>;

    explicit Strip(Backend backend = each_backend()) : device(backend) {}

    TestDevice device;
    Sampler nearest = must(device.create_sampler({.min_filter = Filter::nearest, .mag_filter = Filter::nearest}));

    Pipeline pipeline(Shader vertex, Shader fragment) {
        return must(device.create_pipeline(strip_pipeline(vertex, fragment)));
    }

    /// One texel, which reads as this number in red.
    Texture texel(float value) {
        return must(device.create_texture({.size = {1, 1}, .format = Format::r16_float, .data = half_of(value)}));
    }

    /// Draws the next pixel.
    void draw(RenderPass& pass, Draw arguments = {3}) {
        pass.set_scissor({drawn_++, 0, 1, 1});
        pass.draw(arguments);
    }

    void add_pass(CommandList& commands, const Record& record) {
        RenderPass pass = commands.render_pass({.color = {{.target = target_, .load = Load::keep}}});
        pass.set_vertex_data(0, covering_triangle);
        record(pass);
    }

    CommandList list(const Record& record) {
        CommandList commands = device.record();
        add_pass(commands, record);
        return commands;
    }

    /// The pixels that have been drawn since the last call.
    Row read() {
        Row row(width);
        must(device.read_into(std::as_writable_bytes(std::span(row)), target_));
        row.resize(static_cast<std::size_t>(std::exchange(drawn_, 0)));
        return row;
    }

    /// What one draw gives after `prepare`.
    Vec4 shade(const Pipeline& shading, const Record& prepare = [](RenderPass&) {}) {
        must(device.submit(list([&](RenderPass& pass) {
            pass.set_pipeline(shading);
            prepare(pass);
            draw(pass);
        })));
        return read().at(0);
    }

private:
    static constexpr std::uint32_t width = 64;

    // For small whole numbers above 0.
    static std::uint16_t half_of(float value) {
        return static_cast<std::uint16_t>((std::bit_cast<std::uint32_t>(value) >> 13U) - (112U << 10U));
    }

    Texture target_ = must(
        device.create_texture({.size = {width, 1}, .format = Format::rgba32_float, .usage = TextureUsage::target}));
    std::int32_t drawn_ = 0;
};

} // namespace clipwise::test
