#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::bgra_formats {

/// Read as words, BGRA texels are 0xAARRGGBB.
void check_bgra(Stage& stage, Format format, Format as_rgba) {
    const std::string name(format_info(format).name);
    const std::vector<std::uint32_t> texels{0xFF804020, 0x80C06010, 0x40123456, 0xFFFF0000};
    const Texture uploaded = stage.texture({.size = {2, 2}, .format = format, .data = texels});
    stage.expect_words(name, must(stage.device.read(uploaded)), texels);

    const Buffer buffer = stage.buffer({.usage = BufferUsage::none, .size = 20});
    const Texture from_buffer = stage.texture({.size = {2, 2}, .format = format});
    const Texture copied = stage.texture({.size = {2, 2}, .format = format});
    stage.submit([&](CommandList& commands) {
        commands.copy(uploaded, buffer, {}, 4);
        commands.copy(buffer, from_buffer, 4);
        commands.copy(from_buffer, copied);
        commands.write(copied, std::array{0xFF0000FFU}, {1, 1});
    });
    stage.expect_words(name + " in a buffer", must(stage.device.read(buffer, 4)), texels);
    stage.expect_words(name + " after copies", must(must(stage.device.read_async(copied)).get()),
                       {texels[0], texels[1], texels[2], 0xFF0000FF});

    const Texture shown = stage.target(as_rgba, {2, 2});
    draw_screen(stage, shown,
                screen_pipeline(stage, R"(
                    layout(binding = 0) uniform sampler2D source;
                    void main() { result = texture(source, uv); })",
                                {.color = {{as_rgba}}}),
                [&](RenderPass& pass) { pass.bind(0, copied, stage.sampler()); });
    const std::array<glm::vec4, 4> colors{
        {{0x80, 0x40, 0x20, 0xFF}, {0xC0, 0x60, 0x10, 0x80}, {0x12, 0x34, 0x56, 0x40}, {0, 0, 0xFF, 0xFF}}};
    stage.expect_pixels(
        stage.capture(name, shown),
        [&](int x, int y) { return colors[2 * static_cast<std::size_t>(y) + static_cast<std::size_t>(x)]; },
        inexact_level);

    // The mask keeps the cleared red, and lets the drawn blue through in the second column.
    const Texture samples = stage.target(format, fixture_size, 4);
    const Texture drawn = stage.target(format);
    const Painter painter(stage, {.color = {{.format = format, .write = Channels::blue}}, .samples = 4});
    stage.render({.color = {{.target = samples, .clear = red, .resolve = drawn}}},
                 [&](RenderPass& pass) { painter.fill(pass, column(1), cyan); });
    stage.expect_words(name + " as a target", must(stage.device.read(drawn, {0, 3, 3, 1})),
                       {0xFFFF0000, 0xFFFF00FF, 0xFFFF0000});
}

/// Each channel is its 9 bits times 2 to the shared exponent less 24.
void check_shared_exponent(Stage& stage) {
    const auto pack = [](std::uint32_t r, std::uint32_t g, std::uint32_t b, std::uint32_t exponent) {
        return r | g << 9U | b << 18U | exponent << 27U;
    };
    const std::vector texels{pack(256, 128, 64, 16), pack(1, 2, 511, 31), pack(0, 3, 0, 0), pack(300, 0, 7, 24)};
    const std::array<glm::vec4, 4> values{
        {{1, 0.5, 0.25, 1}, {128, 256, 65408, 1}, {0, 3.0 / (1 << 24), 0, 1}, {300, 0, 7, 1}}};
    const Texture uploaded = stage.texture({.size = {4, 1}, .format = Format::rgb9e5_float, .data = texels});
    const Texture copied = stage.texture({.size = {4, 1}, .format = Format::rgb9e5_float});
    const Texture floats = stage.target(Format::rgba32_float, {4, 1});
    stage.submit([&](CommandList& commands) {
        commands.copy(uploaded, copied);
        commands.blit(copied, floats);
    });
    stage.expect_words("rgb9e5_float", must(stage.device.read(copied)), texels);
    stage.expect_pixels(stage.capture("rgb9e5_float", floats),
                        [&](int x, int) { return values[static_cast<std::size_t>(x)]; });
}

void run(Stage& stage) {
    check_bgra(stage, Format::bgra8_unorm, Format::rgba8_unorm);
    check_bgra(stage, Format::bgra8_srgb, Format::rgba8_srgb);
    check_shared_exponent(stage);
}

const Scene scene{.summary = "BGRA has blue first in memory and red first in shaders; RGB9E5 decodes exactly",
                  .run = run,
                  .needs = {float_targets()}};

} // namespace clipwise::conformance::scenes::bgra_formats
