#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::read_rectangle {

void run(Stage& stage) {
    // One byte a texel and odd widths, so that padded rows would show.
    const Pipeline pipeline = stage.pipeline(screen_vertex, R"(
        layout(location = 0) out uint result;
        void main() { result = uint(gl_FragCoord.y) + 16 * uint(gl_FragCoord.x); })",
                                             {.color = {{Format::r8_uint}}});
    const Texture drawn = stage.target(Format::r8_uint, {7, 8});
    draw_screen(stage, drawn, pipeline);

    std::vector<std::uint8_t> texels(56);
    for (std::size_t i = 0; i < texels.size(); ++i) {
        texels[i] = static_cast<std::uint8_t>(i / 7 + 16 * (i % 7));
    }
    const Texture uploaded = stage.texture({.size = {7, 8}, .format = Format::r8_unorm, .data = texels});

    for (const Texture* texture : {&drawn, &uploaded}) {
        const std::string name = texture == &drawn ? "the drawn texture" : "the uploaded texture";
        using Texels = std::vector<std::uint8_t>;
        stage.expect(must(stage.device.read(*texture, {0, 1, 1, 2})) == Texels{1, 2},
                     "(0,1,1,2) of " + name + " is 1, 2");
        stage.expect(must(stage.device.read(*texture, {2, 5, 3, 2})) == Texels{0x25, 0x35, 0x45, 0x26, 0x36, 0x46},
                     "(2,5,3,2) of " + name + " is two rows of three");
        stage.expect(must(stage.device.read(*texture)) == texels, "all of " + name + " reads back");
    }
}

const Scene scene{.summary =
                      "A rectangle is read from the top left and tightly packed, from drawn and uploaded textures",
                  .run = run};

} // namespace clipwise::conformance::scenes::read_rectangle
