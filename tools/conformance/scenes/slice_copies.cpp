#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::slice_copies {

void run(Stage& stage) {
    const auto make = [&](TextureKind kind, std::uint32_t layers, Bytes data = {}) {
        return stage.texture(
            {.size = {2, 2}, .format = Format::r32_uint, .kind = kind, .layers = layers, .data = data});
    };
    const Texture image = make(TextureKind::image, 1, count_up(4, 1));
    const Texture array = make(TextureKind::array, 3, count_up(12, 10));
    const Texture cube = make(TextureKind::cube, 6);
    const Texture back = make(TextureKind::image, 1);
    const Texture volume = stage.texture(
        {.size = {4, 4}, .format = Format::r32_uint, .kind = TextureKind::volume, .layers = 8, .levels = 2});
    stage.submit([&](CommandList& commands) {
        commands.copy(image, volume, {}, {.x = 2, .y = 1, .layer = 5});
        commands.copy(volume, back, {.x = 2, .y = 2, .height = 1, .layer = 5, .layer_count = 1});
        commands.copy(array, volume, {.layer = 1}, {.level = 1, .layer = 2});
        commands.copy(volume, cube, {.level = 1, .layer = 1}, {.layer = 2});
    });
    stage.expect_words("slices 4 to 6", must(stage.device.read(volume, {2, 1, 2, 2, 0, 4, 3})),
                       {0, 0, 0, 0, 1, 2, 3, 4, 0, 0, 0, 0});
    stage.expect_words("a row that came back", must(stage.device.read(back)), {3, 4, 0, 0});
    stage.expect_words("level 1", must(stage.device.read(volume, {.width = 1, .level = 1})),
                       {0, 0, 0, 0, 14, 16, 18, 20});
    stage.expect_words("the faces", must(stage.device.read(cube, {.x = 1, .y = 1})), {0, 0, 0, 17, 21, 0});
}

const Scene scene{.summary = "Images, layers and faces are copied into the slices of a volume, and back", .run = run};

} // namespace clipwise::conformance::scenes::slice_copies
